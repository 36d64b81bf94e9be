package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Predictions and outcomes counted by ten-thousandths of probability, so that parts merge exactly.
 */
public final class Scorecard implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double STEPS = 10_000;

  /** No-shows, then shows. */
  private final TreeMap<Integer, long[]> counts = new TreeMap<>();

  public Scorecard add(double probability, boolean showed) {
    counts
        .computeIfAbsent((int) Math.round(probability * STEPS), step -> new long[2])[
        showed ? 1 : 0]++;
    return this;
  }

  public Scorecard plus(Scorecard other) {
    other.counts.forEach(
        (step, pair) ->
            counts.merge(step, pair.clone(), (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]}));
    return this;
  }

  public long rows() {
    return counts.values().stream().mapToLong(pair -> pair[0] + pair[1]).sum();
  }

  /** The tenths of probability that hold any rows, each with its own figures. */
  public SortedMap<Integer, Quality> byTenth() {
    Map<Integer, Scorecard> parts = new TreeMap<>();
    counts.forEach(
        (step, pair) ->
            parts.computeIfAbsent(tenth(step), bin -> new Scorecard()).counts.put(step, pair));
    SortedMap<Integer, Quality> qualities = new TreeMap<>();
    parts.forEach((bin, part) -> qualities.put(bin, part.quality()));
    return qualities;
  }

  private static int tenth(int step) {
    return Math.min(9, step / 1000);
  }

  /** There must be at least one row. */
  public Quality quality() {
    double rows = (double) rows();
    double[] gaps = new double[10];
    double predicted = 0;
    double brier = 0;
    double logLoss = 0;
    double rightlyOrdered = 0;
    double caught = 0;
    double missed = 0;
    double showed = 0;
    for (Map.Entry<Integer, long[]> entry : counts.entrySet()) {
      double p = entry.getKey() / STEPS;
      double no = (double) entry.getValue()[0];
      double yes = (double) entry.getValue()[1];
      predicted += p * (no + yes);
      brier += no * p * p + yes * (1 - p) * (1 - p);
      double safe = Math.min(1 - 1 / STEPS, Math.max(1 / STEPS, p));
      logLoss += no * Odds.logLoss(safe, false) + yes * Odds.logLoss(safe, true);
      gaps[tenth(entry.getKey())] += p * (no + yes) - yes;
      rightlyOrdered += yes * (missed + no / 2);
      caught += no * Math.min(1, Math.max(0, rows / 10 - missed - showed) / (no + yes));
      missed += no;
      showed += yes;
    }
    return new Quality(
        rows(),
        predicted / rows,
        showed / rows,
        missed * showed == 0 ? null : rightlyOrdered / (missed * showed),
        brier / rows,
        logLoss / rows,
        DoubleStream.of(gaps).map(Math::abs).sum() / rows,
        missed == 0 ? null : caught / missed);
  }
}
