package org.slotwise.booking;

import java.util.Arrays;

/** Candidates placed in openings, with the totals that the rules and the objective look at. */
final class Assignment {
  final int[] openingOf;
  final double value;
  final int filled;
  final int firstVisits;
  final int highPriority;
  final boolean withinCaps;

  /** The lower and higher show probability among each opening's new patients; NaN for nobody. */
  final double[] lowerShow;

  final double[] higherShow;

  Assignment(BookingProblem problem, int[] openingOf) {
    this.openingOf = openingOf;
    int openings = problem.openings().size();
    lowerShow = new double[openings];
    Arrays.fill(lowerShow, Double.NaN);
    higherShow = lowerShow.clone();
    double total = 0;
    int fills = 0;
    int first = 0;
    int high = 0;
    boolean fits = true;
    for (int i = 0; i < openingOf.length; i++) {
      int s = openingOf[i];
      if (s == BookingSolution.NONE) {
        continue;
      }
      BookingProblem.Opening opening = problem.openings().get(s);
      double show = problem.show(i, s);
      double other = opening.free() ? higherShow[s] : opening.heldShow();
      total += problem.expectedFee(i, s);
      first += problem.candidates().get(i).firstVisit() ? 1 : 0;
      high += problem.candidates().get(i).highPriority() ? 1 : 0;
      if (Double.isNaN(other)) {
        fills++;
        higherShow[s] = show;
      } else {
        total -= problem.overbookingCost();
        fits &= show <= opening.roomBeside(other);
        lowerShow[s] = Math.min(show, other);
        higherShow[s] = Math.max(show, other);
      }
    }
    value = total;
    filled = fills;
    firstVisits = first;
    highPriority = high;
    withinCaps = fits;
  }

  /** Whether this obeys the caps and reaches the floors. */
  boolean meets(Floors floors) {
    return withinCaps
        && filled >= floors.filled()
        && firstVisits >= floors.firstVisits()
        && highPriority >= floors.highPriority();
  }
}
