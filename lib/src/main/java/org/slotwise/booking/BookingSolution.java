package org.slotwise.booking;

/**
 * Who goes where.
 *
 * @param openingOf each candidate's opening, or {@link #NONE}
 * @param value expected fees less overbooking costs
 * @param bound no booking that obeys the rules is worth more
 */
public record BookingSolution(
    int[] openingOf, double value, double bound, int firstVisitShortfall, int priorityShortfall) {
  public static final int NONE = -1;
}
