package org.slotwise.internal.planners;

import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Schedule;

/** A planner's own part of the work: filling a week around the claims that are settled. */
public interface Chooser extends Freedom.Declared {
  Plan choose(Week week);

  /** The time to hold for a patient who is given this opening. */
  default Slot held(Week week, Request request, Opening opening) {
    return opening.slot();
  }

  @Override
  default Plan plan(Caseload week) {
    return TeamCase.onlyWeek(Schedule.of(week, this));
  }
}
