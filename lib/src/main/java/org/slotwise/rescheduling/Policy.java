package org.slotwise.rescheduling;

/** How the schedule is updated during the day. */
public enum Policy {
  /** Never. */
  STATIC,
  /** By the best update on the assumption that it is the last. Needs exact tables. */
  MYOPIC,
  /** Optimally. Needs exact tables. */
  DYNAMIC,
  /** By moves that pay even if none follows, so never worse than static. For any size. */
  LOOK_AHEAD
}
