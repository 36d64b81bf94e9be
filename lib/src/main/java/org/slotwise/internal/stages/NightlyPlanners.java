package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FrontLoading;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.internal.planners.RetimingPlanner;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/**
 * Gives a named planner what it needs to know of later plans, and of the desk's work on the day.
 */
public final class NightlyPlanners {
  private NightlyPlanners() {}

  /**
   * One practitioner's planner for one plan.
   *
   * @param replannedFrom the first day to which the next plan may add; null to leave no room for
   *     one
   * @param backlog asked for only by {@code joint}
   * @param postponing null if the desk asks nobody to come later
   */
  public static Chooser of(
      PlannerName name,
      PlannerOptions options,
      @Nullable LocalDate replannedFrom,
      Supplier<Backlog> backlog,
      @Nullable Postponing postponing) {
    Chooser planner = (Chooser) name.planner(options);
    if (name == PlannerName.JOINT) {
      planner =
          new JointPlanner(
              options, replannedFrom == null ? backlog.get().plannedOnce() : backlog.get());
    } else if (planner instanceof RetimingPlanner retiming) {
      planner = new RetimingPlanner(options, retiming.retimer(), replannedFrom);
    }
    return postponing == null ? planner : new FrontLoading(planner, postponing, replannedFrom);
  }
}
