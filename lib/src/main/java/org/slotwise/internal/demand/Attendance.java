package org.slotwise.internal.demand;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/**
 * How a list's appointments of the last half year ended.
 *
 * @param missed those cancelled too late for the slot to be used again count too
 * @param priorShow the show rate to start from
 */
public record Attendance(
    long attended,
    long missed,
    long cancelled,
    Attendance.Returns afterMiss,
    Attendance.Returns afterCancelling,
    double priorShow)
    implements Serializable {
  private static final double PRIOR_VISITS = 10;
  private static final double MOST_LOST = 0.95;

  /**
   * Of the patients whose request could be followed, how many went on under it. One who is referred
   * again has not, since that is a new request and is counted as one.
   */
  public record Returns(long came, long left) implements Serializable {
    public static final Returns UNKNOWN = new Returns(0, 0);

    /** Until the records show otherwise, everyone comes back. */
    private static final double PRIOR_RETURNS = 4;

    public double share() {
      return (came + PRIOR_RETURNS) / (came + PRIOR_RETURNS + left);
    }

    double draw(UniformRandomProvider random) {
      return beta(came + PRIOR_RETURNS, (double) left, random);
    }

    Returns plus(Returns other) {
      return new Returns(came + other.came, left + other.left);
    }
  }

  /** The chances in one future. A miss is of an appointment that was not cancelled. */
  public record Chances(
      double cancel, double miss, double returnAfterCancelling, double returnAfterMiss) {}

  static Attendance none(double priorShow) {
    return new Attendance(0, 0, 0, Returns.UNKNOWN, Returns.UNKNOWN, priorShow);
  }

  /** As if so many visits had been seen that both shares are certain. */
  public static Attendance certain(double show, double returnShare) {
    long many = 1_000_000_000;
    long came = Math.round(many * show);
    long returned = Math.round(many * returnShare);
    return new Attendance(
        came, many - came, 0, new Returns(returned, many - returned), Returns.UNKNOWN, show);
  }

  public Attendance plus(Attendance other) {
    return new Attendance(
        attended + other.attended,
        missed + other.missed,
        cancelled + other.cancelled,
        afterMiss.plus(other.afterMiss),
        afterCancelling.plus(other.afterCancelling),
        priorShow);
  }

  public double show() {
    return Math.max(
        1 - MOST_LOST, (attended + PRIOR_VISITS * priorShow) / (attended + missed + PRIOR_VISITS));
  }

  /** The share of used slots after which the request needs no other. */
  public double settled() {
    return 1 - (1 - show()) * afterMiss.share();
  }

  /** Chances that the counts could as well have come from. */
  public Chances draw(UniformRandomProvider random) {
    double held = attended + missed + PRIOR_VISITS;
    return new Chances(
        Math.min(MOST_LOST, beta((double) cancelled, held, random)),
        Math.min(MOST_LOST, beta(held * (1 - show()), held * show(), random)),
        afterCancelling.draw(random),
        afterMiss.draw(random));
  }

  private static double beta(double some, double others, UniformRandomProvider random) {
    return some <= 0 ? 0 : others <= 0 ? 1 : ChengBetaSampler.of(random, some, others).sample();
  }
}
