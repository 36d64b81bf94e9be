package org.slotwise.internal.model;

import java.io.Serializable;
import org.slotwise.planning.Guards;

/** One of the {@link Guards} on a planner's own overbooking. */
public enum Guard {
  AT_ONCE,
  WAIT,
  OVERTIME;

  /**
   * That a guard kept a patient out of one member's session.
   *
   * @param start the whole session's, in epoch seconds
   */
  public record Bound(Guard guard, int member, long start) implements Serializable {}
}
