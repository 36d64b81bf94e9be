package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A visit that follows another falls in the days that the other's date sets. */
final class AfterEarlierVisit implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    FollowOn followOn = request.commitments().links().followOn();
    return followOn instanceof FollowOn.Window window
        ? !opening.date().isBefore(window.first()) && !opening.date().isAfter(window.last())
        : followOn == FollowOn.Unset.FOLLOWS_NOTHING;
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.FOLLOWS_ANOTHER;
  }
}
