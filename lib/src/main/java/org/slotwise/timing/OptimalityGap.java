package org.slotwise.timing;

import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.slotwise.clinic.BadInputException;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Streams;

/**
 * How much more some proposed times cost than the best possible (the paired estimator of Mak,
 * Morton and Wood). Under the rule {@code overtaken} the replications are searched, not solved, so
 * the gap is to the best that the search finds.
 *
 * @param lowerBound estimates the mean optimum of a replication, with the proposed times' cost as a
 *     control variate
 * @param upperBound the proposed times' cost on fresh scenarios
 * @param gap the upper bound less the lower. Its error is far below theirs, since each replication
 *     compares two sets of times on the same scenarios
 * @param low the start of the gap's two-sided Student interval, not below zero
 * @param high the interval's end
 */
public record OptimalityGap(
    Estimate lowerBound, Estimate upperBound, Estimate gap, double low, double high)
    implements Serializable {

  /** Plays {@code times} on scenarios that neither the optimiser nor a replication has seen. */
  public static Estimate freshCost(
      TimingProblem problem, Uncertainty uncertainty, double[] times, int scenarios, long seed) {
    Sample fresh = uncertainty.draw(Streams.derive(seed, "fresh"), scenarios);
    Timetable played = Timing.evaluate(problem, fresh, times);
    return new Estimate(played.cost(), played.standardError());
  }

  /** Combines replications, in a fixed order for the same bits, with {@link #freshCost}. */
  public static OptimalityGap of(
      List<Replication> replications, Estimate freshCost, double confidence) {
    int count = replications.size();
    if (count < 2) {
      throw new BadInputException(
          "replications is " + count + ". Give at least 2, or there is no interval.");
    }
    if (!(confidence > 0 && confidence < 1)) {
      throw new BadInputException(
          "confidence is " + confidence + ". Give a number between 0 and 1, such as 0.95.");
    }
    double sum = 0;
    double squares = 0;
    for (Replication replication : replications) {
      double excess = Math.max(0, replication.proposed() - replication.optimum());
      sum += excess;
      squares += excess * excess;
    }
    Estimate gap = Estimate.ofMean(count, sum, squares);
    double margin =
        gap.standardError()
            * new TDistribution(count - 1).inverseCumulativeProbability((1 + confidence) / 2);
    Estimate lowerBound =
        new Estimate(
            freshCost.value() - gap.value(),
            StrictMath.hypot(freshCost.standardError(), gap.standardError()));
    return new OptimalityGap(
        lowerBound, freshCost, gap, Math.max(0, gap.value() - margin), gap.value() + margin);
  }
}
