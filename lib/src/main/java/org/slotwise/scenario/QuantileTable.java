package org.slotwise.scenario;

/**
 * Inverse-transform sampling from a table, which spares the hot loop its logarithms and
 * exponentials. Values are interpolated between 512 quantiles. In the four cells at each end the
 * curve bends too fast, so they are divided 16 times more finely, and in the last four of those the
 * exact quantile is used.
 */
public final class QuantileTable {
  /** Random bits that one draw takes, so that a 64-bit number serves three. */
  public static final int BITS = 21;

  static final int MASK = (1 << BITS) - 1;
  private static final int CELL_BITS = 12;
  private static final int FINE_CELL_BITS = 8;
  private static final int END_CELLS = 4;

  /** The number of bit patterns in each tail. */
  private static final int TAIL = END_CELLS << CELL_BITS;

  private static final int UPPER_TAIL = (1 << BITS) - TAIL;

  private final Distribution distribution;
  private final boolean stepped;
  private final double[] values;
  private final double[] lowerTail;
  private final double[] upperTail;

  public QuantileTable(Distribution distribution) {
    this.distribution = distribution;
    if (distribution instanceof Distribution.Empirical empirical) {
      stepped = true;
      values = empirical.values().stream().mapToDouble(Double::doubleValue).toArray();
      lowerTail = new double[0];
      upperTail = new double[0];
    } else {
      stepped = false;
      values = chords(distribution, 0, 1 << BITS, CELL_BITS);
      lowerTail = chords(distribution, 0, TAIL, FINE_CELL_BITS);
      upperTail = chords(distribution, UPPER_TAIL, TAIL, FINE_CELL_BITS);
    }
  }

  /**
   * For each cell, the intercept and slope of its chord, over the bits counted from {@code from}.
   * The cells that touch 0 and 1, where a quantile may be infinite, are not used.
   */
  private static double[] chords(Distribution distribution, int from, int length, int cellBits) {
    double[] chords = new double[2 * (length >> cellBits)];
    double left = edge(distribution, from);
    for (int cell = 0; 2 * cell < chords.length; cell++) {
      double right = edge(distribution, from + ((cell + 1) << cellBits));
      double slope = (right - left) / (1 << cellBits);
      chords[2 * cell] = left + slope * (0.5 - (cell << cellBits));
      chords[2 * cell + 1] = slope;
      left = right;
    }
    return chords;
  }

  private static double edge(Distribution distribution, int bits) {
    return (bits & MASK) == 0 ? 0 : distribution.quantile((double) bits / (1 << BITS));
  }

  /** The draw for the lowest {@link #BITS} bits of {@code random}. It rises with them. */
  public double draw(long random) {
    int bits = (int) random & MASK;
    return stepped ? step(bits) : curve(bits);
  }

  /** The draws for the bits from {@code shift} up. */
  void draw(long[] random, int shift, double[] draws) {
    if (stepped) {
      for (int s = 0; s < draws.length; s++) {
        draws[s] = step((int) (random[s] >>> shift) & MASK);
      }
    } else {
      for (int s = 0; s < draws.length; s++) {
        draws[s] = curve((int) (random[s] >>> shift) & MASK);
      }
    }
  }

  private double step(int bits) {
    return values[(int) (((long) bits * values.length) >>> BITS)];
  }

  private double curve(int bits) {
    return ((bits - TAIL) & MASK) >= UPPER_TAIL - TAIL
        ? tail(bits)
        : between(values, bits, CELL_BITS);
  }

  private double tail(int bits) {
    if (Math.min(bits, MASK - bits) < END_CELLS << FINE_CELL_BITS) {
      return distribution.quantile(uniform(bits));
    }
    return between(bits < TAIL ? lowerTail : upperTail, bits & (TAIL - 1), FINE_CELL_BITS);
  }

  private static double between(double[] chords, int bits, int cellBits) {
    int at = 2 * (bits >>> cellBits);
    return chords[at] + chords[at + 1] * bits;
  }

  /** How many bit patterns have a {@link #uniform} value below the probability. */
  static int patternsBelow(double probability) {
    return (int) Math.ceil(probability * (1 << BITS) - 0.5);
  }

  /** The lowest {@link #BITS} bits of {@code random} as a number strictly between 0 and 1. */
  public static double uniform(long random) {
    return (((int) random & MASK) + 0.5) * (1.0 / (1 << BITS));
  }
}
