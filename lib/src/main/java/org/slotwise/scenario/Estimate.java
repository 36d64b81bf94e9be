package org.slotwise.scenario;

import java.io.Serializable;

/** A Monte-Carlo figure and its standard error. */
public record Estimate(double value, double standardError) implements Serializable {

  /** The mean of {@code count} independent values with the given sum and sum of squares. */
  public static Estimate ofMean(long count, double sum, double sumOfSquares) {
    double mean = sum / count;
    double variance = count < 2 ? 0 : Math.max(0, sumOfSquares - sum * mean) / (count - 1);
    return new Estimate(mean, Math.sqrt(variance / count));
  }
}
