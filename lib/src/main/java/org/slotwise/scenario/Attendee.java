package org.slotwise.scenario;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Require;

/**
 * A patient expected in a session.
 *
 * @param time minutes from the session's start
 * @param inpatient an inpatient is called from the ward, so is never late, and their wait is not
 *     counted
 * @param waitCost for each minute of their wait; null for the session's price, or for an inpatient
 *     none
 */
public record Attendee(
    double time,
    double showProbability,
    double fee,
    Distribution lateness,
    Distribution consultation,
    boolean inpatient,
    @Nullable Double waitCost)
    implements Serializable {

  public Attendee {
    Require.finite("time", time);
    Require.probability("show probability", showProbability);
    Require.nonNegative("fee", fee);
    Require.nonNegative("wait", waitCost == null ? 0 : waitCost);
  }

  /** A patient whose wait has the session's price. */
  public Attendee(
      double time,
      double showProbability,
      double fee,
      Distribution lateness,
      Distribution consultation,
      boolean inpatient) {
    this(time, showProbability, fee, lateness, consultation, inpatient, null);
  }

  /** What a minute of their wait costs at these prices. */
  public double waitCost(Prices prices) {
    return waitCost != null ? waitCost : inpatient ? 0 : prices.waitCost();
  }

  /** The same, less the session's price that is charged for every outpatient's wait. */
  public double surcharge(Prices prices) {
    return waitCost(prices) - (inpatient ? 0 : prices.waitCost());
  }

  public Attendee at(double newTime) {
    return new Attendee(newTime, showProbability, fee, lateness, consultation, inpatient, waitCost);
  }
}
