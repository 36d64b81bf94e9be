package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

class ReplayTest {
  private static final int FIRST = Integer.getInteger("slotwise.first", 0);
  private static final int CLINICS = Integer.getInteger("slotwise.clinics", 2);

  private static Replay.Past past(Referral referral, @Nullable Integer given) {
    return new Replay.Past(
        "ward",
        referral,
        referral.request().requestedOn(),
        false,
        given == null ? null : Clinic.MONDAY.plusDays(given));
  }

  private static Totals run(Replay replay, Caseload week, boolean hold) {
    Totals totals = replay.run(Contenders.of(week, PlannerName.FIRST_AVAILABLE, null, hold), 1);
    assertThat(totals.fallbackReason()).isEmpty();
    return totals;
  }

  private static Totals urgent(Totals all) {
    return requireNonNull(all.priorities().get("urgent"));
  }

  /**
   * With a slot a day, Monday's three requests take Wednesday to Friday before Tuesday's is known.
   */
  @Test
  void aNightKnowsOnlyTheRequestsThatHaveBeenMade() {
    Caseload week = Ward.week(1);
    Newcomer routine = Ward.kind(false, 28);
    Replay replay =
        new Replay(
            new Ward(week, 1).member("ana").clinic(),
            List.of(
                past(Ward.referral(routine, "a", 0), 2),
                past(Ward.referral(routine, "b", 0), 4),
                past(Ward.referral(routine, "c", 0), null),
                past(Ward.referral(Ward.kind(true, 2), "d", 1), 3)),
            Clinic.MONDAY.plusDays(30));

    Totals planned = run(replay, week, false);
    Totals actual = replay.actual();

    assertThat(planned.get(Count.DAYS_WAITED)).isEqualTo(2 + 3 + 4 + 6);
    assertThat(urgent(planned).get(Count.DAYS_LATE)).isEqualTo(4);
    assertThat(actual.get(Count.DAYS_WAITED)).isEqualTo(2 + 4 + 30 + 2);
    assertThat(
            List.of(
                actual.get(Count.BREACHES),
                actual.get(Count.WAITING_LIST),
                urgent(actual).get(Count.BREACHES)))
        .containsExactly(1.0, 1.0, 0.0);
  }

  /** Three therapists give daily courses of long visits, and demand is a tenth above their time. */
  @Test
  void holdingStartsAPoolsUrgentCoursesInTimeAndDelaysTheOthersLittle() {
    Caseload week = Ward.week(16);
    Totals plain = new Totals();
    Totals held = new Totals();
    for (int seed = FIRST; seed < FIRST + CLINICS; seed++) {
      Ward ward =
          new Ward(week, 1)
              .member("ana")
              .member("bea")
              .member("cai")
              .planning(1, 70)
              .everyoneComes()
              .demand(
                  List.of(
                      Ward.course(Ward.kind(false, 28), 30, 10),
                      Ward.course(Ward.kind(false, 28), 60, 8)),
                  17)
              .demand(
                  List.of(
                      Ward.course(Ward.kind(true, 4), 60, 3),
                      Ward.course(Ward.kind(true, 4), 30, 5)),
                  8)
              .waiting(40);
      List<Replay.Past> requests = new ArrayList<>();
      for (int w = 0; w < 12; w++) {
        ward.requests()
            .in(Clinic.MONDAY.plusWeeks(w), w, seed)
            .forEach(one -> requests.add(past(one, null)));
      }
      Replay replay = new Replay(ward.clinic(), requests, Clinic.MONDAY.plusWeeks(40));
      plain = plain.plus(run(replay, week, false));
      held = held.plus(run(replay, week, true));
    }

    assertThat(urgent(plain).ratio(Count.DAYS_LATE, Count.REQUESTS)).isGreaterThan(5);
    assertThat(urgent(held).ratio(Count.DAYS_LATE, Count.REQUESTS)).isLessThan(1);
    assertThat(held.get(Count.DAYS_WAITED)).isLessThan(1.1 * plain.get(Count.DAYS_WAITED));
  }
}
