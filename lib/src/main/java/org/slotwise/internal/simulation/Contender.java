package org.slotwise.internal.simulation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.internal.stages.NightlyPlanners;
import org.slotwise.planning.Conditions;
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
 * @param postponing by practitioner, for those whose desk asks patients to come later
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
    InpatientSlots inpatients,
    Map<String, Postponing> postponing)
    implements Serializable {
  private static final double USUAL_DAY_PRICE = 0.1;
  private static final double USUAL_LEAST_GAIN = 10;

  /** The policy, with what the default settings say of the rest. */
  public static Contender of(Policy policy) {
    return new Contender(
        policy,
        null,
        0,
        USUAL_DAY_PRICE,
        true,
        USUAL_LEAST_GAIN,
        true,
        false,
        InpatientSlots.ANY,
        Map.of());
  }

  /** The same, with a desk that postpones some practitioners' patients. */
  public Contender postponing(Map<String, Postponing> terms) {
    return new Contender(
        policy,
        baseline,
        overbookingRate,
        dayPrice,
        leaveRoom,
        leastGain,
        bookOverdue,
        holdForUrgent,
        inpatients,
        terms);
  }

  /** A baseline's desk, which is made once since it remembers its patterns. Empty for a planner. */
  Optional<Chooser> desk(String practitioner, double usualShow) {
    return Optional.ofNullable(baseline)
        .map(
            name ->
                switch (name) {
                  case FIXED_RATE, BAILEY, BLOCKS, STATIC, DYNAMIC ->
                      new TemplateDesk(
                          name, overbookingRate, usualShow, postponing.get(practitioner));
                  case CALL_IN, CALL_IN_RESTRICTED, CALL_IN_FORECAST ->
                      new CallInDesk(name, usualShow);
                });
  }

  /**
   * One practitioner's planner for one plan.
   *
   * @param replannedFrom the first day to which the next plan may add; null if none will
   */
  Chooser planner(
      String practitioner, @Nullable LocalDate replannedFrom, Supplier<Backlog> backlog) {
    return NightlyPlanners.of(
        policy.planner(),
        policy.options(),
        leaveRoom ? replannedFrom : null,
        backlog,
        postponing.get(practitioner));
  }

  /** Null if the practitioner's desk postpones nobody. The published policy follows every rule. */
  @Nullable Postponer postponer(String practitioner, Conditions believed) {
    Postponing terms = postponing.get(practitioner);
    return terms == null ? null : new Postponer(terms, believed, baseline == Baseline.DYNAMIC);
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
