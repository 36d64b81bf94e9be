package org.slotwise.checking;

import java.util.List;
import java.util.function.BiFunction;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.check.Finding;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.entry.StablePlanner;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.ForeignPlanner;
import org.slotwise.internal.stages.AuditedPlanner;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/**
 * Finds the rules that a plan breaks. Each finding starts with the rule's name, and names a time,
 * never a patient.
 */
public final class PlanChecker {
  private PlanChecker() {}

  /** The rules that a week's plan breaks, of those that the named planner promises to keep. */
  public static List<String> check(Caseload week, Plan plan, PlannerName name) {
    return findings(week, plan, name).stream().map(Finding::toString).toList();
  }

  /** The planner, made to throw {@link IllegalStateException} rather than return a bad plan. */
  public static Planner guarding(Planner planner, PlannerName name) {
    return guarding(planner, (week, plan) -> findings(week, plan, name));
  }

  /**
   * Guards a planner of the caller's own only in what holds however patients were chosen: each is
   * waiting, can come, and is in one place. Slotwise's own planners are held to all their rules.
   */
  public static Planner guardingTimes(Planner planner) {
    return guarding(planner, TeamChecker::checkPatients);
  }

  private static List<Finding> findings(Caseload week, Plan plan, PlannerName name) {
    // The planner's own options are unknown here, so allow the smallest sessions that they could
    // set.
    PlannerOptions usual = PlannerOptions.DEFAULT;
    PlannerOptions options =
        new PlannerOptions(
            usual.mostChoices(),
            usual.stepMinutes(),
            usual.scenarios(),
            1,
            usual.waiting(),
            usual.order(),
            false);
    return TeamChecker.checkWeek(week, plan, name.planner(options));
  }

  private static Planner guarding(
      Planner planner, BiFunction<Caseload, Plan, List<Finding>> rules) {
    if (planner instanceof Chooser own) {
      return audited(own);
    }
    if (planner instanceof StablePlanner stable && !(stable.planner() instanceof ForeignPlanner)) {
      return new StablePlanner(audited(stable.planner()), stable.whole(), stable.lastNight());
    }
    return week -> {
      Plan plan = planner.plan(week);
      TeamChecker.refuse(rules.apply(week, plan));
      return plan;
    };
  }

  private static Chooser audited(Chooser planner) {
    return new AuditedPlanner(
        planner, (team, result) -> TeamChecker.refuse(TeamChecker.check(team, result)));
  }
}
