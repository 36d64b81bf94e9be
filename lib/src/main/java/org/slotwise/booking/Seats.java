package org.slotwise.booking;

import java.util.Arrays;

/**
 * The highest show probability that each opening's main seat and second seat accept. Splitting a
 * cap between two seats turns it into something that a flow can obey.
 */
record Seats(double[] main, double[] second) {
  private static final double CLOSED = -1;

  /** One patient in each free slot, and nobody beside a held one. */
  static Seats single(BookingProblem problem) {
    double[] second = new double[problem.openings().size()];
    Arrays.fill(second, CLOSED);
    return new Seats(
        problem.openings().stream().mapToDouble(o -> o.free() ? 1 : CLOSED).toArray(), second);
  }

  /** Admits every pair within a cap, and some beyond: one of two is at most half their sum. */
  static Seats relaxed(BookingProblem problem) {
    Seats seats = single(problem);
    for (int s = 0; s < seats.main.length; s++) {
      BookingProblem.Opening opening = problem.openings().get(s);
      if (opening.takesTwo()) {
        seats.second[s] =
            opening.roomBeside(opening.free() ? opening.maxShowSum() / 2 : opening.heldShow());
      }
    }
    return seats;
  }

  /**
   * Admits only pairs within the caps. Each is split to suit a pair of show probabilities.
   *
   * @param lower NaN where the slot is to hold one
   * @param slackToLower the share of what a pair leaves of its cap that goes to the second seat
   */
  static Seats around(
      BookingProblem problem, double[] lower, double[] higher, double slackToLower) {
    Seats seats = relaxed(problem);
    for (int s = 0; s < lower.length; s++) {
      BookingProblem.Opening opening = problem.openings().get(s);
      if (!opening.free() || !opening.takesTwo()) {
        continue;
      }
      if (Double.isNaN(lower[s])) {
        seats.second[s] =
            Double.isNaN(higher[s]) ? CLOSED : Math.min(higher[s], opening.roomBeside(higher[s]));
        seats.main[s] = seats.second[s] < 0 ? 1 : higher[s];
      } else {
        double split = lower[s] + slackToLower * (opening.maxShowSum() - lower[s] - higher[s]);
        seats.second[s] = Math.min(split, opening.maxShowSum() / 2) + 1e-12;
        seats.main[s] = opening.roomBeside(seats.second[s]) - 1e-12;
      }
    }
    return seats;
  }
}
