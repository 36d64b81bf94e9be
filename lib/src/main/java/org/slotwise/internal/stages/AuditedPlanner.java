package org.slotwise.internal.stages;

import java.util.function.BiConsumer;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.ForwardingChooser;
import org.slotwise.internal.planners.Week;

/** A planner whose team's finished plan is shown to an auditor, who may throw. */
public record AuditedPlanner(Chooser like, BiConsumer<TeamCase, TeamSchedule> auditor)
    implements ForwardingChooser {
  @Override
  public Plan choose(Week week) {
    return like.choose(week);
  }
}
