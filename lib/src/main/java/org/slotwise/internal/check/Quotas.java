package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;

/** How each member's weeks stand against the first-visit quota. */
final class Quotas {
  private record Week(int member, LocalDate monday) {}

  private final Evidence plan;
  private final Map<Week, Integer> slots = new HashMap<>();
  private final Map<Week, Integer> firstVisits = new HashMap<>();

  /** A booking, long visit or course counts for each slot that it takes, if its type is known. */
  Quotas(Evidence plan) {
    this.plan = plan;
    for (Sitting sitting : plan.sittings) {
      if (sitting.later || sitting.places > 1) {
        continue;
      }
      Week week = new Week(sitting.member, sitting.monday);
      List<Booking> fixed = new ArrayList<>(sitting.bookings);
      for (Visit visit : sitting.visits) {
        Request request = visit.listed.request;
        if (!visit.listed.single) {
          fixed.add(new Booking(visit.appointment.slot(), request.visitType(), 1));
        } else if (request.firstVisit()) {
          firstVisits.merge(week, 1, Integer::sum);
        }
      }
      for (int s = 0; s < sitting.slots(); s++) {
        Span span = sitting.slot(s);
        List<Booking> there = fixed.stream().filter(b -> Span.of(b.slot()).meets(span)).toList();
        if (there.stream().noneMatch(booking -> booking.visitType() == null)) {
          slots.merge(week, 1, Integer::sum);
          if (there.stream().anyMatch(booking -> booking.visitType() == VisitType.FIRST)) {
            firstVisits.merge(week, 1, Integer::sum);
          }
        }
      }
    }
  }

  /** Whether the week would meet its quota with so many first visits fewer. */
  boolean met(int member, LocalDate monday, int fewer) {
    Week week = new Week(member, monday);
    return firstVisits.getOrDefault(week, 0) - fewer
        >= plan.team.caseload(member).rules().firstVisitShare() * slots.getOrDefault(week, 0)
            - 1e-9;
  }

  /** Whether it is a first visit without which its week would miss the quota. */
  boolean needs(Visit visit) {
    return visit.listed.request.firstVisit()
        && plan.freedom(visit.sitting).keepsFloors()
        && !met(visit.member(), visit.sitting.monday, 1);
  }
}
