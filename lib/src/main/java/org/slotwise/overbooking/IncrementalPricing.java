package org.slotwise.overbooking;

import java.util.Arrays;

/**
 * Prices changes from derivatives. The expected cost is linear in every patient's show probability,
 * and a change alters at most two of them, if each slot has a spare seat whose probability is 0. So
 * the first and the mixed second derivatives give the change exactly.
 *
 * <p>Mixed derivatives are never negative, and every change raises one probability as it lowers
 * another, so leaving one out only understates a gain. They are also the dear part, and are worked
 * out only for changes that an upper bound cannot dismiss.
 */
final class IncrementalPricing implements Pricing {
  private final Roll roll;
  private final BookedSlots booked;

  // Seats are the patients, and then one spare for each slot.
  private final double[] show;
  private final int[] slotOf;
  private final double[] slope;

  /** A seat's mixed derivative with a further patient in its own slot. */
  private final double[] curvature;

  /** By seat and later slot: how the entering queue's distribution shifts if the patient shows. */
  private final double[][][] shift;

  private final int[] shiftedUpTo;

  /** By seat: the slope for each length of the queue that enters its slot. */
  private final double[][] slopeByQueue;

  private final boolean[] slopeByQueueDone;
  private final double[] scratch;
  private int reach;

  IncrementalPricing(Roll roll) {
    this.roll = roll;
    booked = new BookedSlots(roll.queue);
    int seats = roll.size + roll.slots;
    show = Arrays.copyOf(roll.show, seats);
    slotOf = new int[seats];
    Arrays.setAll(slotOf, seat -> seat - roll.size);
    slope = new double[seats];
    curvature = new double[seats];
    shift = new double[seats][roll.slots][];
    shiftedUpTo = new int[seats];
    slopeByQueue = new double[seats][];
    slopeByQueueDone = new boolean[seats];
    scratch = new double[roll.size + 3];
  }

  @Override
  public double start(int[] schedule, int[] patients, int count, int newReach) {
    System.arraycopy(schedule, 0, slotOf, 0, roll.size);
    System.arraycopy(slotOf, 0, shiftedUpTo, 0, slotOf.length);
    Arrays.fill(slopeByQueueDone, false);
    reach = newReach;
    roll.fill(booked, schedule).backwards();
    for (int slot = 0; slot < roll.slots; slot++) {
      slope[roll.size + slot] = booked.congestion(slot);
    }
    for (int i = 0; i < count; i++) {
      if (slotOf[patients[i]] >= 0) {
        differentiate(patients[i]);
      }
    }
    return booked.profit();
  }

  @Override
  public double move(int patient, int slot, double toBeat) {
    if (slotOf[patient] < 0) {
      return show[patient] * (roll.fee[patient] - slope[roll.size + slot]);
    }
    if (slot < 0) {
      return show[patient] * (slope[patient] - roll.fee[patient]);
    }
    return saving(patient, -show[patient], roll.size + slot, show[patient], toBeat);
  }

  @Override
  public double swap(int first, int second, double toBeat) {
    double rise = show[second] - show[first];
    return rise < 0
        ? saving(first, rise, second, -rise, toBeat)
        : saving(second, -rise, first, rise, toBeat);
  }

  @Override
  public double replace(int leaver, int joiner, int slot, double toBeat) {
    double fees = show[joiner] * roll.fee[joiner] - show[leaver] * roll.fee[leaver];
    return slot == slotOf[leaver]
        ? fees - (show[joiner] - show[leaver]) * slope[leaver]
        : fees + saving(leaver, -show[leaver], roll.size + slot, show[joiner], toBeat - fees);
  }

  private double saving(int patient, double rise, int other, double otherRise, double toBeat) {
    double apart = -rise * slope[patient] - otherRise * slope[other];
    double weight = -rise * otherRise;
    // A patient in another slot meets this one less than a patient in the same slot would. That
    // holds on the days when the other seat is empty, so the bound is scaled by their share.
    if (weight * curvature[patient] <= (toBeat - apart) * (1 - show[other])
        || Math.abs(slotOf[patient] - slotOf[other]) > reach) {
      return apart;
    }
    return apart
        + weight
            * (slotOf[patient] < slotOf[other] ? mixed(patient, other) : mixed(other, patient));
  }

  private void differentiate(int patient) {
    int top = othersPresent(patient);
    double[] ahead = booked.ahead[slotOf[patient]];
    double first = 0;
    double second = 0;
    for (int length = 0; length <= top; length++) {
      double rise = ahead[length + 1] - ahead[length];
      first += scratch[length] * rise;
      second += scratch[length] * (ahead[length + 2] - ahead[length + 1] - rise);
    }
    slope[patient] = first;
    curvature[patient] = second;
  }

  private double mixed(int earlier, int later) {
    int slot = slotOf[later];
    while (shiftedUpTo[earlier] < slot) {
      carry(earlier);
    }
    int top = booked.before[slot] + (earlier < roll.size ? 0 : 1);
    return QueueSteps.dot(shift[earlier][slot], slopeByQueue(later), top);
  }

  /** Takes a seat's shift through one more slot. */
  private void carry(int seat) {
    int slot = shiftedUpTo[seat]++;
    int top;
    if (slot == slotOf[seat]) {
      top = othersPresent(seat) + 1;
      scratch[top] = 0;
      for (int length = top; length > 0; length--) {
        scratch[length] = scratch[length - 1] - scratch[length];
      }
      scratch[0] = -scratch[0];
    } else {
      top = booked.before[slot] + (seat < roll.size ? 0 : 1);
      System.arraycopy(shift[seat][slot], 0, scratch, 0, top + 1);
      for (int i = 0; i < booked.count[slot]; i++) {
        QueueSteps.arrive(scratch, top++, booked.shows[slot][i]);
      }
    }
    if (shift[seat][slot + 1] == null || shift[seat][slot + 1].length <= top) {
      shift[seat][slot + 1] = new double[top + 8];
    }
    booked.steps.serve(scratch, top, shift[seat][slot + 1]);
  }

  private double[] slopeByQueue(int seat) {
    if (slopeByQueue[seat] == null) {
      slopeByQueue[seat] = new double[scratch.length];
    }
    double[] byQueue = slopeByQueue[seat];
    if (!slopeByQueueDone[seat]) {
      int slot = slotOf[seat];
      int top = booked.before[slot + 1] + 1;
      for (int length = 0; length <= top; length++) {
        byQueue[length] = booked.ahead[slot][length + 1] - booked.ahead[slot][length];
      }
      int own = position(seat);
      for (int i = 0; i < booked.count[slot]; i++) {
        if (i != own) {
          QueueSteps.arriveBackwards(byQueue, top--, booked.shows[slot][i]);
        }
      }
      slopeByQueueDone[seat] = true;
    }
    return byQueue;
  }

  /** Puts in the scratch array how many others are present in a seat's slot, and gives its top. */
  private int othersPresent(int seat) {
    int slot = slotOf[seat];
    int top = booked.before[slot];
    System.arraycopy(booked.entering[slot], 0, scratch, 0, top + 1);
    int own = position(seat);
    for (int i = 0; i < booked.count[slot]; i++) {
      if (i != own) {
        QueueSteps.arrive(scratch, top++, booked.shows[slot][i]);
      }
    }
    return top;
  }

  /** Where in its slot a seat's probability is, or -1 for a spare seat. */
  private int position(int seat) {
    if (seat >= roll.size) {
      return -1;
    }
    int position = 0;
    while (booked.shows[slotOf[seat]][position] != show[seat]) {
      position++;
    }
    return position;
  }
}
