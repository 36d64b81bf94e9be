package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;

/**
 * Walk-ins who arrive as a Poisson process during the session and are seen next.
 *
 * @param secondLeaves whether one who finds another emergency waiting goes elsewhere (Fu, 2013)
 */
public record Emergencies(double perHour, Distribution consultation, boolean secondLeaves)
    implements Serializable {
  public static final Emergencies NONE = new Emergencies(0, new Distribution.Fixed(0), false);

  public Emergencies {
    if (Require.nonNegative("per_hour", perHour) > 60) {
      throw new BadInputException(
          "per_hour is " + perHour + ". Give at most 60 emergencies an hour.");
    }
  }
}
