package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slotwise.scenario.Distribution;

/**
 * Delays counted by the minute. Their shape is kept as it is, since lateness is far from normal.
 */
final class Delays implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int QUANTILES = 100;

  private final TreeMap<Integer, Long> counts = new TreeMap<>();

  Delays add(double minutes) {
    counts.merge((int) Math.round(minutes), 1L, Long::sum);
    return this;
  }

  Delays plus(Delays other) {
    other.counts.forEach((minute, count) -> counts.merge(minute, count, Long::sum));
    return this;
  }

  long count() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  Distribution distribution() {
    long total = count();
    List<Double> values = new ArrayList<>();
    long below = 0;
    for (Map.Entry<Integer, Long> minute : counts.entrySet()) {
      below += minute.getValue();
      while (values.size() < QUANTILES
          && (values.size() + 0.5) * total <= (double) below * QUANTILES) {
        values.add((double) minute.getKey());
      }
    }
    return new Distribution.Empirical(values);
  }
}
