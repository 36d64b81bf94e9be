package org.slotwise.scenario;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Draws the numbers that {@link ScenarioDrawer} would, for many scenarios at a time. Lineups that
 * share one drawer share each draw that they have in common.
 */
final class BatchDrawer {
  /** Few enough for a session's draws to stay in the processor's cache. */
  static final int SIZE = 250;

  private final long seed;
  private final Map<Distribution, QuantileTable> tables = new HashMap<>();
  private final Map<Long, Source> sources = new LinkedHashMap<>();
  private final long[] random = new long[SIZE];

  /** One stream, and what is drawn from it. */
  private record Source(UniformRandomProvider stream, Map<Draw, double[]> draws) {}

  /** The bits from {@code shift} up, through a table, or as they are without one. */
  private record Draw(int shift, @Nullable QuantileTable table) {}

  BatchDrawer(long seed) {
    this.seed = seed;
  }

  /**
   * A place's luck, from 0 to {@link QuantileTable#MASK}. Like the others, {@link #next} refills
   * the array.
   */
  double[] luck(int place) {
    return draws(Streams.derive(seed, place), new Draw(0, null));
  }

  double[] lateness(int place, Distribution lateness) {
    return draws(Streams.derive(seed, place), draw(QuantileTable.BITS, lateness));
  }

  /** A length may be below zero. */
  double[] consultation(int place, Distribution length) {
    return draws(Streams.derive(seed, place), draw(2 * QuantileTable.BITS, length));
  }

  double[] doctorLateness(Distribution lateness) {
    return draws(Streams.derive(seed, "doctor"), draw(0, lateness));
  }

  private Draw draw(int shift, Distribution distribution) {
    return new Draw(shift, tables.computeIfAbsent(distribution, QuantileTable::new));
  }

  private double[] draws(long stream, Draw draw) {
    return sources
        .computeIfAbsent(stream, unseen -> new Source(Streams.open(stream), new LinkedHashMap<>()))
        .draws()
        .computeIfAbsent(draw, unseen -> new double[SIZE]);
  }

  void next() {
    for (Source source : sources.values()) {
      fill(random, source.stream());
      source
          .draws()
          .forEach(
              (draw, values) -> {
                if (draw.table() == null) {
                  fill(values, random);
                } else {
                  draw.table().draw(random, draw.shift(), values);
                }
              });
    }
  }

  private static void fill(long[] random, UniformRandomProvider stream) {
    for (int s = 0; s < random.length; s++) {
      random[s] = stream.nextLong();
    }
  }

  private static void fill(double[] luck, long[] random) {
    for (int s = 0; s < luck.length; s++) {
      luck[s] = (int) random[s] & QuantileTable.MASK;
    }
  }
}
