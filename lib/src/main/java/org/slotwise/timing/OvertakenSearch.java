package org.slotwise.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.numeric.QuasiNewton;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.scenario.Streams;

/**
 * Iterated local search under the rule {@code overtaken}. Who is turned away depends only on the
 * gaps, so the times fall into cells, inside which the cost is convex and between which it jumps.
 * Shifting runs of patients finds a good cell, and the convex optimiser finds the bottom of it.
 */
final class OvertakenSearch {
  /** Keeps a gap clear of a cell's wall, where rounding would decide who is seen. */
  private static final double CLEARANCE = 1e-7;

  /** Patients played through scenarios, after which no further restart begins. */
  private static final long RESTART_WORK = 100_000_000;

  /** The same, after which a descent ends too. */
  private static final long MOST_WORK = 4_000_000_000L;

  private static final int MOST_RESTARTS = 300;
  private static final int MOST_SWEEPS = 12;
  private static final int FINEST = 64;
  private static final double LEAST_GAIN = 1e-6;

  private final TimeBounds bounds;
  private final Sample sample;
  private final SampleCost cost;
  private final int patients;
  private final int[][] contested;
  private final double[] admittedAt;
  private final double[] trial;
  private long work;

  OvertakenSearch(TimingProblem problem, Sample sample, SampleCost cost) {
    this.sample = sample;
    this.cost = cost;
    bounds = problem.bounds();
    patients = sample.patients();
    contested = new int[patients - 1][];
    Arrays.setAll(
        contested,
        i -> IntStream.range(0, sample.scenarios()).filter(s -> sample.contested(i, s)).toArray());
    admittedAt = new double[patients];
    Arrays.fill(admittedAt, Double.NaN);
    trial = new double[patients];
  }

  double[] from(double[] start) {
    double[] best = start.clone();
    cost.minimise(new QuasiNewton(bounds, cost.typicalGap()), best);
    if (costAt(start) < costAt(best)) {
      best = start.clone();
    }
    if (Arrays.stream(contested).allMatch(scenarios -> scenarios.length == 0)) {
      return best;
    }
    double least = descend(best, cost.typicalGap());
    double[] spread = spreadOut(best);
    double spreadCost = descend(spread, cost.typicalGap());
    if (spreadCost < least) {
      least = spreadCost;
      best = spread;
    }
    UniformRandomProvider random = Streams.open(0);
    for (int restart = 0; restart < MOST_RESTARTS && work < RESTART_WORK; restart++) {
      double[] times = best.clone();
      // Small kicks reach the cells next door, which a descent in long steps would leave again.
      double distance = 2 * cost.typicalGap() / (1 << (restart % 5));
      for (int kick = random.nextInt(3); kick >= 0; kick--) {
        int first = random.nextInt(patients);
        int last = random.nextBoolean() ? first : random.nextInt(first, patients);
        shift(times, first, last, random.nextDouble(-2, 2) * distance);
        System.arraycopy(trial, 0, times, 0, patients);
      }
      double reached = descend(times, restart % 2 == 0 ? distance : distance / 4);
      if (reached < least) {
        least = reached;
        best = times;
      }
    }
    return best;
  }

  /** Gaps at which nobody is overtaken, bounds allowing. Widening them one by one may not pay. */
  private double[] spreadOut(double[] times) {
    double[] spread = new double[patients];
    double[] safe = new double[patients - 1];
    spread[0] = bounds.earliest(0);
    for (int i = 0; i < patients - 1; i++) {
      for (int s : contested[i]) {
        safe[i] = Math.max(safe[i], sample.safeGap(i, s) + CLEARANCE);
      }
      double gap = Math.max(safe[i], times[i + 1] - times[i]);
      spread[i + 1] = Math.max(bounds.earliest(i + 1), spread[i] + gap);
    }
    for (int i = patients - 2; i >= 0; i--) {
      spread[i + 1] = Math.min(spread[i + 1], bounds.latest(i + 1));
      spread[i] = Math.min(spread[i], spread[i + 1] - safe[i]);
    }
    bounds.clamp(spread);
    return spread;
  }

  private double descend(double[] times, double longest) {
    double least = costAt(times);
    for (double distance = longest; distance >= cost.typicalGap() / FINEST; distance /= 2) {
      for (int sweep = 0; sweep < MOST_SWEEPS && work < MOST_WORK; sweep++) {
        double before = least;
        for (int first = 0; first < patients; first++) {
          least = tryShift(times, first, patients - 1, distance, least);
          for (int last = first; last < Math.min(first + 2, patients - 1); last++) {
            least = tryShift(times, first, last, distance, least);
          }
        }
        if (before - least <= 100 * LEAST_GAIN * least) {
          break;
        }
      }
    }
    return settle(times);
  }

  private double tryShift(double[] times, int first, int last, double distance, double least) {
    for (int sign = -1; sign <= 1; sign += 2) {
      shift(times, first, last, sign * distance);
      double reached = Arrays.equals(trial, times) ? least : costAt(trial);
      if (reached < least * (1 - LEAST_GAIN)) {
        System.arraycopy(trial, 0, times, 0, patients);
        return reached;
      }
    }
    return least;
  }

  /** Sets the trial to the times with one run moved, as far as its neighbours allow. */
  private void shift(double[] times, int first, int last, double distance) {
    double back = first == 0 ? distance : times[first - 1] - times[first];
    double forward = last == patients - 1 ? distance : times[last + 1] - times[last];
    System.arraycopy(times, 0, trial, 0, patients);
    for (int i = first; i <= last; i++) {
      trial[i] += distance < 0 ? Math.max(distance, back) : Math.min(distance, forward);
    }
    bounds.clamp(trial);
  }

  /** Moves to the best times that turn away the same patients. */
  private double settle(double[] times) {
    double before = costAt(times);
    double[] leastGap = new double[patients - 1];
    double[] mostGap = new double[patients - 1];
    for (int i = 0; i < patients - 1; i++) {
      double gap = times[i + 1] - times[i];
      mostGap[i] = Double.POSITIVE_INFINITY;
      for (int s : contested[i]) {
        if (sample.overtaken(i, s, times)) {
          mostGap[i] = Math.min(mostGap[i], Math.max(gap, sample.safeGap(i, s) - CLEARANCE));
        } else {
          leastGap[i] = Math.max(leastGap[i], Math.min(gap, sample.safeGap(i, s) + CLEARANCE));
        }
      }
    }
    double[] settled = times.clone();
    cost.minimise(new QuasiNewton(bounds, leastGap, mostGap, cost.typicalGap()), settled);
    double after = costAt(settled);
    if (after < before) {
      System.arraycopy(settled, 0, times, 0, patients);
    }
    return Math.min(before, after);
  }

  private double costAt(double[] times) {
    for (int i = 0; i < patients - 1; i++) {
      if (times[i] != admittedAt[i] || times[i + 1] != admittedAt[i + 1]) {
        for (int s : contested[i]) {
          cost.setSeen(i, s, !sample.overtaken(i, s, times));
        }
      }
    }
    System.arraycopy(times, 0, admittedAt, 0, patients);
    // Short loops have an overhead, which counts as work too.
    work += (long) patients * (sample.scenarios() + 16);
    return cost.exactCost(times);
  }
}
