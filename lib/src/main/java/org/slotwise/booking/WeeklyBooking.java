package org.slotwise.booking;

/**
 * Solves the weekly booking model of Ruiz-Hernández et al. (2019).
 *
 * <p>Without overbookable slots the answer is optimal. With them the search stops within 0.1% of a
 * proven bound, or at a fixed amount of work; the solution carries the bound either way.
 */
public final class WeeklyBooking {
  private static final double TOLERANCE = 1e-3;
  private static final int ROUNDS = 40;
  private static final int STEPS_A_ROUND = 150;

  /** The most candidates times openings that SCIP is given. */
  private static final int THOROUGH_CHOICES = 30_000;

  private static final int QUICK_CHOICES = 1_000;

  private final BookingProblem problem;
  private final Floors floors;
  private Assignment best;
  private double bound;

  private WeeklyBooking(BookingProblem problem) {
    this.problem = problem;
    best =
        SeatFlow.solve(
            problem, Seats.single(problem), problem.firstVisitQuota(), problem.priorityFloor());
    bound = best.value;
    floors =
        new Floors(
            best.filled,
            Math.min(best.firstVisits, problem.firstVisitQuota()),
            Math.min(best.highPriority, problem.priorityFloor()));
  }

  public static BookingSolution solve(BookingProblem problem) {
    return solve(problem, THOROUGH_CHOICES);
  }

  /**
   * The same, but only small weeks go on to SCIP. Under tight caps it can take minutes on a full
   * one.
   */
  public static BookingSolution solveQuickly(BookingProblem problem) {
    return solve(problem, QUICK_CHOICES);
  }

  private static BookingSolution solve(BookingProblem problem, int mostChoices) {
    WeeklyBooking search = new WeeklyBooking(problem);
    if (search.floors.filled() < problem.candidates().size()
        && problem.openings().stream().anyMatch(BookingProblem.Opening::takesTwo)) {
      search.overbook(mostChoices);
    }
    Assignment best = search.best;
    return new BookingSolution(
        best.openingOf,
        best.value,
        Math.max(best.value, search.bound),
        Math.max(0, problem.firstVisitQuota() - best.firstVisits),
        Math.max(0, problem.priorityFloor() - best.highPriority));
  }

  private void overbook(int mostChoices) {
    Assignment relaxed = flow(Seats.relaxed(problem));
    bound = relaxed.value;
    offer(relaxed);
    if (closed()) {
      return;
    }
    improve(Seats.around(problem, relaxed.lowerShow, relaxed.higherShow, 0));
    SlotRelaxation prices = new SlotRelaxation(problem, floors);
    for (int round = 0; round < ROUNDS && !closed(); round++) {
      prices.tighten(STEPS_A_ROUND, best.value);
      bound = Math.min(bound, prices.bound());
      improve(Seats.around(problem, prices.lowerShow, prices.higherShow, 0.5));
    }
    if (!closed()
        && (long) problem.candidates().size() * problem.openings().size() <= mostChoices) {
      BookingProgram.solve(problem, floors, TOLERANCE / 2)
          .ifPresent(
              result -> {
                offer(result.assignment());
                bound = Math.min(bound, result.bound());
              });
    }
  }

  /** Hands each pair's slack to one seat and then the other, for as long as that gains. */
  private void improve(Seats start) {
    Seats seats = start;
    double last = Double.NEGATIVE_INFINITY;
    for (int turn = 0; !closed(); turn++) {
      Assignment found = flow(seats);
      offer(found);
      if (found.value <= last + TOLERANCE / 20 * bound) {
        return;
      }
      last = found.value;
      seats = Seats.around(problem, found.lowerShow, found.higherShow, turn % 2);
    }
  }

  private Assignment flow(Seats seats) {
    return SeatFlow.solve(problem, seats, floors.firstVisits(), floors.highPriority());
  }

  private void offer(Assignment found) {
    if (found.meets(floors) && found.value > best.value) {
      best = found;
    }
  }

  private boolean closed() {
    return bound - best.value <= TOLERANCE * best.value + 1e-9;
  }
}
