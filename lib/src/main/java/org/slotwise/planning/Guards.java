package org.slotwise.planning;

import java.io.Serializable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Limits;

/**
 * How far a planner that chooses its own overbooking may go, whatever the prices. An infinite value
 * lifts a guard. No guard leaves a slot without its one patient.
 *
 * @param atOnce the most patients who are told to come at one time, bookings included
 * @param waitMinutes the most that any one patient of an overbooked session is expected to wait
 * @param overtimeMinutes the most that such a session is expected to run over
 */
public record Guards(double atOnce, double waitMinutes, double overtimeMinutes)
    implements Serializable {
  public static final Guards NONE =
      new Guards(Limits.UNLIMITED, Limits.UNLIMITED, Limits.UNLIMITED);

  public Guards {
    if (!(atOnce >= 1 && waitMinutes >= 0 && overtimeMinutes >= 0)) {
      throw new BadInputException(
          "The guards are "
              + atOnce
              + ", "
              + waitMinutes
              + " and "
              + overtimeMinutes
              + ". Give at least one patient at once, and no minutes below zero.");
    }
  }
}
