package org.slotwise.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.slotwise.numeric.Objective;
import org.slotwise.scenario.Streams;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacedSession;
import org.slotwise.spacing.Spacing;
import org.slotwise.spacing.SpacingProblem;

/** Exact gradients against the same optimiser on finite differences, for 30 patients. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class SpacingBenchmark {
  private final SpacingProblem problem =
      new SpacingProblem(
          0.5,
          0.9,
          SpacingProblem.Waiting.QUADRATIC,
          Streams.open(1)
              .doubles(30, 0.04, 0.4)
              .mapToObj(noShow -> new SpacingProblem.Patient(noShow, 0.1))
              .toList());

  /** Forward differences, the cheapest kind: one further evaluation for each time that can move. */
  private record Differences(Objective exact) implements Objective {
    private static final double STEP = 1e-7;

    @Override
    public double cost(double[] times) {
      return exact.cost(times);
    }

    @Override
    public double costAndGradient(double[] times, double[] gradient) {
      double cost = cost(times);
      for (int i = 1; i < times.length; i++) {
        double time = times[i];
        times[i] += STEP;
        gradient[i] = (cost(times) - cost) / STEP;
        times[i] = time;
      }
      return cost;
    }
  }

  @Setup
  public void requireAgreement() {
    Objective objective = Spacing.objective(problem);
    if (Math.abs(objective.cost(finiteDifferences()) / objective.cost(exactGradient()) - 1)
        > 1e-6) {
      throw new IllegalStateException("The two methods reach different costs.");
    }
  }

  @Benchmark
  public double[] exactGradient() {
    return Spacing.minimise(problem, Spacing.objective(problem));
  }

  @Benchmark
  public double[] finiteDifferences() {
    return Spacing.minimise(problem, new Differences(Spacing.objective(problem)));
  }

  @Benchmark
  public SpacedSession bestOrder() {
    return Spacing.optimise(problem, Sequence.BEST);
  }
}
