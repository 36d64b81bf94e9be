package org.slotwise.internal.simulation;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.rescheduling.MovingCost;
import org.slotwise.simulation.Policy;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/** Planners that are quick enough to simulate in a test, and the desk that they work with. */
final class Contenders {
  static final Desk DESK = new Desk(0.8, 0.05, 0.08, Phoning.NONE);
  static final PlannerOptions QUICK =
      new PlannerOptions(
          5_000_000, 5, 128, null, SpacingProblem.Waiting.LINEAR, Sequence.BEST, false);

  static final Postponing POSTPONING = new Postponing(60, MovingCost.Curve.EXPONENTIAL, 0.5, 0.02);

  private Contenders() {}

  static Contender of(Caseload week, PlannerName name, @Nullable Baseline baseline, boolean hold) {
    return new Contender(
        new Policy(name, QUICK, week.rules(), week.conditions().rules().prices()),
        baseline,
        0.15,
        0.1,
        true,
        10.0,
        true,
        hold,
        InpatientSlots.ANY,
        baseline == Baseline.DYNAMIC ? Map.of("ana", POSTPONING) : Map.of());
  }
}
