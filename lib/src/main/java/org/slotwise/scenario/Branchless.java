package org.slotwise.scenario;

/**
 * Comparisons for the player's loops, where chance decides every branch and the processor guesses
 * wrong.
 */
final class Branchless {
  private Branchless() {}

  /** 1 for a value below zero, otherwise 0. */
  static int negative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** 1 if the first is the smaller, otherwise 0. Neither may be negative. */
  static int less(int value, int bound) {
    return (value - bound) >>> 31;
  }

  /** Exactly {@code Math.max(0, value)} for a finite value, without its care for NaN. */
  static double positivePart(double value) {
    return 0.5 * (value + Math.abs(value));
  }
}
