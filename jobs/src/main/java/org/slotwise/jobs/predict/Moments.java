package org.slotwise.jobs.predict;

import java.io.Serializable;
import org.slotwise.scenario.Distribution;

/** Lengths summed in whole seconds, so that parts merge exactly in any order. */
record Moments(long count, long sum, long squares) implements Serializable {
  static final Moments NONE = new Moments(0, 0, 0);

  static Moments of(double minutes) {
    long seconds = Math.round(60 * minutes);
    return new Moments(1, seconds, seconds * seconds);
  }

  Moments plus(Moments other) {
    return new Moments(count + other.count, sum + other.sum, squares + other.squares);
  }

  /**
   * The lognormal with this mean and deviation, after adding {@code weight} visits like the pool's.
   */
  Distribution lognormal(Moments pool, double weight) {
    double share = pool.count == 0 ? 0 : weight / pool.count;
    double total = count + share * pool.count;
    double mean = (sum + share * pool.sum) / total;
    double variance = Math.max(0, (squares + share * pool.squares) / total - mean * mean);
    return new Distribution.Lognormal(Math.max(1, mean) / 60, Math.sqrt(variance) / 60);
  }
}
