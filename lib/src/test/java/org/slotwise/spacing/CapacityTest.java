package org.slotwise.spacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.spacing.CapacityProblem.PatientClass;
import org.slotwise.spacing.CapacityProblem.Policy;

class CapacityTest {
  private static final PatientClass INPATIENT = new PatientClass(0, 500, 0, 1_000);

  private static CapacityProblem scanner(Policy policy, double waitCost, double idleCost) {
    return new CapacityProblem(
        9, 0.75, idleCost, policy, new PatientClass(0.2, 1_500, waitCost, 200), INPATIENT, 3);
  }

  @ParameterizedTest
  @EnumSource
  void noFixedNumberBeatsTheBestEvenWhenWaitingIsDear(Policy policy) {
    for (double waitCost : new double[] {0, 20, 2_000}) {
      CapacityProblem problem = scanner(policy, waitCost, 800);
      double most =
          IntStream.rangeClosed(3, 15)
              .mapToObj(booked -> Capacity.booking(problem, booked))
              .filter(booking -> booking.denied() == 0)
              .mapToDouble(Capacity::netRevenue)
              .max()
              .orElseThrow();
      assertThat(Capacity.best(problem).netRevenue()).isEqualTo(most);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 800})
  void aBindingSessionEndIsMetAndNotPassed(double idleCost) {
    double[] gaps = Capacity.booking(scanner(Policy.ALL_OUTPATIENT, 200, idleCost), 12).gaps();
    double[] times = new double[12];
    for (int i = 1; i < 12; i++) {
      times[i] = times[i - 1] + gaps[i - 1];
    }
    SpacingProblem queue =
        new SpacingProblem(
            0.75,
            1,
            SpacingProblem.Waiting.LINEAR,
            Collections.nCopies(12, new SpacingProblem.Patient(0.2, 1)));
    assertThat(Spacing.evaluate(queue, times).lastStart()).isBetween(6.75 - 1e-4, 6.75);
  }

  @Test
  void thoseWhoCannotFitAreDeniedAtTheirCost() {
    CapacityProblem problem = scanner(Policy.ALL_OUTPATIENT, 20, 800);
    Capacity overbooked = Capacity.booking(problem, 14);
    assertThat(overbooked.denied()).isEqualTo(2);
    assertThat(overbooked.netRevenue())
        .isCloseTo(Capacity.booking(problem, 12).netRevenue() - 2 * 0.8 * 200, within(1e-9));
  }

  @Test
  void noMoreAreBookedThanAreAvailable() {
    assertThat(Capacity.best(scanner(Policy.ALL_OUTPATIENT, 20, 800), 7).patients()).isEqualTo(7);
  }
}
