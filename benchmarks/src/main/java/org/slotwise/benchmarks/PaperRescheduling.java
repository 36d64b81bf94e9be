package org.slotwise.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.slotwise.rescheduling.Terms;

/**
 * The efficient formulation of Shetty et al., which moves one patient by one slot at a time,
 * memoised in a hash map. To be a fair baseline it forgets past slots and packs a state into a
 * long.
 */
final class PaperRescheduling {
  private final Terms terms;
  private final int[] schedule;
  private final double[] movePrice;
  private final double[][] shows;
  private final Map<Long, Double> known = new HashMap<>();

  /** For the exponential curve, with up to 12 slots and 15 patients. */
  PaperRescheduling(Terms terms, int slots, int patients) {
    this.terms = terms;
    schedule = new int[slots];
    double show = 1 - terms.noShow();
    movePrice = new double[slots];
    Arrays.setAll(
        movePrice,
        away -> show * terms.waitCost() * StrictMath.exp(-terms.moving().decay() * away));
    shows = new double[patients + 1][patients + 1];
    shows[0][0] = 1;
    for (int booked = 1; booked <= patients; booked++) {
      for (int shown = 0; shown < booked; shown++) {
        shows[booked][shown] += (1 - show) * shows[booked - 1][shown];
        shows[booked][shown + 1] += show * shows[booked - 1][shown];
      }
    }
  }

  /** The least cost over every way to book {@code left} patients from this slot on. */
  double best(int slot, int left) {
    if (slot == schedule.length - 1) {
      schedule[slot] = left;
      return entering(0, 0);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int booked = 0; booked <= left; booked++) {
      schedule[slot] = booked;
      least = Math.min(least, best(slot + 1, left - booked));
    }
    return least;
  }

  private double entering(int slot, int carried) {
    if (slot == schedule.length) {
      return terms.overtimeCost() * carried + terms.waitCost() * carried * (carried - 1) / 2;
    }
    double cost = 0;
    for (int shown = 0; shown <= schedule[slot]; shown++) {
      cost += shows[schedule[slot]][shown] * value(slot, carried + shown);
    }
    return cost;
  }

  private double value(int slot, int queue) {
    long toCome = 0;
    for (int later = slot + 1; later < schedule.length; later++) {
      toCome = toCome << 4 | schedule[later];
    }
    // An odd multiplier keeps keys distinct and spreads them over the buckets.
    long key = (toCome << 8 | (long) slot << 4 | queue) * 0x9E3779B97F4A7C15L;
    Double cached = known.get(key);
    if (cached != null) {
      return cached;
    }
    int carried = Math.max(0, queue - 1);
    double least =
        terms.waitCost() * carried
            + (queue == 0 && toCome != 0 ? terms.idleCost() : 0)
            + entering(slot + 1, carried);
    for (int from = slot + 1; from < schedule.length - 1; from++) {
      if (schedule[from] > 0) {
        schedule[from]--;
        schedule[from + 1]++;
        least = Math.min(least, movePrice[from - slot] + value(slot, queue));
        schedule[from]++;
        schedule[from + 1]--;
      }
    }
    known.put(key, least);
    return least;
  }
}
