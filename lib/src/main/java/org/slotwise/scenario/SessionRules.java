package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Require;

/**
 * How a session is run, whoever is booked into it.
 *
 * @param lateCancellationShare the share of absent patients who cancel late rather than not show
 * @param longWaitMinutes a wait above this counts as long
 */
public record SessionRules(
    Discipline discipline,
    TurnAway turnAway,
    Distribution doctorLateness,
    Emergencies emergencies,
    double lateCancellationShare,
    double longWaitMinutes,
    Prices prices)
    implements Serializable {

  public SessionRules {
    Require.probability("late_cancellation_share", lateCancellationShare);
    Require.nonNegative("long_wait_minutes", longWaitMinutes);
  }
}
