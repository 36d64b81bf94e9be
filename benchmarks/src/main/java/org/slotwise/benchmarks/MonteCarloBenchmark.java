package org.slotwise.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128Plus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.slotwise.clinic.Prices;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.TurnAway;

/** A session's forecast against drawing its random numbers alone. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MonteCarloBenchmark {
  static final int PATIENTS = 14;
  static final int SCENARIOS = 10_000;

  private final Lineup inOrder = session(Discipline.IN_ORDER);
  private final Lineup present = session(Discipline.PRESENT);

  /** Fourteen half-hour slots under the default settings. */
  static Lineup session(Discipline discipline) {
    return new Lineup(
        30.0 * PATIENTS,
        IntStream.range(0, PATIENTS)
            .mapToObj(
                i ->
                    new Attendee(
                        30.0 * i,
                        0.75,
                        50,
                        new Distribution.Normal(-5, 10),
                        new Distribution.Lognormal(30, 12),
                        false))
            .toList(),
        new SessionRules(
            discipline,
            TurnAway.NEVER,
            new Distribution.Exponential(5),
            Emergencies.NONE,
            0,
            30,
            new Prices(70, 50, 10, 0.25, 0, 2.75, 0)));
  }

  @Benchmark
  public Forecast forecastInOrder() {
    return Forecast.of(inOrder, 1, SCENARIOS);
  }

  @Benchmark
  public Forecast forecastWhoeverIsPresent() {
    return Forecast.of(present, 1, SCENARIOS);
  }

  /**
   * Whether each patient shows, their lateness and their lognormal length, and the doctor's
   * lateness.
   */
  @Benchmark
  public double drawsAlone() {
    UniformRandomProvider random = new XoRoShiRo128Plus(0x9E3779B97F4A7C15L, 0xBF58476D1CE4E5B9L);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random, 5);
    double sum = 0;
    for (int scenario = 0; scenario < SCENARIOS; scenario++) {
      sum += exponential.sample();
      for (int patient = 0; patient < PATIENTS; patient++) {
        sum +=
            random.nextDouble() + 10 * normal.sample() + Math.exp(3.327 + 0.385 * normal.sample());
      }
    }
    return sum;
  }
}
