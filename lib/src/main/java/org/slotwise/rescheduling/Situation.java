package org.slotwise.rescheduling;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A queue and the movable patients to come, as a key. {@code mark} tells apart what else must be.
 */
final class Situation {
  final int queue;
  final int[] movable;
  private final long mark;

  Situation(int queue, int[] movable, long mark) {
    this.queue = queue;
    this.movable = movable;
    this.mark = mark;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Situation that
        && queue == that.queue
        && mark == that.mark
        && Arrays.equals(movable, that.movable);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(movable) * 8191 + queue) * 131 + Long.hashCode(mark);
  }
}
