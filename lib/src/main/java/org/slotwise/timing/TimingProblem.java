package org.slotwise.timing;

import java.io.Serializable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Require;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.scenario.TurnAway;

/**
 * A session whose patients are seen in a fixed order, and whose times are to be chosen.
 *
 * @param minutes the session's length, past which the practitioner is on overtime
 * @param prices only those of waiting, idle time, overtime and turning away are used
 */
public record TimingProblem(double minutes, Prices prices, TurnAway turnAway, TimeBounds bounds)
    implements Serializable {

  public TimingProblem {
    Require.positive("length", minutes);
  }

  /** Whether who is turned away depends on the times, which makes the cost jump. */
  boolean overtakes() {
    return turnAway.rule() == TurnAway.Rule.OVERTAKEN;
  }

  boolean pastGrace(double lateness) {
    return turnAway.rule() == TurnAway.Rule.GRACE && lateness > turnAway.graceMinutes();
  }

  void requireOneEach(String name, int count) {
    if (count != bounds.patients()) {
      throw new BadInputException(
          name
              + " is for "
              + count
              + " patients, but the bounds are for "
              + bounds.patients()
              + ". Give both for the same patients.");
    }
  }
}
