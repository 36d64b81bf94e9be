package org.slotwise.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.Needs;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** Weeks in which demand outruns a calendar, so that most of the list passes its target. */
class FallingBehindTest {
  private static final int FIRST = Integer.getInteger("slotwise.first", 0);
  private static final int RUNS = Integer.getInteger("slotwise.clinics", 1);

  private static Newcomer kind(Random random) {
    boolean urgent = random.nextInt(15) == 0;

    int from = 540 + 120 * random.nextInt(2);
    Availability some =
        new Availability(
            Stream.of(DayOfWeek.values())
                .filter(day -> random.nextInt(3) > 0)
                .map(day -> new Availability.Window(day, from, from + 120))
                .toList());
    Request request =
        new Request(
            "",
            "",
            Clinic.MONDAY,
            VisitType.values()[random.nextInt(2)],
            urgent,
            false,
            null,
            null,
            random.nextInt(4) == 0 ? some : Availability.ANY_TIME,
            List.of());
    return new Newcomer(RequestKind.of(request, Needs.NONE, "ana", false), 0, urgent ? 7 : 10);
  }

  private static Totals run(PlannerName name, @Nullable Baseline baseline, int seed) {
    Random random = new Random(seed);
    Clinic clinic = new Clinic().quota(0.3).overbookable(1, 1.5).overbookable(5, 1.5);
    IntStream.range(0, 5).forEach(day -> clinic.session(day, 8));
    Caseload week = clinic.build();
    List<Newcomer> kinds = Stream.generate(() -> kind(random)).limit(80).toList();
    return Totals.over(
        new Ward(week, 6)
            .member("ana")
            .demand(kinds, 50)
            .waiting(80)
            .simulation(Contenders.DESK, 0.6)
            .run(Contenders.of(week, name, baseline, true), seed));
  }

  private static void noPlanIsRefused(PlannerName name, @Nullable Baseline baseline, int seed) {
    Totals totals = run(name, baseline, seed);
    assertThat(totals.fallbackReason()).as("run %d", seed).isEmpty();
    assertThat(totals.get(Count.WITHIN_TARGET)).isLessThan(totals.get(Count.WITH_TARGET));
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void everyPlannerKeepsTheRules(PlannerName name) {
    IntStream.range(FIRST, FIRST + RUNS).forEach(seed -> noPlanIsRefused(name, null, seed));
  }

  @Test
  void soDoesABaselineThatOverbooks() {
    IntStream.range(FIRST, FIRST + 4 * RUNS)
        .forEach(seed -> noPlanIsRefused(PlannerName.WEEKLY, Baseline.STATIC, seed));
  }
}
