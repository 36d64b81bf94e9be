package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slotwise.scenario.Distribution;

/**
 * Delays counted by the minute. Their shape is kept as it is, since lateness is far from normal.
 */
final class Delays implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int QUANTILES = 100;

  /** From the minute {@code first} on. Delays of over eight hours are not read, so they are few. */
  private long[] counts = {};

  private int first;

  Delays add(double minutes) {
    count((int) Math.round(minutes), 1);
    return this;
  }

  Delays plus(Delays other) {
    for (int i = 0; i < other.counts.length; i++) {
      count(other.first + i, other.counts[i]);
    }
    return this;
  }

  private void count(int minute, long times) {
    first = counts.length == 0 ? minute : first;
    if (minute < first || minute >= first + counts.length) {
      int from = Math.min(first, minute);
      long[] wider = new long[Math.max(first + counts.length, minute + 1) - from];
      System.arraycopy(counts, 0, wider, first - from, counts.length);
      counts = wider;
      first = from;
    }
    counts[minute - first] += times;
  }

  long count() {
    return Arrays.stream(counts).sum();
  }

  Distribution distribution() {
    long total = count();
    List<Double> values = new ArrayList<>();
    long below = 0;
    for (int i = 0; i < counts.length; i++) {
      below += counts[i];
      while (values.size() < QUANTILES
          && (values.size() + 0.5) * total <= (double) below * QUANTILES) {
        values.add((double) first + i);
      }
    }
    return new Distribution.Empirical(values);
  }
}
