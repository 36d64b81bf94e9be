package org.slotwise.timing;

import java.util.Arrays;
import org.slotwise.clinic.Prices;
import org.slotwise.numeric.Objective;
import org.slotwise.numeric.QuasiNewton;

/**
 * The mean cost over a sample, with its gradient from one pass forwards and one back. Each maximum
 * in the recursion has its corner rounded over a small width (Nesterov's smoothing), so that the
 * optimiser cannot stall on one.
 *
 * <p>The loops run along the scenarios without a branch, which lets the compiler vectorise them. A
 * patient who is not seen therefore stays in, as one who came long ago, needs no time and never
 * starts to wait.
 */
final class SampleCost implements Objective {
  private static final double NEVER = 1e30;

  /** The share of the cost that rounded corners may hide. */
  private static final double ACCURACY = 2e-5;

  private static final double TOLERANCE = 2e-7;
  private static final int MOST_ROUNDS = 10;

  private final TimingProblem problem;
  private final Sample sample;
  private final int scenarios;
  private final double[][] lateness;
  private final double[][] waitsFrom;
  private final double[][] consultation;
  private final double[][] idling;
  private final double[][] waiting;
  private final double[] free;
  private final double[] waited;
  private final double[] delayPrice;
  private final double[] slopes;
  private final double doctorLateness;
  private final double typicalGap;
  private double work;
  private int turnedAway;
  private double width;

  SampleCost(TimingProblem problem, Sample sample) {
    this.problem = problem;
    this.sample = sample;
    int patients = sample.patients();
    scenarios = sample.scenarios();
    lateness = new double[patients][scenarios];
    waitsFrom = new double[patients][scenarios];
    consultation = new double[patients][scenarios];
    idling = new double[patients][scenarios];
    waiting = new double[patients][scenarios];
    free = new double[scenarios];
    waited = new double[scenarios];
    delayPrice = new double[scenarios];
    slopes = new double[scenarios];
    for (int i = 0; i < patients; i++) {
      for (int s = 0; s < scenarios; s++) {
        boolean tooLate = sample.shows[i][s] && problem.pastGrace(sample.lateness[i][s]);
        turnedAway += tooLate ? 1 : 0;
        place(i, s, sample.shows[i][s] && !tooLate);
      }
      work += sum(consultation[i]);
    }
    doctorLateness = sum(sample.doctorLateness);
    typicalGap = (work > 0 ? work / scenarios : problem.minutes()) / patients;
  }

  private void place(int patient, int scenario, boolean seen) {
    double late = sample.lateness[patient][scenario];
    lateness[patient][scenario] = seen ? late : -NEVER;
    waitsFrom[patient][scenario] = seen && !sample.inpatient[patient] ? positive(late) : NEVER;
    consultation[patient][scenario] = seen ? sample.consultation[patient][scenario] : 0;
  }

  /** Turns away, or takes back, a patient who shows. */
  void setSeen(int patient, int scenario, boolean seen) {
    if (seen != (lateness[patient][scenario] > -NEVER)) {
      place(patient, scenario, seen);
      work += (seen ? 1 : -1) * sample.consultation[patient][scenario];
      turnedAway += seen ? -1 : 1;
    }
  }

  double typicalGap() {
    return typicalGap;
  }

  /** Improves {@code times} in place, with the same patients turned away throughout. */
  void minimise(QuasiNewton optimiser, double[] times) {
    double[] trial = times.clone();
    double best = exactCost(times);
    // Many scenarios smooth the cost by themselves.
    width = typicalGap * Math.max(0.01, Math.min(0.5, 5.0 / scenarios));
    for (int round = 0; round < MOST_ROUNDS && best > 0; round++) {
      double smooth = optimiser.minimise(this, trial, TOLERANCE, 200 + 20 * times.length);
      double exact = exactCost(trial);
      if (exact < best) {
        best = exact;
        System.arraycopy(trial, 0, times, 0, times.length);
      }
      // The smooth optimum is convex in the width, so its tangent at width 0 is a lower bound.
      width *= 1.01;
      double bound = smooth - 100 * (cost(trial) - smooth);
      if (best - bound <= ACCURACY * best) {
        return;
      }
      width /= 5;
    }
  }

  /** The cost with its corners left sharp. */
  double exactCost(double[] times) {
    startDay();
    for (int i = 0; i < times.length; i++) {
      waitExactly(times[i], waitsFrom[i], free, waited);
      seeExactly(times[i], lateness[i], consultation[i], free);
    }
    return total(0);
  }

  @Override
  public double cost(double[] times) {
    startDay();
    for (int i = 0; i < times.length; i++) {
      measureWaits(times[i] - width / 2, waitsFrom[i], free, waiting[i]);
      addRounded(width, waiting[i], waited);
      measureIdling(times[i] + width / 2, lateness[i], free, idling[i]);
      addRounded(width, idling[i], free);
      add(consultation[i], free);
    }
    return total(width);
  }

  @Override
  public double costAndGradient(double[] times, double[] gradient) {
    double cost = cost(times);
    Prices prices = problem.prices();
    for (int s = 0; s < scenarios; s++) {
      double over = capped(positive(free[s] - problem.minutes() + width / 2), width);
      delayPrice[s] = prices.idleCost() + prices.overtimeCost() / width * over;
    }
    for (int i = times.length - 1; i >= 0; i--) {
      chargeIdling(width, idling[i], delayPrice, slopes);
      creditWaits(width, prices.waitCost(), waiting[i], delayPrice, slopes);
      gradient[i] = sum(slopes) / scenarios;
    }
    return cost;
  }

  private void startDay() {
    System.arraycopy(sample.doctorLateness, 0, free, 0, scenarios);
    Arrays.fill(waited, 0);
  }

  /** Idle time is whatever part of the practitioner's day is not work. */
  private double total(double rounding) {
    double bend = rounding > 0 ? 0.5 / rounding : 0;
    double shift = rounding / 2 - problem.minutes();
    double overtime = 0;
    for (int s = 0; s < scenarios; s++) {
      overtime += rounded(positive(free[s] + shift), rounding, bend);
    }
    Prices prices = problem.prices();
    return (prices.waitCost() * sum(waited)
            + prices.idleCost() * (sum(free) - doctorLateness - work)
            + prices.overtimeCost() * overtime
            + prices.turnedAwayCost() * turnedAway)
        / scenarios;
  }

  private static void waitExactly(double time, double[] from, double[] free, double[] waited) {
    for (int s = 0; s < free.length; s++) {
      waited[s] += positive(free[s] - time - from[s]);
    }
  }

  private static void seeExactly(double time, double[] late, double[] length, double[] free) {
    for (int s = 0; s < free.length; s++) {
      free[s] += positive(time + late[s] - free[s]) + length[s];
    }
  }

  private static void measureWaits(double time, double[] from, double[] free, double[] waits) {
    for (int s = 0; s < free.length; s++) {
      waits[s] = positive(free[s] - time - from[s]);
    }
  }

  private static void measureIdling(double time, double[] late, double[] free, double[] idle) {
    for (int s = 0; s < free.length; s++) {
      idle[s] = positive(time + late[s] - free[s]);
    }
  }

  private static void addRounded(double width, double[] values, double[] sums) {
    double bend = 0.5 / width;
    for (int s = 0; s < sums.length; s++) {
      sums[s] += rounded(values[s], width, bend);
    }
  }

  private static void add(double[] values, double[] sums) {
    for (int s = 0; s < sums.length; s++) {
      sums[s] += values[s];
    }
  }

  /** A later time delays everything after it where the practitioner waits for this patient. */
  private static void chargeIdling(double width, double[] idle, double[] price, double[] slopes) {
    double perMinute = 1 / width;
    for (int s = 0; s < slopes.length; s++) {
      slopes[s] = price[s] * capped(idle[s], width) * perMinute;
    }
  }

  /** What the patient's time does not carry of a delay's price passes to the patient before. */
  private static void creditWaits(
      double width, double waitCost, double[] waits, double[] price, double[] slopes) {
    double perMinute = waitCost / width;
    for (int s = 0; s < slopes.length; s++) {
      double slope = slopes[s] - capped(waits[s], width) * perMinute;
      slopes[s] = slope;
      price[s] -= slope;
    }
  }

  /** A parabola up to {@code width}, and from there a line of slope 1. */
  private static double rounded(double value, double width, double bend) {
    double beyond = positive(value - width);
    double within = value - beyond;
    return beyond + within * within * bend;
  }

  private static double capped(double value, double width) {
    return value - positive(value - width);
  }

  /** Cheaper than {@code Math.max}, which must look out for NaN and negative zero. */
  private static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /** Four running sums, because one would wait on each addition. */
  private static double sum(double[] values) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int s = 0;
    for (; s < values.length - 3; s += 4) {
      first += values[s];
      second += values[s + 1];
      third += values[s + 2];
      fourth += values[s + 3];
    }
    for (; s < values.length; s++) {
      first += values[s];
    }
    return first + second + third + fourth;
  }
}
