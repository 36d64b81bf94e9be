package org.slotwise.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.openjdk.jmh.annotations.Warmup;
import org.slotwise.overbooking.FromScratch;
import org.slotwise.overbooking.Overbooking;
import org.slotwise.overbooking.OverbookingProblem;
import org.slotwise.overbooking.Patient;
import org.slotwise.overbooking.Search;
import org.slotwise.overbooking.SlotQueue;
import org.slotwise.scenario.Streams;

/** The same searches with incremental evaluation and with each neighbour evaluated from scratch. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 3, time = 1)
public class OverbookingBenchmark {
  /** The paper's largest session, and two in which every patient has their own probability. */
  @Param({"8x36", "14x20", "32x45"})
  public String size = "8x36";

  private OverbookingProblem problem = session(size);

  private static OverbookingProblem session(String size) {
    int slots = Integer.parseInt(size.substring(0, size.indexOf('x')));
    int patients = Integer.parseInt(size.substring(size.indexOf('x') + 1));
    boolean paper = slots == 8;
    List<Double> costs = new ArrayList<>(Collections.nCopies(slots - 1, paper ? 40.0 : 10.0));
    costs.add(200.0);
    SlotQueue queue = new SlotQueue(paper ? 2 : 1, costs);
    DoubleStream shows =
        paper
            ? IntStream.range(0, patients).mapToDouble(i -> 0.8 - 0.3 * (i % 3))
            : Streams.open(1).doubles(patients, 0.5, 0.95);
    return new OverbookingProblem(
        queue, shows.mapToObj(show -> Patient.flexible(show, 100, queue)).toList());
  }

  @Setup
  public void requireAgreement() {
    problem = session(size);
    if (Math.abs(paperFromScratch() / paperIncremental() - 1) > 1e-9) {
      throw new IllegalStateException("The two evaluations reach different profits.");
    }
  }

  @Benchmark
  public double paperIncremental() {
    return Overbooking.optimise(problem, Search.PAPER).profit();
  }

  @Benchmark
  public double paperFromScratch() {
    return FromScratch.profit(problem, Search.PAPER);
  }

  @Benchmark
  public double quick() {
    return Overbooking.optimise(problem, Search.QUICK).profit();
  }

  @Benchmark
  public double iterated() {
    return Overbooking.optimise(problem).profit();
  }
}
