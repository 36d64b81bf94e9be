package org.slotwise.planning;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Require;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/**
 * How the planners go about their work.
 *
 * @param mostChoices the budget for a week: shortlisted requests times places
 * @param stepMinutes times off the slot grid are multiples of this from the session's start
 * @param scenarios how many the sampling planners optimise over
 * @param patientsPerSession how many {@code saa} and {@code spacing} book in all; null for one a
 *     slot
 * @param capacity whether {@code spacing} lets the capacity model choose that number
 */
public record PlannerOptions(
    long mostChoices,
    int stepMinutes,
    int scenarios,
    @Nullable Integer patientsPerSession,
    SpacingProblem.Waiting waiting,
    Sequence order,
    boolean capacity)
    implements Serializable {
  public static final PlannerOptions DEFAULT =
      new PlannerOptions(
          5_000_000, 5, 1000, null, SpacingProblem.Waiting.LINEAR, Sequence.BEST, false);

  public PlannerOptions {
    Require.positive("step_minutes", stepMinutes);
    Require.positive("scenarios", scenarios);
  }
}
