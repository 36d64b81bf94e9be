package org.slotwise.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Estimate;

class RetimingPlannerTest {
  private final Clinic clinic = new Clinic().session(0, 14);

  @BeforeEach
  void fillTheList() {
    IntStream.range(0, 24).forEach(i -> clinic.waiting("r" + i, 1).shows(0.5 + 0.02 * i));
  }

  private SessionPlan session(PlannerName name) {
    Caseload week = clinic.build();
    return SessionPlan.of(week, week.sessions().get(0), clinic.plan(name).appointments());
  }

  @ParameterizedTest
  @EnumSource(names = {"SAA", "SPACING"})
  void newTimesBeatTheSlotsOnFreshScenarios(PlannerName name) {
    SessionPlan retimed = session(name);
    Estimate gain =
        Comparison.of(retimed.lineup(), session(PlannerName.WEEKLY).lineup(), 99, 20_000).gain();

    assertThat(gain.value()).isGreaterThan(3 * gain.standardError());
    assertThat(retimed.appointments())
        .hasSize(14)
        .allMatch(a -> a.slot().start().getMinute() % 5 == 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"SAA", "SPACING"})
  void theSlotsStayWhenNothingIsToBeGained(PlannerName name) {
    clinic.punctualAndExact();

    assertThat(session(name).appointments()).isEqualTo(session(PlannerName.WEEKLY).appointments());
  }

  @Test
  void theNumberBookedCanBeFixedOrLeftToTheCapacityModel() {
    PlannerOptions usual = PlannerOptions.DEFAULT;
    clinic
        .booked(0, "10:00", 30, null, 0.8)
        .options(
            new PlannerOptions(
                usual.mostChoices(), 5, 200, 10, usual.waiting(), usual.order(), false));
    assertThat(session(PlannerName.SAA).appointments()).hasSize(9);

    clinic.options(
        new PlannerOptions(
            usual.mostChoices(), 5, 200, null, usual.waiting(), usual.order(), true));
    assertThat(session(PlannerName.SPACING).appointments()).hasSizeBetween(8, 17);
  }
}
