package org.slotwise.clinic;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the clinic earns and pays, in one currency.
 *
 * @param firstVisit fee for a first visit that takes place
 * @param followUp fee for any other visit that takes place
 * @param overbookingCost charged by weekly booking for each slot that holds two
 * @param waitCost for each minute that a patient waits
 * @param idleCost for each minute that the practitioner waits
 * @param overtimeCost for each minute past the end of the session
 * @param turnedAwayCost for each patient who comes too late to be seen
 */
public record Prices(
    double firstVisit,
    double followUp,
    double overbookingCost,
    double waitCost,
    double idleCost,
    double overtimeCost,
    double turnedAwayCost)
    implements Serializable {

  public Prices {
    Require.nonNegative("first_visit", firstVisit);
    Require.nonNegative("follow_up", followUp);
    Require.nonNegative("overbooking", overbookingCost);
    Require.nonNegative("wait", waitCost);
    Require.nonNegative("idle", idleCost);
    Require.nonNegative("overtime", overtimeCost);
    Require.nonNegative("turned_away", turnedAwayCost);
  }

  /** A visit of unknown type earns the follow-up fee. */
  public double fee(@Nullable VisitType type) {
    return type == VisitType.FIRST ? firstVisit : followUp;
  }
}
