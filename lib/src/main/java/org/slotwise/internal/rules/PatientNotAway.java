package org.slotwise.internal.rules;

import java.time.LocalDate;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** No visit is on a day when the patient is away. */
final class PatientNotAway implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    LocalDate from = request.stipulations().awayFrom();
    LocalDate until = request.stipulations().awayUntil();
    return (from == null && until == null)
        || (from != null && opening.slot().end().minusSeconds(1).toLocalDate().isBefore(from))
        || (until != null && opening.date().isAfter(until));
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.PATIENT_AWAY;
  }
}
