package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Session;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.claims.WeekTerms;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.planning.Caseload;

/** What each week owes to the first-visit quota and to the longest waits. */
final class Floors {
  private final Diary diary;
  private final Demands demands;
  private final boolean anyFirstVisit;
  private final Map<Placement.SessionKey, List<Placement>> longer;

  Floors(Diary diary, Demands demands, List<Placement> placed) {
    this.diary = diary;
    this.demands = demands;
    anyFirstVisit =
        demands.all().stream().anyMatch(one -> one.single() && one.request().firstVisit());
    longer =
        placed.stream()
            .filter(one -> !one.demand().single())
            .collect(Collectors.groupingBy(Placement::session));
  }

  Map<WeekTerms.Key, WeekTerms> terms(List<SortedMap<LocalDate, Plan>> chosen) {
    TeamCase team = diary.team();
    ClaimOrder order = new ClaimOrder(team.policy());
    Map<WeekTerms.Key, WeekTerms> terms = new HashMap<>();
    for (int m = 0; m < chosen.size(); m++) {
      LocalDate today = team.caseload(m).today();
      for (Map.Entry<LocalDate, Plan> week : chosen.get(m).entrySet()) {
        long longest =
            week.getValue().shortlist().stream()
                .filter(request -> !team.lastNight().proposals().containsKey(request.id()))
                .filter(request -> demands.of(request).single() && !order.of(request).pressing())
                .mapToLong(request -> request.wholeWeeksWaited(today))
                .max()
                .orElse(0);
        terms.put(
            new WeekTerms.Key(m, (int) week.getKey().toEpochDay()),
            new WeekTerms(firstVisitsWanted(m, week.getKey()), longest));
      }
    }
    return terms;
  }

  /** Long visits and courses count as bookings do. It is zero if nobody could be one. */
  int firstVisitsWanted(int member, LocalDate sunday) {
    if (!anyFirstVisit) {
      return 0;
    }
    Practitioner practitioner = diary.team().member(member);
    Caseload whole = practitioner.caseload();
    List<Session> sessions = practitioner.consultationsOfWeek(sunday);
    List<Booking> bookings = new ArrayList<>();
    for (Session session : sessions) {
      bookings.addAll(practitioner.booked().inTheWay(session.span()));
      longer
          .getOrDefault(Placement.SessionKey.of(member, session), List.of())
          .forEach(one -> bookings.add(new Booking(one.held(), one.request().visitType(), 1)));
    }
    Caseload week = Week.part(whole, sessions, bookings, List.of());
    return new WeekSlots(new Week(week, member, diary, demands, List.of())).firstVisitsWanted();
  }
}
