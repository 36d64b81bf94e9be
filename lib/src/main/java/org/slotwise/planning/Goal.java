package org.slotwise.planning;

import java.util.List;
import org.slotwise.clinic.Limits;

/**
 * What {@code joint} maximises: a week's net value, less a penalty that grows with the square of
 * any excess over a limit. The square lets single moves slide along a limit rather than stick at
 * it.
 *
 * @param stake about a week's fees, which sets the penalty's scale
 */
record Goal(Limits limits, double stake) {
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

  /** The score of a week, of which {@code sessions} are those whose overtime chance may change. */
  double score(Outlook week, List<Outlook> sessions) {
    double penalty =
        GIVE
            * (squared(week.meanWait(), limits.meanWait(), LEAST_MINUTES)
                + squared(week.meanOvertime(), limits.meanOvertime(), LEAST_MINUTES) / 2);
    for (Outlook session : sessions) {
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
    return week.value() - STIFFNESS * stake * penalty;
  }

  double score(List<Outlook> sessions) {
    return score(Outlook.sum(sessions), sessions);
  }

  private static double squared(double figure, double limit, double least) {
    double excess = figure <= limit ? 0 : (figure - limit) / Math.max(limit, least);
    return excess * excess;
  }

  /** How far a week is beyond the limits; zero if it is within them all. */
  double breach(List<Outlook> sessions) {
    return Math.max(0, Outlook.sum(sessions).value() - score(sessions));
  }

  /** Whether the week is near enough to a limit on waiting or overtime to be shaped by it. */
  boolean presses(Outlook week) {
    return week.meanWait() > NEAR * limits.meanWait()
        || week.meanOvertime() > NEAR * limits.meanOvertime()
        || (limits.overtimeChance() < 1 && week.overtimeChance() > NEAR * limits.overtimeChance());
  }

  Goal withoutGroups() {
    return new Goal(limits.withoutGroups(), stake);
  }

  /**
   * The goal to rehearse against so as to meet this one when judged, given both views of one week.
   *
   * @param aimed what that week was rehearsed against
   * @param margin the share of each limit to leave unused
   */
  Goal corrected(Goal aimed, Outlook rehearsed, Outlook judged, double margin) {
    double kept = 1 - margin;
    return new Goal(
        new Limits(
            scaled(
                limits.meanWait() * kept,
                Math.min(aimed.limits.meanWait(), rehearsed.meanWait()),
                judged.meanWait()),
            scaled(
                limits.meanOvertime() * kept,
                Math.min(aimed.limits.meanOvertime(), rehearsed.meanOvertime()),
                judged.meanOvertime()),
            limits.overtimeMinutes(),
            limits.overtimeChance() == 1
                ? 1
                : Math.min(
                    1,
                    scaled(
                        limits.overtimeChance() * kept,
                        rehearsed.overtimeChance(),
                        judged.overtimeChance())),
            scaled(limits.groupWait() * kept, rehearsed.worstGroupWait(), judged.worstGroupWait()),
            Math.max(
                1,
                scaled(
                    limits.groupWaitRatio() * kept,
                    rehearsed.worstGroupRatio(),
                    judged.worstGroupRatio()))),
        stake);
  }

  private static double scaled(double limit, double rehearsed, double judged) {
    return rehearsed > 0 && judged > 0 ? limit * rehearsed / judged : limit;
  }
}
