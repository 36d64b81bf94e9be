package org.slotwise.rescheduling;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/**
 * What it costs to postpone an appointment by one slot, as a share of the cost of waiting a slot.
 *
 * @param decay how fast the cost falls for each slot that the appointment is away
 * @param notice an appointment this many slots away, or fewer, is never moved
 */
public record MovingCost(Curve curve, double decay, int notice) implements Serializable {
  /** How the cost falls with the number of slots that the appointment is away. */
  public enum Curve {
    /** exp(-decay x away). */
    EXPONENTIAL,
    /** max(0, 1 - decay x away). */
    LINEAR,
    /** exp(-decay x (away - notice)). */
    SHIFTED
  }

  public MovingCost {
    Require.nonNegative("decay", decay);
    Require.between("notice", notice, 0, 10_000);
  }

  double share(int away) {
    if (away <= notice) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (curve) {
      case EXPONENTIAL -> StrictMath.exp(-decay * away);
      case LINEAR -> Math.max(0, 1 - decay * away);
      case SHIFTED -> StrictMath.exp(-decay * (away - notice));
    };
  }
}
