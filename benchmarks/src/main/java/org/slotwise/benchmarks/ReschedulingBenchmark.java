package org.slotwise.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.slotwise.rescheduling.Costs;
import org.slotwise.rescheduling.MovingCost;
import org.slotwise.rescheduling.Policy;
import org.slotwise.rescheduling.Rescheduling;
import org.slotwise.rescheduling.ReschedulingProblem;
import org.slotwise.rescheduling.RuleTable;
import org.slotwise.rescheduling.Terms;

/** Flat tables against the paper's formulation in a hash map, and the sizes beyond its reach. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx4g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ReschedulingBenchmark {
  private final Terms terms =
      new Terms(0.35, 1, 10, 15, new MovingCost(MovingCost.Curve.EXPONENTIAL, 0.231, 0));
  private final ReschedulingProblem booked =
      new ReschedulingProblem(
          terms, List.of(3, 1, 2, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 0), Collections.nCopies(14, 0));

  private static double checked(double cost, double expected) {
    if (Math.abs(cost / expected - 1) > 1e-6) {
      throw new IllegalStateException("The cost is " + cost + " and not " + expected + ".");
    }
    return cost;
  }

  @Benchmark
  public double flatTables() {
    return checked(
        Rescheduling.optimise(terms, 10, 13, Policy.DYNAMIC).costs().total(), 14.6062166);
  }

  @Benchmark
  public double hashMap() {
    return checked(new PaperRescheduling(terms, 10, 13).best(0, 13), 14.6062166);
  }

  @Benchmark
  @Warmup(iterations = 0)
  public double fourteenSlotsExactly() {
    return checked(Rescheduling.optimise(terms, 14, 17, Policy.DYNAMIC).costs().total(), 17.856128);
  }

  @Benchmark
  public RuleTable fourteenSlotsRules() {
    return Rescheduling.rules(booked, 0.005);
  }

  @Benchmark
  public Costs thirtyTwoSlotsLookAhead() {
    return Rescheduling.optimise(terms, 32, 40, Policy.LOOK_AHEAD).costs();
  }
}
