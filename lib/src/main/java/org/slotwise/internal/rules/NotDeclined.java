package org.slotwise.internal.rules;

import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A time that was declined, cancelled or refused is not proposed, nor one within a slot of it. */
final class NotDeclined implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    long start = opening.slot().start().toEpochSecond();
    for (Slot time : request.commitments().declined()) {
      if (time.minutes() == 1
          && Math.abs(time.start().toEpochSecond() - start)
              < 60L * opening.session().slotMinutes()) {
        return false;
      }
    }
    return !Offers.refused(request.commitments().declined(), start);
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.DECLINED;
  }
}
