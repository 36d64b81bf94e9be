package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** Nobody is seen before their request's earliest date. */
final class NotBeforeEarliestDate implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    return request.dates().earliestDate() == null
        || !opening.date().isBefore(request.dates().earliestDate());
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.TOO_EARLY;
  }
}
