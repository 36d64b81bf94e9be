package org.slotwise.internal.planners;

import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.planning.BookingRules;

/** A chooser that may do to a calendar what another may, and holds the same times. */
public interface ForwardingChooser extends Chooser {
  Chooser like();

  @Override
  default Freedom freedom(BookingRules rules) {
    return like().freedom(rules);
  }

  @Override
  default Slot held(Week week, Request request, Opening opening) {
    return like().held(week, request, opening);
  }
}
