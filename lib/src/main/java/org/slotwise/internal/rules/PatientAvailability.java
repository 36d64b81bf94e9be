package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** The whole appointment falls in times of the week at which the patient can come. */
final class PatientAvailability implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    return request.commitments().availability().allows(opening.slot());
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.NO_SLOT_FITS;
  }
}
