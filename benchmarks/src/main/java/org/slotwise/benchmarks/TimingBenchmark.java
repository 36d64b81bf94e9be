package org.slotwise.benchmarks;

import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slotwise.clinic.Prices;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.TurnAway;
import org.slotwise.timing.ExactTiming;
import org.slotwise.timing.Sample;
import org.slotwise.timing.Timetable;
import org.slotwise.timing.Timing;
import org.slotwise.timing.TimingProblem;
import org.slotwise.timing.Uncertainty;

/** The fast method against the linear program, for 20 patients in a four-hour session. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class TimingBenchmark {
  private static final int PATIENTS = 20;
  private static final TimingProblem PROBLEM = problem(TurnAway.NEVER);
  private static final TimingProblem OVERTAKEN = problem(new TurnAway(TurnAway.Rule.OVERTAKEN, 0));

  private static TimingProblem problem(TurnAway turnAway) {
    return new TimingProblem(
        240,
        new Prices(0, 0, 0, 0.1, 1, 1.5, 30),
        turnAway,
        TimeBounds.fromZero(PATIENTS, Double.POSITIVE_INFINITY));
  }

  private static Sample draw(int scenarios) {
    Attendee patient =
        new Attendee(
            0, 0.8, 0, new Distribution.Uniform(-20, 20), new Distribution.Uniform(5, 25), false);
    return new Uncertainty(Collections.nCopies(PATIENTS, patient), new Distribution.Uniform(0, 30))
        .draw(1, scenarios);
  }

  /** Samples of growing size. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Growing {
    @Param({"1000", "2000", "5000", "10000"})
    public int scenarios;

    Sample sample;

    @Setup
    public void prepare() {
      sample = draw(scenarios);
    }
  }

  /** Each of OR-Tools' linear solvers, on the sample of 1,000. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Linear {
    @Param public ExactTiming.Solver solver;

    final Sample sample = draw(1_000);
    double optimum;

    @Setup
    public void loadNativeLibraries() {
      ExactTiming.solve(PROBLEM, draw(2), solver);
    }

    @TearDown
    public void requireAgreement() {
      double excess = Timing.optimise(PROBLEM, sample).cost() / optimum - 1;
      System.out.printf(Locale.ROOT, "%nThe fast method costs %.5f%% more.%n", 100 * excess);
      if (Math.abs(excess) > 1e-3) {
        throw new IllegalStateException("The two methods differ by more than 0.1%.");
      }
    }
  }

  @Benchmark
  public Timetable fast(Growing state) {
    return Timing.optimise(PROBLEM, state.sample);
  }

  @Benchmark
  public Timetable fastOvertaken(Growing state) {
    return Timing.optimise(OVERTAKEN, state.sample);
  }

  /** Seconds of native code, which warming up would not change. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public double linearProgram(Linear state) {
    state.optimum = ExactTiming.solve(PROBLEM, state.sample, state.solver).bound();
    return state.optimum;
  }
}
