package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.util.Arrays;

/** A sum for each constant of an enum, in millionths, so that parts merge alike in any order. */
public final class Sums<K extends Enum<K>> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] millionths;

  public Sums(Class<K> names) {
    millionths = new long[names.getEnumConstants().length];
  }

  public Sums<K> add(K name, double value) {
    millionths[name.ordinal()] += Math.round(value * 1e6);
    return this;
  }

  /** Adds one if the condition holds. */
  public Sums<K> countIf(K name, boolean condition) {
    return add(name, condition ? 1 : 0);
  }

  public Sums<K> plus(Sums<K> other) {
    Arrays.setAll(millionths, name -> millionths[name] + other.millionths[name]);
    return this;
  }

  public double get(K name) {
    return millionths[name.ordinal()] / 1e6;
  }

  /** NaN where there is nothing to divide by. */
  public double ratio(K name, K per) {
    return get(per) == 0 ? Double.NaN : get(name) / get(per);
  }
}
