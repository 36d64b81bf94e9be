package org.slotwise.internal.rules;

import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** An appointment overlaps none of the patient's others. */
final class OnePlaceAtATime implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    for (Slot other : request.commitments().busy()) {
      if (other.overlaps(opening.slot())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.CLASH;
  }
}
