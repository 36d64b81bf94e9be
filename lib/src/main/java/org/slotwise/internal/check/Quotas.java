package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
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
      BitSet unknown = new BitSet();
      BitSet first = new BitSet();
      for (Booking booking : fixed) {
        if (booking.visitType() != VisitType.FOLLOW_UP) {
          Span taken = Span.of(booking.slot());
          long origin = sitting.session.start().toEpochSecond();
          long length = 60L * sitting.session.slotMinutes();
          int from =
              (int)
                  Math.min(
                      sitting.slots(), Math.max(0, Math.floorDiv(taken.from() - origin, length)));
          int to = (int) Math.min(sitting.slots(), -Math.floorDiv(origin - taken.to(), length));
          (booking.visitType() == null ? unknown : first).set(from, Math.max(from, to));
        }
      }
      first.andNot(unknown);
      slots.merge(week, sitting.slots() - unknown.cardinality(), Integer::sum);
      firstVisits.merge(week, first.cardinality(), Integer::sum);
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
