package org.slotwise.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.TurnAway;

class OptimalityGapTest {
  private static final TimingProblem PROBLEM = Clinics.session(8, TurnAway.Rule.GRACE);
  private static final Uncertainty UNCERTAINTY = Clinics.mixed(8);

  @Test
  void theIntervalIsStudentsOnThePairedDifferences() {
    OptimalityGap gap =
        OptimalityGap.of(
            List.of(new Replication(90, 94), new Replication(100, 105), new Replication(110, 116)),
            new Estimate(104, 0.5),
            0.95);
    double margin = 4.302653 / Math.sqrt(3);
    assertThat(gap.lowerBound().value()).isEqualTo(99);
    assertThat(gap.low()).isCloseTo(5 - margin, within(1e-5));
    assertThat(gap.high()).isCloseTo(5 + margin, within(1e-5));
  }

  @Test
  void theBoundsEncloseTheOptimumOfAFarLargerSample() {
    Timetable large = Timing.optimise(PROBLEM, UNCERTAINTY.draw(99, 40_000));
    OptimalityGap gap = gapOf(Template.oneASlot(8, 20), 30);
    // Four standard errors: a false alarm for about one seed in 10,000.
    double slack = 4 * Math.hypot(large.standardError(), gap.lowerBound().standardError());
    assertThat(gap.lowerBound().value()).isBetween(0.9 * large.cost(), large.cost() + slack);
    assertThat(gap.upperBound().value()).isGreaterThan(large.cost() + slack);
    assertThat(gap.low()).isPositive();
  }

  @Test
  void moreScenariosNarrowTheGap() {
    OptimalityGap few = gapOf(Timing.optimise(PROBLEM, UNCERTAINTY.draw(1, 20)).times(), 20);
    OptimalityGap many = gapOf(Timing.optimise(PROBLEM, UNCERTAINTY.draw(1, 1_000)).times(), 1_000);
    assertThat(many.high()).isLessThan(few.low()).isLessThan(0.01 * many.upperBound().value());
  }

  @Test
  void aReplicationDependsOnItsNumberAndNotOnWhereItRuns() throws Exception {
    double[] times = Template.bailey(8, 12);
    Replication here = Replication.solve(PROBLEM, UNCERTAINTY, times, 50, 1, 3);
    assertThat(shipped(Replication.solve(shipped(PROBLEM), shipped(UNCERTAINTY), times, 50, 1, 3)))
        .isEqualTo(here);
    assertThat(Replication.solve(PROBLEM, UNCERTAINTY, times, 50, 1, 4)).isNotEqualTo(here);
  }

  private static OptimalityGap gapOf(double[] times, int scenarios) {
    return OptimalityGap.of(
        IntStream.range(0, 10)
            .mapToObj(n -> Replication.solve(PROBLEM, UNCERTAINTY, times, scenarios, 1, n))
            .toList(),
        OptimalityGap.freshCost(PROBLEM, UNCERTAINTY, times, 20_000, 1),
        0.95);
  }

  @SuppressWarnings("unchecked") // What is read is what was just written.
  private static <T extends Serializable> T shipped(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
