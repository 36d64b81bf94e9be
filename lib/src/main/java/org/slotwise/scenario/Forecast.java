package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/** The sums over many scenarios of one lineup, from which means and standard errors follow. */
public final class Forecast implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] sums = new double[Measure.values().length];
  private final double[] squares = new double[sums.length];
  private final double[] timesOutpatients = new double[sums.length];
  private final OvertimeHistogram overtime = new OvertimeHistogram();
  private final double[] waitSums;
  private final long[] timesSeen;
  private long scenarios;

  Forecast(int patients) {
    waitSums = new double[patients];
    timesSeen = new long[patients];
  }

  /** Plays {@code scenarios} scenarios drawn from {@code seed}. */
  public static Forecast of(Lineup lineup, long seed, int scenarios) {
    return Comparison.of(lineup, lineup, seed, scenarios).plan();
  }

  void add(SessionPlayer played) {
    double outpatients = played.get(Measure.OUTPATIENTS_SEEN);
    for (int m = 0; m < sums.length; m++) {
      double value = played.measures[m];
      sums[m] += value;
      squares[m] += value * value;
      timesOutpatients[m] += value * outpatients;
    }
    for (int i = 0; i < waitSums.length; i++) {
      // An absent patient's -1 cancels out, without a branch.
      int absent = Branchless.negative(played.waits[i]);
      waitSums[i] += played.waits[i] + absent;
      timesSeen[i] += 1 - absent;
    }
    overtime.add(played.get(Measure.OVERTIME));
    scenarios++;
  }

  /** Adds the first {@code count} scenarios of a batch. */
  void add(BatchPlayer played, int count) {
    for (int m = 0; m < sums.length; m++) {
      add(m, played.measures[m], played.get(Measure.OUTPATIENTS_SEEN), count);
    }
    for (BatchPlayer.Patient patient : played.patients) {
      waitSums[patient.place] += sum(patient.waits, count);
      timesSeen[patient.place] += (long) sum(patient.seen, count);
    }
    double[] overtimes = played.get(Measure.OVERTIME);
    for (int s = 0; s < count; s++) {
      overtime.add(overtimes[s]);
    }
    scenarios += count;
  }

  private void add(int measure, double[] values, double[] outpatients, int count) {
    double sum = sums[measure];
    double square = squares[measure];
    double product = timesOutpatients[measure];
    for (int s = 1; s < count; s += 2) {
      double one = values[s - 1];
      double other = values[s];
      sum += one + other;
      square += one * one + other * other;
      product += one * outpatients[s - 1] + other * outpatients[s];
    }
    if (count % 2 == 1) {
      double last = values[count - 1];
      sum += last;
      square += last * last;
      product += last * outpatients[count - 1];
    }
    sums[measure] = sum;
    squares[measure] = square;
    timesOutpatients[measure] = product;
  }

  /** Four at a time, since each addition to the sum waits for the one before. */
  private static double sum(double[] values, int count) {
    double sum = 0;
    int s = 0;
    for (; s < count - 3; s += 4) {
      sum += (values[s] + values[s + 1]) + (values[s + 2] + values[s + 3]);
    }
    for (; s < count; s++) {
      sum += values[s];
    }
    return sum;
  }

  Forecast plus(Forecast other) {
    Forecast merged = new Forecast(waitSums.length);
    for (int m = 0; m < sums.length; m++) {
      merged.sums[m] = sums[m] + other.sums[m];
      merged.squares[m] = squares[m] + other.squares[m];
      merged.timesOutpatients[m] = timesOutpatients[m] + other.timesOutpatients[m];
    }
    for (int i = 0; i < waitSums.length; i++) {
      merged.waitSums[i] = waitSums[i] + other.waitSums[i];
      merged.timesSeen[i] = timesSeen[i] + other.timesSeen[i];
    }
    merged.overtime.add(overtime);
    merged.overtime.add(other.overtime);
    merged.scenarios = scenarios + other.scenarios;
    return merged;
  }

  public long scenarios() {
    return scenarios;
  }

  /** The mean for a session. */
  public Estimate mean(Measure measure) {
    return Estimate.ofMean(scenarios, sums[measure.ordinal()], squares[measure.ordinal()]);
  }

  /** The mean for an outpatient who is seen: a ratio of sums, with the delta method's error. */
  public Estimate perOutpatient(Measure measure) {
    int m = measure.ordinal();
    int seen = Measure.OUTPATIENTS_SEEN.ordinal();
    if (sums[seen] == 0) {
      return new Estimate(0, 0);
    }
    double ratio = sums[m] / sums[seen];
    double residualSquares =
        squares[m] - 2 * ratio * timesOutpatients[m] + ratio * ratio * squares[seen];
    double error = Estimate.ofMean(scenarios, 0, residualSquares).standardError();
    return new Estimate(ratio, error * scenarios / sums[seen]);
  }

  /** The overtime that the given share of days stays within. */
  public Estimate overtimeQuantile(double share) {
    return overtime.quantile(Require.probability("share", share));
  }

  /** The share of days with more overtime than this. */
  public double overtimeChance(double minutes) {
    return overtime.shareAbove(Require.nonNegative("minutes", minutes));
  }

  /** The mean wait of the patient at a place in the lineup, on the days when they are seen. */
  public double meanWait(int place) {
    return timesSeen[place] == 0 ? 0 : waitSums[place] / timesSeen[place];
  }
}
