package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/**
 * When a patient who comes is too late to be seen (Asadi et al., 2019).
 *
 * @param graceMinutes how late a patient may be under {@link Rule#GRACE}
 */
public record TurnAway(Rule rule, double graceMinutes) implements Serializable {
  public static final TurnAway NEVER = new TurnAway(Rule.NONE, 0);

  /** The three rules. */
  public enum Rule {
    /** Nobody is turned away. */
    NONE,
    /** Whoever is later than the grace period. */
    GRACE,
    /** Whoever is late, if the next patient shows, is late too, and arrives strictly first. */
    OVERTAKEN
  }

  public TurnAway {
    Require.nonNegative("grace", graceMinutes);
  }
}
