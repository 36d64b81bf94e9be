package org.slotwise.booking;

/** How many high-priority patients a week must take. */
public enum PriorityRule {
  /** The paper's rule. It lets low-priority patients in when a first visit meets both floors. */
  QUOTA,
  /** Keeps low-priority patients out while a high-priority one waits, except to meet the quota. */
  STRICT;

  /** The least number of high-priority patients to book into {@code slots} slots. */
  public int floor(int slots, int quota, int highPriority, int highPriorityFirstVisits) {
    int reserved = this == QUOTA ? quota : Math.max(0, quota - highPriorityFirstVisits);
    return Math.max(0, Math.min(highPriority, slots - reserved));
  }
}
