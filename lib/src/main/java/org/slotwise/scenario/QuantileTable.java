package org.slotwise.scenario;

/**
 * Inverse-transform sampling from a table, which spares the hot loop its logarithms and
 * exponentials. Values are interpolated between 512 quantiles, except in the four cells at each
 * end, where the curve bends too fast and the exact quantile is used.
 */
public final class QuantileTable {
  /** Random bits that one draw takes, so that a 64-bit number serves three. */
  public static final int BITS = 21;

  private static final int MASK = (1 << BITS) - 1;
  private static final int CELLS = 512;
  private static final int CELL_BITS = 12;
  private static final int EXACT_CELLS = 4;

  private final Distribution distribution;
  private final boolean stepped;
  private final double[] values;

  public QuantileTable(Distribution distribution) {
    this.distribution = distribution;
    if (distribution instanceof Distribution.Empirical empirical) {
      stepped = true;
      values = empirical.values().stream().mapToDouble(Double::doubleValue).toArray();
    } else {
      stepped = false;
      values = new double[CELLS];
      for (int cell = 1; cell < CELLS; cell++) {
        values[cell] = distribution.quantile((double) cell / CELLS);
      }
    }
  }

  /** The draw for the lowest {@link #BITS} bits of {@code random}. It rises with them. */
  public double draw(long random) {
    int bits = (int) random & MASK;
    if (stepped) {
      return values[(int) (((long) bits * values.length) >>> BITS)];
    }
    int cell = bits >>> CELL_BITS;
    if (cell < EXACT_CELLS || cell >= CELLS - EXACT_CELLS) {
      return distribution.quantile(uniform(bits));
    }
    double within = ((bits & ((1 << CELL_BITS) - 1)) + 0.5) * (1.0 / (1 << CELL_BITS));
    return values[cell] + within * (values[cell + 1] - values[cell]);
  }

  /** The lowest {@link #BITS} bits of {@code random} as a number strictly between 0 and 1. */
  public static double uniform(long random) {
    return (((int) random & MASK) + 0.5) * (1.0 / (1 << BITS));
  }
}
