package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** Nobody is seen after their latest date. It applies only where overdue requests are left. */
final class NotAfterLatestDate implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    return request.dates().latestDate() == null
        || !opening.date().isAfter(request.dates().latestDate());
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.LATEST_DATE_PASSED;
  }
}
