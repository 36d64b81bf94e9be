package org.slotwise.internal.search;

import java.util.List;
import org.slotwise.clinic.Limits;

/**
 * What {@code joint} maximises: a week's net value, less a penalty that grows with the square of
 * any excess over a limit. The square lets single moves slide along a limit rather than stick at
 * it.
 *
 * @param stake about a week's fees, which sets the penalty's scale
 */
record PenalisedValue(Limits limits, double stake) {
  /** An excess of a tenth costs a fifth of the stake. */
  private static final double STIFFNESS = 20;

  /**
   * The share of that stiffness for the week's mean wait; its mean overtime gets half as much.
   * Every patient added moves them, so a stiff penalty would block each such move. The search
   * overshoots instead, and {@link #corrected} aims lower to allow for it.
   */
  private static final double GIVE = 0.02;

  /** Excess is a share of the limit, or of these where the limit is near zero. */
  private static final double LEAST_MINUTES = 1;

  private static final double LEAST_CHANCE = 0.05;

  private static final double NEAR = 0.9;

  /** The share of the stake that each patient or minute past a guard costs. No fee outweighs it. */
  private static final double GUARD_PRICE = 1;

  /** The score of a week, of which {@code sessions} are those whose overtime chance may change. */
  double score(ExpectedOutcome week, List<ExpectedOutcome> sessions) {
    double penalty =
        GIVE
            * (squared(week.meanWait(), limits.meanWait(), LEAST_MINUTES)
                + squared(week.meanOvertime(), limits.meanOvertime(), LEAST_MINUTES) / 2);
    for (ExpectedOutcome session : sessions) {
      penalty +=
          squared(session.overtimeChance(), limits.overtimeChance(), LEAST_CHANCE)
              / week.sessions();
    }
    double groupWait =
        Double.isFinite(limits.groupWaitRatio())
            ? Math.min(limits.groupWait(), limits.groupWaitRatio() * week.meanWait())
            : limits.groupWait();
    for (int group = 0; group < week.groups(); group++) {
      penalty += squared(week.meanWait(group), groupWait, LEAST_MINUTES);
    }
    double excess = 0;
    for (double past : week.excess()) {
      excess += past;
    }
    return week.value() - STIFFNESS * stake * penalty - GUARD_PRICE * stake * excess;
  }

  double score(List<ExpectedOutcome> sessions) {
    return score(ExpectedOutcome.sum(sessions), sessions);
  }

  private static double squared(double figure, double limit, double least) {
    double excess = figure <= limit ? 0 : (figure - limit) / Math.max(limit, least);
    return excess * excess;
  }

  /** How far a week is beyond the limits; zero if it is within them all. */
  double breach(List<ExpectedOutcome> sessions) {
    return Math.max(0, ExpectedOutcome.sum(sessions).value() - score(sessions));
  }

  /** Whether the week is near enough to a limit on waiting or overtime to be shaped by it. */
  boolean presses(ExpectedOutcome week) {
    return week.meanWait() > NEAR * limits.meanWait()
        || week.meanOvertime() > NEAR * limits.meanOvertime()
        || (limits.overtimeChance() < 1 && week.overtimeChance() > NEAR * limits.overtimeChance());
  }

  PenalisedValue withoutGroups() {
    return new PenalisedValue(limits.withoutGroups(), stake);
  }

  /**
   * The goal to search against so as to meet this one when judged, given both views of one week.
   *
   * @param aimed what that week was searched against
   * @param margin the share of each limit to leave unused
   */
  PenalisedValue corrected(
      PenalisedValue aimed, ExpectedOutcome sampled, ExpectedOutcome judged, double margin) {
    double kept = 1 - margin;
    return new PenalisedValue(
        new Limits(
            scaled(
                limits.meanWait() * kept,
                Math.min(aimed.limits.meanWait(), sampled.meanWait()),
                judged.meanWait()),
            scaled(
                limits.meanOvertime() * kept,
                Math.min(aimed.limits.meanOvertime(), sampled.meanOvertime()),
                judged.meanOvertime()),
            limits.overtimeMinutes(),
            limits.overtimeChance() == 1
                ? 1
                : Math.min(
                    1,
                    scaled(
                        limits.overtimeChance() * kept,
                        sampled.overtimeChance(),
                        judged.overtimeChance())),
            scaled(limits.groupWait() * kept, sampled.worstGroupWait(), judged.worstGroupWait()),
            Math.max(
                1,
                scaled(
                    limits.groupWaitRatio() * kept,
                    sampled.worstGroupRatio(),
                    judged.worstGroupRatio()))),
        stake);
  }

  private static double scaled(double limit, double sampled, double judged) {
    return sampled > 0 && judged > 0 ? limit * sampled / judged : limit;
  }
}
