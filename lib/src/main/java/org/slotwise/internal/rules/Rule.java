package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** One condition on the time that a request may be given, whatever else is proposed. */
public interface Rule {
  boolean allows(Requirements request, Opening opening);

  /** What the desk is told when this rule leaves a request with no time at all. */
  WaitingReason whenItBarsEveryOpening();
}
