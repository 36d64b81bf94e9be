package org.slotwise.overbooking;

/**
 * What small changes to a schedule add to its profit. A negative slot means unbooked. A gain that
 * is no more than {@code toBeat} may be understated.
 */
interface Pricing {
  /**
   * Starts from this schedule and returns its profit. Only the first {@code count} of {@code
   * patients} will be asked about. The gain of a change that spans more than {@code reach} slots
   * may be understated, but never overstated.
   */
  double start(int[] slotOf, int[] patients, int count, int reach);

  /** Adds, moves or removes one patient. */
  double move(int patient, int slot, double toBeat);

  /** Exchanges the slots of two booked patients. */
  double swap(int first, int second, double toBeat);

  /** Drops one patient and books another. */
  double replace(int booked, int unbooked, int slot, double toBeat);
}
