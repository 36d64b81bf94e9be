package org.slotwise.scenario;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Random streams named by what they are for, so that no result depends on a thread or a partition.
 * Seeds are mixed by SplitMix64 and feed xoroshiro128++.
 */
public final class Streams {
  private Streams() {}

  /** The seed of a numbered part of whatever {@code seed} belongs to. */
  public static long derive(long seed, long part) {
    return new SplitMix64(new SplitMix64(seed).nextLong() ^ part).nextLong();
  }

  /** The seed of a named part of whatever {@code seed} belongs to. */
  public static long derive(long seed, String part) {
    long derived = derive(seed, part.length());
    for (int i = 0; i < part.length(); i++) {
      derived = derive(derived, part.charAt(i));
    }
    return derived;
  }

  public static UniformRandomProvider open(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
  }
}
