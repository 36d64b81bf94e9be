package org.slotwise.internal.simulation;

import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.SessionRules;
import org.slotwise.simulation.Policy;

/**
 * A way of booking to simulate.
 *
 * @param baseline takes the place of the policy's planner
 * @param overbookingRate the extra patients for each slot, for the baselines that have a fixed rate
 * @param dayPrice what {@code joint} pays to see one patient a day sooner
 * @param leaveRoom whether it allows for later nights adding to a session
 * @param leastGain what changing a standing proposal must gain; null if none is kept
 */
public record Contender(
    Policy policy,
    @Nullable Baseline baseline,
    double overbookingRate,
    double dayPrice,
    boolean leaveRoom,
    @Nullable Double leastGain,
    boolean bookOverdue,
    boolean holdForUrgent,
    InpatientSlots inpatients)
    implements Serializable {
  private static final double USUAL_DAY_PRICE = 0.1;
  private static final double USUAL_LEAST_GAIN = 10;

  /** The policy, with what the default settings say of the rest. */
  public static Contender of(Policy policy) {
    return new Contender(
        policy, null, 0, USUAL_DAY_PRICE, true, USUAL_LEAST_GAIN, true, false, InpatientSlots.ANY);
  }

  /** Gives one practitioner's planner for each plan. */
  Function<Backlog, Chooser> planners(double usualShow) {
    if (baseline == null && policy.planner() == PlannerName.JOINT) {
      return backlog ->
          new JointPlanner(policy.options(), leaveRoom ? backlog : backlog.plannedOnce());
    }
    Chooser planner =
        baseline == null
            ? (Chooser) policy.planner().planner(policy.options())
            : switch (baseline) {
              case FIXED_RATE, BAILEY, BLOCKS, STATIC ->
                  new TemplateDesk(baseline, overbookingRate, usualShow);
              case CALL_IN, CALL_IN_RESTRICTED, CALL_IN_FORECAST ->
                  new CallInDesk(baseline, usualShow);
            };
    return backlog -> planner;
  }

  /** The conditions with the prices that this contender works to. */
  Conditions planned(Conditions real) {
    SessionRules rules = real.rules();
    return new Conditions(
        new SessionRules(
            rules.discipline(),
            rules.turnAway(),
            rules.doctorLateness(),
            rules.emergencies(),
            rules.lateCancellationShare(),
            rules.longWaitMinutes(),
            policy.prices()),
        real.lateness(),
        real.firstVisit(),
        real.followUp(),
        real.variation(),
        real.kinds());
  }
}
