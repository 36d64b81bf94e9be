package org.slotwise.overbooking;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.slotwise.clinic.Require;

/**
 * A schedule with its exact expected profit, to which patients can be added and from which they can
 * be removed. One pass forwards gives the queue's distribution and one pass backwards gives what
 * each queue length goes on to cost; together they price one more patient in every slot. Passes run
 * only when a figure is asked for after a change. Not safe for several threads.
 */
public final class BookedSlots {
  final QueueSteps steps;
  final int slots;
  final int[] count;
  final double[][] shows;

  /** The patients booked before each slot, and so the longest queue that can enter it. */
  final int[] before;

  /** The distribution of the queue that enters each slot. */
  double[][] entering;

  /** The cost from each slot on, by the number present once its patients have arrived. */
  double[][] ahead;

  private final double[] overflowCost;
  private final double[][] fees;
  private final double[] overflow;
  private final double[] congestion;
  private double[][] present;
  private double[] scratch;
  private int patients;
  private int forwardsUpTo;
  private boolean backwardsDone;

  /** An empty session. */
  public BookedSlots(SlotQueue queue) {
    steps = new QueueSteps(queue.serviceRate());
    slots = queue.slots();
    overflowCost = queue.overflowCost().stream().mapToDouble(Double::doubleValue).toArray();
    count = new int[slots];
    before = new int[slots + 1];
    shows = new double[slots][2];
    fees = new double[slots][2];
    overflow = new double[slots];
    congestion = new double[slots];
    allocate(32);
  }

  public void add(int slot, double showProbability, double fee) {
    Objects.checkIndex(slot, slots);
    Require.probability("show", showProbability);
    Require.nonNegative("revenue", fee);
    if (count[slot] == shows[slot].length) {
      shows[slot] = Arrays.copyOf(shows[slot], 2 * count[slot]);
      fees[slot] = Arrays.copyOf(fees[slot], 2 * count[slot]);
    }
    shows[slot][count[slot]] = showProbability;
    fees[slot][count[slot]++] = fee;
    if (++patients + 3 > scratch.length) {
      allocate(2 * scratch.length);
    }
    changed(slot);
  }

  /** Removes a patient who was added with exactly these values. */
  public void remove(int slot, double showProbability, double fee) {
    for (int seat = 0; seat < count[slot]; seat++) {
      if (shows[slot][seat] == showProbability && fees[slot][seat] == fee) {
        count[slot]--;
        shows[slot][seat] = shows[slot][count[slot]];
        fees[slot][seat] = fees[slot][count[slot]];
        patients--;
        changed(slot);
        return;
      }
    }
    throw new IllegalArgumentException("Slot " + slot + " holds no such patient.");
  }

  /** Expected fees less the expected cost of overflow. */
  public double profit() {
    forwards();
    double profit = 0;
    for (int slot = 0; slot < slots; slot++) {
      profit += QueueSteps.dot(shows[slot], fees[slot], count[slot] - 1);
      profit -= overflowCost[slot] * overflow[slot];
    }
    return profit;
  }

  /** The expected number of patients still there at the end of a slot. */
  public double overflow(int slot) {
    forwards();
    return overflow[slot];
  }

  /** The expected cost that one more patient adds if they show in this slot, whoever they are. */
  public double congestion(int slot) {
    backwards();
    return congestion[slot];
  }

  /** What booking one more patient into this slot adds to the profit (proposition 1). */
  public double gain(int slot, double showProbability, double fee) {
    return showProbability * (fee - congestion(slot));
  }

  /** The least congested of the slots that a patient can take, the earliest among equals. */
  int bestSlot(List<Integer> allowed) {
    int best = OverbookedSession.UNBOOKED;
    for (int slot : allowed) {
      if (best < 0 || congestion(slot) < congestion(best)) {
        best = slot;
      }
    }
    return best;
  }

  void clear() {
    Arrays.fill(count, 0);
    patients = 0;
    changed(0);
  }

  void backwards() {
    if (backwardsDone) {
      return;
    }
    forwards();
    Arrays.fill(scratch, 0);
    for (int slot = slots - 1; slot >= 0; slot--) {
      // Two beyond the longest queue, so that a pair of further patients can be priced.
      int top = before[slot + 1] + 2;
      for (int length = 1; length <= top; length++) {
        scratch[length] += overflowCost[slot] * length;
      }
      double[] cost = ahead[slot];
      steps.serveBackwards(scratch, top, cost);
      double rise = 0;
      for (int length = 0; length <= top - 2; length++) {
        rise += present[slot][length] * (cost[length + 1] - cost[length]);
      }
      congestion[slot] = rise;
      System.arraycopy(cost, 0, scratch, 0, top + 1);
      for (int seat = 0; seat < count[slot]; seat++) {
        QueueSteps.arriveBackwards(scratch, top - seat, shows[slot][seat]);
      }
    }
    backwardsDone = true;
  }

  private void forwards() {
    for (; forwardsUpTo < slots; forwardsUpTo++) {
      int slot = forwardsUpTo;
      int top = before[slot];
      System.arraycopy(entering[slot], 0, present[slot], 0, top + 1);
      for (int seat = 0; seat < count[slot]; seat++) {
        QueueSteps.arrive(present[slot], top++, shows[slot][seat]);
      }
      before[slot + 1] = top;
      steps.serve(present[slot], top, entering[slot + 1]);
      double mean = 0;
      for (int length = 1; length <= top; length++) {
        mean += length * entering[slot + 1][length];
      }
      overflow[slot] = mean;
    }
  }

  private void changed(int slot) {
    forwardsUpTo = Math.min(forwardsUpTo, slot);
    backwardsDone = false;
  }

  private void allocate(int lengths) {
    entering = new double[slots + 1][lengths];
    entering[0][0] = 1;
    present = new double[slots][lengths];
    ahead = new double[slots][lengths];
    scratch = new double[lengths];
    forwardsUpTo = 0;
  }
}
