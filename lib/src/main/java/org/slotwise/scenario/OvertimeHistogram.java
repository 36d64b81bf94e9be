package org.slotwise.scenario;

import java.io.Serializable;
import java.util.Arrays;

/** Overtime counted in half minutes, so that blocks of scenarios merge and still give quantiles. */
final class OvertimeHistogram implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double BIN_MINUTES = 0.5;
  private static final int LAST_BIN = 20_000;

  /**
   * Bin 0 holds the sessions that end on time; bin i those with up to i half minutes of overtime.
   */
  private int[] counts = new int[1];

  private long total;

  void add(double overtime) {
    int bin = (int) Math.min(LAST_BIN, Math.ceil(overtime / BIN_MINUTES));
    if (bin >= counts.length) {
      counts = Arrays.copyOf(counts, bin + 32);
    }
    counts[bin]++;
    total++;
  }

  void add(OvertimeHistogram other) {
    counts = Arrays.copyOf(counts, Math.max(counts.length, other.counts.length));
    for (int bin = 0; bin < other.counts.length; bin++) {
      counts[bin] += other.counts[bin];
    }
    total += other.total;
  }

  /** The standard error is half the distance between the quantiles one binomial deviation away. */
  Estimate quantile(double share) {
    double spread = Math.sqrt(share * (1 - share) / total);
    return new Estimate(
        at(share), (at(Math.min(1, share + spread)) - at(Math.max(0, share - spread))) / 2);
  }

  /** The share of sessions with more overtime than this, rounded down to a half minute. */
  double shareAbove(double minutes) {
    long above = 0;
    for (int bin = (int) Math.min(LAST_BIN, minutes / BIN_MINUTES) + 1;
        bin < counts.length;
        bin++) {
      above += counts[bin];
    }
    return (double) above / total;
  }

  private double at(double share) {
    double rank = share * total;
    int bin = 0;
    while (bin < counts.length - 1 && rank > counts[bin]) {
      rank -= counts[bin++];
    }
    return bin == 0 ? 0 : (bin - 1 + rank / counts[bin]) * BIN_MINUTES;
  }
}
