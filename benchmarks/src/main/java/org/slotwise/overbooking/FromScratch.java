package org.slotwise.overbooking;

/**
 * The benchmark's baseline: each neighbour costs one whole forward pass, with no allocation. It
 * shares the model's package so that it can drive the very same search without widening the API.
 */
public final class FromScratch {
  private FromScratch() {}

  public static double profit(OverbookingProblem problem, Search search) {
    Roll roll = new Roll(problem);
    int[] slotOf = Overbooking.climb(roll, new WholePasses(roll), search);
    return roll.fill(new BookedSlots(roll.queue), slotOf).profit();
  }

  private static final class WholePasses implements Pricing {
    private final Roll roll;
    private final BookedSlots booked;
    private final int[] slotOf;
    private double profit;

    WholePasses(Roll roll) {
      this.roll = roll;
      booked = new BookedSlots(roll.queue);
      slotOf = new int[roll.size];
    }

    @Override
    public double start(int[] schedule, int[] patients, int count, int reach) {
      System.arraycopy(schedule, 0, slotOf, 0, slotOf.length);
      profit = roll.fill(booked, slotOf).profit();
      return profit;
    }

    @Override
    public double move(int patient, int slot, double toBeat) {
      return gain(patient, slot, patient, slot);
    }

    @Override
    public double swap(int first, int second, double toBeat) {
      return gain(first, slotOf[second], second, slotOf[first]);
    }

    @Override
    public double replace(int leaver, int joiner, int slot, double toBeat) {
      return gain(leaver, OverbookedSession.UNBOOKED, joiner, slot);
    }

    private double gain(int first, int firstSlot, int second, int secondSlot) {
      int firstWas = slotOf[first];
      int secondWas = slotOf[second];
      slotOf[first] = firstSlot;
      slotOf[second] = secondSlot;
      double changed = roll.fill(booked, slotOf).profit();
      slotOf[first] = firstWas;
      slotOf[second] = secondWas;
      return changed - profit;
    }
  }
}
