package org.slotwise.timing;

import java.io.Serializable;
import org.slotwise.scenario.Streams;

/**
 * One independent sample, solved afresh, and what some proposed times cost on it.
 *
 * @param optimum the least cost on the sample, which on average is below the true least cost
 * @param proposed the proposed times' cost on the same sample
 */
public record Replication(double optimum, double proposed) implements Serializable {

  /**
   * The replication with this {@code number}, for {@code times} within the bounds. Its scenarios
   * differ from every other number's, and from those that {@link Uncertainty#draw} gives for the
   * same seed, so replications may run anywhere and in any order.
   */
  public static Replication solve(
      TimingProblem problem,
      Uncertainty uncertainty,
      double[] times,
      int scenarios,
      long seed,
      int number) {
    Sample sample =
        uncertainty.draw(Streams.derive(Streams.derive(seed, "replication"), number), scenarios);
    return new Replication(
        Timing.optimise(problem, sample, times).cost(),
        Timing.evaluate(problem, sample, times).cost());
  }
}
