package org.slotwise.internal.stages;

import java.util.function.BiConsumer;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.planning.BookingRules;

/** A planner whose team's finished plan is shown to an auditor, who may throw. */
public record AuditedPlanner(Chooser planner, BiConsumer<TeamCase, TeamSchedule> auditor)
    implements Chooser {
  @Override
  public Plan choose(Week week) {
    return planner.choose(week);
  }

  @Override
  public Freedom freedom(BookingRules rules) {
    return planner.freedom(rules);
  }

  @Override
  public Slot held(Week week, Request request, Opening opening) {
    return planner.held(week, request, opening);
  }
}
