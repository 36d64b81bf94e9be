package org.slotwise.jobs.predict.model;

/** Between probabilities and log odds, with the same bits on every machine. */
public final class Odds {
  /** No patient is certain to come or to stay away, whatever a small leaf says. */
  private static final double MARGIN = 0.005;

  private Odds() {}

  public static double logOf(double probability) {
    double p = Math.min(1 - MARGIN, Math.max(MARGIN, probability));
    return StrictMath.log(p / (1 - p));
  }

  public static double probability(double logOdds) {
    return Math.min(1 - MARGIN, Math.max(MARGIN, 1 / (1 + StrictMath.exp(-logOdds))));
  }

  public static double logLoss(double probability, boolean showed) {
    return -StrictMath.log(showed ? probability : 1 - probability);
  }
}
