package org.slotwise.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/** Claims that are settled again after a planner has chosen, overbooked and retimed. */
class SettlingAgainTest {
  /** Settles claims and queue from the given times, with no solver to fall back on. */
  private static Map<String, ZonedDateTime> settled(
      Clinic clinic, PlannerName name, Map<String, Slot> before) {
    TeamCase team =
        TeamCase.of(
            List.of(Practitioner.of(clinic.build(), name.planner(PlannerOptions.DEFAULT))),
            List.of(),
            LastNight.NONE);
    Demands demands = new Demands(team);
    List<Placement> given = new ArrayList<>();
    for (Demand demand : demands.all()) {
      Slot held = before.get(demand.id());
      if (held != null) {
        Session session = team.member(0).sessionAt(held.start().toInstant()).orElseThrow();
        given.add(new Placement(demand, 0, 0, demand.from(session, held.start()), held));
      }
    }
    ClaimSearch search =
        new ClaimSearch(
            new Diary(team), new Claims(demands, team), given, Set.of(), Work.unlimited());
    search.settle();
    search.keepQueue(
        Set.of(),
        Map.of(
            new WeekTerms.Key(0, (int) Clinic.MONDAY.plusDays(6).toEpochDay()),
            new WeekTerms(1, 0)));
    return search.diary().all().stream()
        .collect(Collectors.toMap(one -> one.demand().id(), one -> one.held().start()));
  }

  private static Slot slot(int day, String time, int minutes) {
    return new Slot(Clinic.at(day, time), minutes);
  }

  @Test
  void aSecondPlaceThatItsCapDeniesToOneClaimGoesToTheNextStrongest() {
    Clinic clinic = new Clinic().session(0, 1).session(1, 2).overbookable(1, 1.3);
    clinic.booked(0, "09:00", 30, null, 0.7);
    clinic.waiting("strongest", 1).notAfter(-9).shows(0.9);
    clinic.waiting("next", 1).notAfter(-8).shows(0.5);
    clinic.waiting("weakest", 1).notAfter(-7).shows(0.5);

    Map<String, ZonedDateTime> times =
        settled(
            clinic,
            PlannerName.WEEKLY,
            Map.of(
                "strongest", slot(1, "09:00", 30),
                "next", slot(1, "09:30", 30),
                "weakest", slot(0, "09:00", 30)));

    assertThat(times)
        .containsEntry("strongest", Clinic.at(1, "09:00"))
        .containsEntry("next", Clinic.at(0, "09:00"))
        .containsEntry("weakest", Clinic.at(1, "09:30"));
  }

  @Test
  void whereTwoCannotBothMakeWayOneStillExchangesDays() {
    Clinic clinic = new Clinic().session(0, 2).session(1, 1);
    clinic.booked(0, "09:30", 30, null, 0.7);
    clinic.waiting("strongest", 1).notAfter(-9);
    clinic.waiting("next", 1).notAfter(-8);
    clinic.waiting("weakest", 1).notAfter(-7);

    Map<String, ZonedDateTime> times =
        settled(
            clinic,
            PlannerName.JOINT,
            Map.of(
                "strongest", slot(1, "09:00", 30),
                "next", slot(0, "09:05", 10),
                "weakest", slot(0, "09:15", 10)));

    assertThat(times).hasSize(3).containsEntry("weakest", Clinic.at(1, "09:00"));
  }

  @Test
  void withoutAQuotaAFollowUpWhoseTimeIsClaimedTakesThatOfAFirstVisitWhoWaitedLess() {
    Clinic clinic = new Clinic().session(0, 1).session(1, 1).quota(0.5);
    clinic.waiting("overdue", 1).notAfter(-9);
    clinic.waiting("follow-up", 9);
    clinic.waiting("first visit", 2).firstVisit();

    Map<String, ZonedDateTime> times =
        settled(
            clinic,
            PlannerName.FIRST_AVAILABLE,
            Map.of("follow-up", slot(0, "09:00", 30), "first visit", slot(1, "09:00", 30)));

    assertThat(times).containsOnlyKeys("overdue", "follow-up");
  }
}
