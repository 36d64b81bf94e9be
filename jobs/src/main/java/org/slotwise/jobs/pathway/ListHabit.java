package org.slotwise.jobs.pathway;

import java.io.Serializable;

/**
 * What the booking system does with a request once it is booked.
 *
 * @param left how many left the list as their booking appeared
 * @param stayed how many did not
 */
record ListHabit(long left, long stayed) implements Serializable {
  static final ListHabit UNKNOWN = new ListHabit(0, 0);

  private static final int LEAST_EVIDENCE = 3;
  private static final int LEFT_FOR_EACH_THAT_STAYED = 10;

  ListHabit plus(ListHabit other) {
    return new ListHabit(left + other.left, stayed + other.stayed);
  }

  /** Whether a request that is on the list may be taken to be waiting. */
  boolean clears() {
    return left >= LEAST_EVIDENCE && left >= LEFT_FOR_EACH_THAT_STAYED * stayed;
  }
}
