package org.slotwise.timing;

import java.io.Serializable;
import org.slotwise.clinic.BadInputException;

/**
 * Appointment times, and the means for a session that they give on a sample.
 *
 * @param standardError of the cost. It means something only for times chosen without this sample
 * @param waiting minutes waited by all outpatients together
 */
public record Timetable(
    double[] times,
    double cost,
    double standardError,
    double waiting,
    double idle,
    double overtime,
    double turnedAway)
    implements Serializable {

  public Timetable {
    if (!Double.isFinite(cost)) {
      throw new BadInputException("costs are too large to add up. Give them in a larger unit.");
    }
  }
}
