package org.slotwise.internal.claims;

/**
 * What one member's week owes to the queue.
 *
 * @param firstVisitsWanted for the quota, beyond the bookings, long visits and courses
 * @param highPriorityWeeks the wait from which a request new to the plan has high priority
 */
public record WeekTerms(int firstVisitsWanted, long highPriorityWeeks) {
  /** A member's week, by its Sunday in epoch days. */
  public record Key(int member, int sunday) {}
}
