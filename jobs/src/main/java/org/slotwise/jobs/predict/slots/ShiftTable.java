package org.slotwise.jobs.predict.slots;

import java.util.Arrays;

/**
 * The shifts of one grouping of patients over one aspect of the slot, as posterior means.
 *
 * <p>Each group has a free level of its own, so only differences between its slots count. Bands of
 * a number are joined into runs that share their shifts, and the estimate is averaged over every
 * way to join them: the product partition model of Barry and Hartigan.
 *
 * @param shifts by group and level of the aspect
 * @param information how much each of those cells tells
 * @param certainty the probability that there is any effect
 */
record ShiftTable(double[][] shifts, double[][] information, double certainty) {
  /** The prior odds that the effect changes between two neighbouring bands. */
  private static final double LOG_ODDS_OF_A_BREAK = StrictMath.log(0.07);

  /** Some groups taken as one. Its log likelihood is against having no effect. */
  private record Run(double logLikelihood, double[] shifts) {
    static Run of(double[] score, double[] information, double variance) {
      double plainScore = 0;
      double plainInformation = 0;
      for (int level = 0; level < score.length; level++) {
        plainScore += score[level];
        plainInformation += information[level];
      }
      double[] shifts = new double[score.length];
      if (plainInformation == 0) {
        return new Run(0, shifts);
      }
      double fit = 0;
      double spreads = 1;
      double dampedScore = 0;
      double dampedInformation = 0;
      for (int level = 0; level < score.length; level++) {
        double spread = 1 + variance * information[level];
        fit += variance * score[level] * score[level] / spread;
        spreads *= spread;
        dampedScore += score[level] / spread;
        dampedInformation += information[level] / spread;
      }
      double own = dampedScore / dampedInformation;
      for (int level = 0; level < score.length; level++) {
        shifts[level] =
            variance
                * (score[level] - information[level] * own)
                / (1 + variance * information[level]);
      }
      fit += own * dampedScore - plainScore * plainScore / plainInformation;
      return new Run(
          (fit - StrictMath.log(spreads * dampedInformation / plainInformation)) / 2, shifts);
    }
  }

  /**
   * Fits the cells' sums.
   *
   * @param ordered whether the groups are bands of a number
   * @param none the prior probability that there is no effect
   */
  static ShiftTable fit(double[][] score, double[][] information, boolean ordered, double none) {
    int levels = score[0].length;
    double[][][] bySize = new double[Shrinkage.COUNT][score.length][levels];
    double[] logLikelihoods = new double[Shrinkage.COUNT];
    for (int size = 1; size < Shrinkage.COUNT; size++) {
      double variance = Shrinkage.variance(size);
      logLikelihoods[size] =
          ordered
              ? inRuns(score, information, variance, bySize[size])
              : apart(score, information, variance, bySize[size]);
    }
    double[] posterior = Shrinkage.posterior(logLikelihoods, none);
    double[][] shifts = new double[score.length][levels];
    for (int group = 0; group < shifts.length; group++) {
      for (int size = 1; size < Shrinkage.COUNT; size++) {
        add(shifts[group], bySize[size][group], posterior[size]);
      }
      centre(shifts[group], information[group]);
    }
    return new ShiftTable(shifts, information, 1 - posterior[0]);
  }

  private static double apart(
      double[][] score, double[][] information, double variance, double[][] shifts) {
    double logLikelihood = 0;
    for (int group = 0; group < score.length; group++) {
      Run run = Run.of(score[group], information[group], variance);
      logLikelihood += run.logLikelihood();
      shifts[group] = run.shifts();
    }
    return logLikelihood;
  }

  /** Sums over the partitions of the bands before each run, and of those after it. */
  private static double inRuns(
      double[][] score, double[][] information, double variance, double[][] shifts) {
    int bands = score.length;
    Run[][] runs = new Run[bands][bands + 1];
    for (int from = 0; from < bands; from++) {
      double[] scores = new double[score[0].length];
      double[] informations = new double[scores.length];
      for (int to = from + 1; to <= bands; to++) {
        add(scores, score[to - 1], 1);
        add(informations, information[to - 1], 1);
        runs[from][to] = Run.of(scores, informations, variance);
      }
    }
    double[] before = new double[bands + 1];
    double[] after = new double[bands + 1];
    for (int to = 1; to <= bands; to++) {
      before[to] = Double.NEGATIVE_INFINITY;
      for (int from = 0; from < to; from++) {
        before[to] = Shrinkage.logSum(before[to], before[from] + weight(runs[from][to]));
      }
    }
    for (int from = bands - 1; from >= 0; from--) {
      after[from] = Double.NEGATIVE_INFINITY;
      for (int to = from + 1; to <= bands; to++) {
        after[from] = Shrinkage.logSum(after[from], weight(runs[from][to]) + after[to]);
      }
    }
    for (int from = 0; from < bands; from++) {
      for (int to = from + 1; to <= bands; to++) {
        double chance =
            StrictMath.exp(before[from] + weight(runs[from][to]) + after[to] - after[0]);
        for (int band = from; band < to; band++) {
          add(shifts[band], runs[from][to].shifts(), chance);
        }
      }
    }
    // The partitions' prior weights must add up to one.
    return after[0] - LOG_ODDS_OF_A_BREAK - (bands - 1) * Shrinkage.logSum(0, LOG_ODDS_OF_A_BREAK);
  }

  private static double weight(Run run) {
    return run.logLikelihood() + LOG_ODDS_OF_A_BREAK;
  }

  /** Leaves a group's mean over the slots that it has had to the model of who misses. */
  private static void centre(double[] shifts, double[] information) {
    double total = Arrays.stream(information).sum();
    double mean = 0;
    for (int level = 0; level < shifts.length && total > 0; level++) {
      mean += shifts[level] * information[level] / total;
    }
    for (int level = 0; level < shifts.length; level++) {
      shifts[level] -= mean;
    }
  }

  private static void add(double[] sum, double[] values, double times) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += times * values[i];
    }
  }
}
