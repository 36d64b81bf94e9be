package org.slotwise.internal.rules;

import java.time.LocalDate;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A patient who is owed notice is offered no day before it. */
final class FairNotice implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    LocalDate first = request.dates().noticeDay();
    return first == null
        || !opening.date().isBefore(first)
        || opening.slot().start().toInstant().equals(request.dates().excused());
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.TOO_LITTLE_NOTICE;
  }
}
