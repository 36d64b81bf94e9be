package org.slotwise.overbooking;

import java.util.Arrays;

/** Steepest ascent. It takes only strict gains, so it cannot cycle. */
final class Ascent {
  private final Roll roll;
  private final Pricing pricing;
  private final boolean replaces;
  private final double tolerance;
  private final int[] distinct;
  private final boolean[] listed;
  private int count;
  private long steps;
  private double bestGain;
  private int mover;
  private int moverSlot;
  private int partner;
  private int partnerSlot;

  Ascent(Roll roll, Pricing pricing, boolean replaces) {
    this.roll = roll;
    this.pricing = pricing;
    this.replaces = replaces;
    double prices = roll.queue.overflowCost().stream().mapToDouble(Double::doubleValue).sum();
    tolerance = 1e-13 * (roll.size * prices + Arrays.stream(roll.fee).sum());
    distinct = new int[roll.size];
    listed = new boolean[roll.kinds * (roll.slots + 1)];
  }

  /** Neighbourhoods priced so far. */
  long steps() {
    return steps;
  }

  /** Gains smaller than this may be rounding. */
  double tolerance() {
    return tolerance;
  }

  /** Climbs in place to a schedule that no change within reach improves, and gives its profit. */
  double climb(int[] slotOf, int reach) {
    while (true) {
      listDistinct(slotOf);
      double profit = pricing.start(slotOf, distinct, count, reach);
      steps++;
      bestGain = 0;
      mover = -1;
      // Additions come first: they gain the most, which spares the pricing of much else.
      for (int i = 0; i < count; i++) {
        if (slotOf[distinct[i]] < 0) {
          tryMoves(slotOf, distinct[i]);
        }
      }
      for (int i = 0; i < count; i++) {
        if (slotOf[distinct[i]] >= 0) {
          tryMoves(slotOf, distinct[i]);
          tryPairs(slotOf, distinct[i], reach);
        }
      }
      if (mover < 0) {
        return profit;
      }
      slotOf[mover] = moverSlot;
      slotOf[partner] = partnerSlot;
    }
  }

  private void listDistinct(int[] slotOf) {
    Arrays.fill(listed, false);
    count = 0;
    for (int patient = 0; patient < roll.size; patient++) {
      int key = (slotOf[patient] + 1) * roll.kinds + roll.kind[patient];
      if (!listed[key] && roll.movable(patient)) {
        listed[key] = true;
        distinct[count++] = patient;
      }
    }
  }

  private void tryMoves(int[] slotOf, int patient) {
    for (int slot = -1; slot < roll.slots; slot++) {
      if (slot != slotOf[patient] && roll.allows(patient, slot)) {
        offer(pricing.move(patient, slot, bestGain), patient, slot, patient, slot);
      }
    }
  }

  private void tryPairs(int[] slotOf, int patient, int reach) {
    int here = slotOf[patient];
    for (int i = 0; i < count; i++) {
      int other = distinct[i];
      int there = slotOf[other];
      if (roll.kind[other] == roll.kind[patient] || !roll.allows(patient, there)) {
        continue;
      }
      if (there > here && roll.allows(other, here)) {
        offer(pricing.swap(patient, other, bestGain), patient, there, other, here);
      } else if (there < 0 && replaces) {
        int last = Math.min(roll.slots - 1, here + reach);
        for (int slot = Math.max(0, here - reach); slot <= last; slot++) {
          if (roll.allows(other, slot)) {
            offer(pricing.replace(patient, other, slot, bestGain), patient, there, other, slot);
          }
        }
      }
    }
  }

  private void offer(double gain, int patient, int slot, int other, int otherSlot) {
    if (gain > bestGain + tolerance) {
      bestGain = gain;
      mover = patient;
      moverSlot = slot;
      partner = other;
      partnerSlot = otherSlot;
    }
  }
}
