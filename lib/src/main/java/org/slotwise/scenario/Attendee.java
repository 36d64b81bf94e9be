package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/**
 * A patient expected in a session.
 *
 * @param time minutes from the session's start
 * @param inpatient an inpatient is called from the ward, so is never late, and their wait is not
 *     counted
 */
public record Attendee(
    double time,
    double showProbability,
    double fee,
    Distribution lateness,
    Distribution consultation,
    boolean inpatient)
    implements Serializable {

  public Attendee {
    Require.finite("time", time);
    Require.probability("show probability", showProbability);
    Require.nonNegative("fee", fee);
  }

  public Attendee at(double newTime) {
    return new Attendee(newTime, showProbability, fee, lateness, consultation, inpatient);
  }
}
