package org.slotwise.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.BadInputException;

class QuasiNewtonTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** The squared distance to some wanted times, whose constrained minimum is known by hand. */
  private static final class Distance implements Objective {
    private final double[] wanted;
    private int evaluations;

    Distance(double... wanted) {
      this.wanted = wanted;
    }

    @Override
    public double cost(double[] times) {
      return costAndGradient(times, new double[times.length]);
    }

    @Override
    public double costAndGradient(double[] times, double[] gradient) {
      evaluations++;
      Arrays.setAll(gradient, i -> 2 * (times[i] - wanted[i]));
      return Arrays.stream(gradient).map(slope -> slope * slope / 4).sum();
    }
  }

  @Test
  void timesWantedOutOfOrderMeetAtTheirMean() {
    double[] times = new double[5];
    new QuasiNewton(TimeBounds.fromZero(5, OPEN), 10)
        .minimise(new Distance(7, 30, 20, 10, 50), times, 1e-14, 200);
    assertThat(times).containsExactly(new double[] {0, 20, 20, 20, 50}, within(1e-5));
  }

  @Test
  void aPinnedTimeStaysExactlyAndHoldsItsNeighbours() {
    double[] times = new double[4];
    TimeBounds bounds =
        new TimeBounds(new double[] {2, 0, 15.1, 0}, new double[] {OPEN, OPEN, 15.1, 40});
    new QuasiNewton(bounds, 10).minimise(new Distance(5, 30, 20, 90), times, 1e-14, 200);
    assertThat(times).containsExactly(new double[] {5, 15.1, 15.1, 40}, within(1e-5));
    assertThat(times[2]).isEqualTo(15.1);
  }

  @Test
  void gapsStayWithinTheirLimits() {
    double[] times = {0, 8, 10};
    new QuasiNewton(TimeBounds.fromZero(3, OPEN), new double[] {8, 0}, new double[] {OPEN, 3}, 10)
        .minimise(new Distance(0, -5, 14), times, 1e-14, 200);
    assertThat(times).containsExactly(new double[] {0, 8, 11}, within(1e-5));
  }

  @Test
  void itStopsAtItsLimitOfEvaluations() {
    Distance distance = new Distance(0, 300, 2_000, 90_000);
    new QuasiNewton(TimeBounds.fromZero(4, OPEN), 1).minimise(distance, new double[4], 0, 3);
    assertThat(distance.evaluations).isEqualTo(3);
  }

  @Test
  void boundsThatForbidTheOrderNameBothPatients() {
    assertThatThrownBy(() -> new TimeBounds(new double[] {0, 50, 0}, new double[] {60, 60, 30}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("latest[2] (30.0) is before earliest[1] (50.0)");
  }
}
