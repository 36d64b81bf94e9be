package org.slotwise.internal.rules;

import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** An inpatient goes only to the end of a session that the clinic chose. */
record InpatientsInTheirPlace(InpatientSlots inpatients) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    if (!request.inpatient()) {
      return true;
    }
    Session session = opening.session();
    int slot = session.slotMinutes();
    double position = session.minutesTo(opening.slot().start()) / slot;
    int own = request.slotsIn(session);
    int open = inpatients.slots();
    return switch (inpatients.place()) {
      case ANY -> true;
      case FIRST -> position < open;
      case LAST -> position >= session.minutes() / slot - Math.max(open, own);
      case NONE -> false;
    };
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.NO_INPATIENT_SLOT;
  }
}
