package org.slotwise.overbooking;

import java.util.stream.IntStream;

/**
 * The optimum for one type of patient. A schedule is optimal when no set of its running totals can
 * be raised by one, or lowered by one, at a profit (Zeng et al., theorem 2). The loss is submodular
 * in that set, so the exponentially many sets need not be listed.
 */
final class MultimodularSearch {
  private final Roll roll;
  private final BookedSlots booked;
  private final double tolerance;

  /** The number booked up to and including each slot. */
  private final int[] total;

  MultimodularSearch(Roll roll) {
    this.roll = roll;
    booked = new BookedSlots(roll.queue);
    total = new int[roll.slots];
    int[] start = new IteratedSearch(roll, new IncrementalPricing(roll)).quick();
    tolerance = 1e-9 * Math.max(roll.fill(booked, start).profit(), Double.MIN_NORMAL);
    for (int slot = 0; slot < roll.slots; slot++) {
      total[slot] = booked.before[slot + 1];
    }
  }

  /** Improves the schedule until it is optimal, and says whether rounding left the proof intact. */
  boolean run() {
    while (true) {
      SubmodularDescent.Verdict raised = shift(1);
      SubmodularDescent.Verdict lowered = shift(-1);
      if (raised.improvement().length + lowered.improvement().length == 0) {
        return raised.proven() && lowered.proven();
      }
    }
  }

  int[] slotOf() {
    int[] slotOf = new int[roll.size];
    int slot = 0;
    for (int patient = 0; patient < roll.size; patient++) {
      while (slot < roll.slots && total[slot] <= patient) {
        slot++;
      }
      slotOf[patient] = slot < roll.slots ? slot : OverbookedSession.UNBOOKED;
    }
    return slotOf;
  }

  private SubmodularDescent.Verdict shift(int step) {
    int limit = step > 0 ? roll.size : 0;
    int[] free = IntStream.range(0, roll.slots).filter(slot -> total[slot] != limit).toArray();
    // Totals must not decrease, so one that equals its neighbour can only go if that goes too.
    int[] needs = new int[free.length];
    for (int i = 0; i < free.length; i++) {
      int next = i + step;
      needs[i] = next >= 0 && next < free.length && total[free[next]] == total[free[i]] ? next : -1;
    }
    SubmodularDescent.Verdict verdict =
        new SubmodularDescent(needs, order -> losses(free, order, step), tolerance).run();
    for (int i : verdict.improvement()) {
      total[free[i]] += step;
    }
    return verdict;
  }

  /** What each total loses as it is shifted, after those before it in the order. */
  private double[] losses(int[] free, int[] order, int step) {
    double profit = roll.fill(booked, slotOf()).profit();
    double[] losses = new double[free.length];
    for (int i : order) {
      int gains = step > 0 ? free[i] : free[i] + 1;
      int loses = step > 0 ? free[i] + 1 : free[i];
      if (loses < roll.slots) {
        booked.remove(loses, roll.show[0], roll.fee[0]);
      }
      if (gains < roll.slots) {
        booked.add(gains, roll.show[0], roll.fee[0]);
      }
      losses[i] = profit - booked.profit();
      profit = booked.profit();
    }
    return losses;
  }
}
