package org.slotwise.internal.rules;

import java.time.LocalDate;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A visit comes early enough for the booking that follows it to stand. */
final class BeforeLaterBooking implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    LocalDate by = request.commitments().links().by();
    return by == null || !opening.date().isAfter(by);
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.NO_SLOT_FITS;
  }
}
