package org.slotwise.overbooking;

/**
 * Prices each change in constant time. The expected cost is linear in every patient's show
 * probability, and a change alters at most two of them, if each slot has a spare seat whose
 * probability is 0. So the first and the mixed second derivatives give the change exactly.
 *
 * <p>Mixed derivatives are never negative, and every change raises one probability as it lowers
 * another. Leaving out those of distant seats therefore only understates a gain.
 */
final class IncrementalPricing implements Pricing {
  private final Roll roll;
  private final BookedSlots booked;

  // Seats are the patients, and then one spare for each slot.
  private final int[][] seatsIn;
  private final int[] seatCount;
  private final double[] slope;
  private final double[][] mixed;
  private final double[][] slopeByQueue;
  private final double[] shift;
  private final double[] served;
  private int[] slotOf = new int[0];
  private int reach;

  IncrementalPricing(Roll roll) {
    this.roll = roll;
    booked = new BookedSlots(roll.queue);
    int seats = roll.size + roll.slots;
    seatsIn = new int[roll.slots][roll.size + 1];
    seatCount = new int[roll.slots];
    slope = new double[seats];
    mixed = new double[seats][seats];
    slopeByQueue = new double[seats][roll.size + 3];
    shift = new double[roll.size + 3];
    served = new double[roll.size + 3];
  }

  @Override
  public double start(int[] schedule, int[] patients, int count, int newReach) {
    slotOf = schedule;
    reach = newReach;
    roll.fill(booked, slotOf).backwards();
    for (int slot = 0; slot < roll.slots; slot++) {
      seatsIn[slot][0] = roll.size + slot;
      seatCount[slot] = 1;
    }
    for (int i = 0; i < count; i++) {
      int slot = slotOf[patients[i]];
      if (slot >= 0) {
        seatsIn[slot][seatCount[slot]++] = patients[i];
      }
    }
    for (int slot = roll.slots - 1; slot >= 0; slot--) {
      for (int i = 0; i < seatCount[slot]; i++) {
        differentiate(seatsIn[slot][i], slot);
      }
    }
    return booked.profit();
  }

  @Override
  public double move(int patient, int slot) {
    double show = roll.show[patient];
    int from = slotOf[patient];
    if (from < 0) {
      return show * (roll.fee[patient] - slope[roll.size + slot]);
    }
    if (slot < 0) {
      return show * (slope[patient] - roll.fee[patient]);
    }
    return saving(patient, from, -show, roll.size + slot, slot, show);
  }

  @Override
  public double swap(int first, int second) {
    double rise = roll.show[second] - roll.show[first];
    return saving(first, slotOf[first], rise, second, slotOf[second], -rise);
  }

  @Override
  public double replace(int leaver, int joiner, int slot) {
    double lost = roll.show[leaver];
    double won = roll.show[joiner];
    double fees = won * roll.fee[joiner] - lost * roll.fee[leaver];
    return slot == slotOf[leaver]
        ? fees - (won - lost) * slope[leaver]
        : fees + saving(leaver, slotOf[leaver], -lost, roll.size + slot, slot, won);
  }

  private double saving(
      int seat, int slot, double rise, int other, int otherSlot, double otherRise) {
    double both = Math.abs(slot - otherSlot) > reach ? 0 : mixed[seat][other];
    return -(rise * slope[seat] + otherRise * slope[other] + rise * otherRise * both);
  }

  /** Needs the seats of later slots done. */
  private void differentiate(int seat, int slot) {
    double[] byQueue = slopeByQueue[seat];
    double[] ahead = booked.ahead[slot];
    int costTop = booked.before[slot + 1] + 1;
    for (int length = 0; length <= costTop; length++) {
      byQueue[length] = ahead[length + 1] - ahead[length];
    }
    int top = booked.before[slot];
    System.arraycopy(booked.entering[slot], 0, shift, 0, top + 1);
    boolean skipped = seat >= roll.size;
    for (int i = 0; i < booked.count[slot]; i++) {
      double show = booked.shows[slot][i];
      if (!skipped && show == roll.show[seat]) {
        skipped = true;
      } else {
        QueueSteps.arriveBackwards(byQueue, costTop--, show);
        QueueSteps.arrive(shift, top++, show);
      }
    }
    slope[seat] = QueueSteps.dot(booked.entering[slot], byQueue, booked.before[slot]);
    // How the queue's distribution shifts when this seat's patient shows.
    shift[++top] = 0;
    for (int length = top; length > 0; length--) {
      shift[length] = shift[length - 1] - shift[length];
    }
    shift[0] = -shift[0];
    carry(seat, slot, top);
  }

  private void carry(int seat, int from, int firstTop) {
    int top = firstTop;
    double[] now = shift;
    double[] next = served;
    int last = Math.min(roll.slots - 1, from + reach);
    for (int slot = from + 1; slot <= last; slot++) {
      booked.steps.serve(now, top, next);
      for (int i = 0; i < seatCount[slot]; i++) {
        int other = seatsIn[slot][i];
        mixed[seat][other] = QueueSteps.dot(next, slopeByQueue[other], top);
        mixed[other][seat] = mixed[seat][other];
      }
      for (int i = 0; slot < last && i < booked.count[slot]; i++) {
        QueueSteps.arrive(next, top++, booked.shows[slot][i]);
      }
      double[] spent = now;
      now = next;
      next = spent;
    }
  }
}
