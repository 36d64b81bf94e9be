package org.slotwise.booking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WeeklyBookingTest {
  @Property(tries = 1500, seed = "11")
  void smallWeeksMatchBruteForce(@ForAll long seed) {
    BookingProblem problem = randomWeek(new Random(seed));
    BookingSolution solution = WeeklyBooking.solve(problem);

    List<Totals> all = new ArrayList<>();
    enumerate(problem, new int[problem.candidates().size()], 0, all);
    Totals single =
        all.stream()
            .filter(t -> t.doubled() == 0)
            .max(
                Comparator.comparingInt(Totals::filled)
                    .thenComparingInt(Totals::quotaMet)
                    .thenComparingInt(Totals::floorMet))
            .orElseThrow();
    Predicate<Totals> lawful =
        t ->
            t.filled() == single.filled()
                && t.quotaMet() >= single.quotaMet()
                && t.floorMet() >= single.floorMet();
    double optimum = all.stream().filter(lawful).mapToDouble(Totals::value).max().orElseThrow();
    Totals found = totals(problem, solution.openingOf()).orElseThrow();

    assertThat(found).matches(lawful);
    assertThat(solution.value()).isCloseTo(found.value(), within(1e-9));
    boolean overbookable = problem.openings().stream().anyMatch(BookingProblem.Opening::takesTwo);
    assertThat(solution.value())
        .isBetween(
            optimum - Math.abs(optimum) * (overbookable ? 1e-3 : 1e-6) - 1e-9, optimum + 1e-9);
    assertThat(solution.bound()).isGreaterThanOrEqualTo(optimum - 1e-4);
    assertThat(solution.firstVisitShortfall())
        .isEqualTo(problem.firstVisitQuota() - found.quotaMet());
    assertThat(solution.priorityShortfall()).isEqualTo(problem.priorityFloor() - found.floorMet());
  }

  @Test
  void theQuotaIsRoundedUpInDecimalArithmetic() {
    assertThat(BookingProblem.firstVisitsWanted(0.07, 100)).isEqualTo(7);
    assertThat(BookingProblem.firstVisitsWanted(0.3, 8)).isEqualTo(3);
  }

  @Test
  void onlyTheStrictRuleKeepsLowPriorityOutWhenAFirstVisitMeetsBothFloors() {
    List<BookingProblem.Candidate> candidates =
        List.of(
            new BookingProblem.Candidate(50, true, true, new double[] {0.9, 0.8}),
            new BookingProblem.Candidate(50, false, true, new double[] {0.2, 0.2}),
            new BookingProblem.Candidate(50, false, false, new double[] {0.9, 0.9}));
    List<BookingProblem.Opening> slots = Collections.nCopies(2, BookingProblem.Opening.SINGLE);

    assertThat(
            WeeklyBooking.solve(BookingProblem.of(slots, candidates, 1, PriorityRule.QUOTA, 0))
                .openingOf())
        .containsExactly(0, BookingSolution.NONE, 1);
    assertThat(
            WeeklyBooking.solve(BookingProblem.of(slots, candidates, 1, PriorityRule.STRICT, 0))
                .openingOf())
        .containsExactly(0, 1, BookingSolution.NONE);
  }

  private record Totals(double value, int filled, int doubled, int quotaMet, int floorMet) {}

  private static BookingProblem randomWeek(Random random) {
    int slots = 1 + random.nextInt(4);
    boolean overbooks = random.nextBoolean();
    double unavailable = random.nextBoolean() ? 0 : 0.4;
    List<BookingProblem.Opening> openings = new ArrayList<>();
    for (int s = 0; s < slots; s++) {
      openings.add(
          overbooks && random.nextInt(3) > 0
              ? new BookingProblem.Opening(
                  0.7 + random.nextInt(11) / 10.0,
                  random.nextInt(4) == 0 ? random.nextDouble() : Double.NaN)
              : BookingProblem.Opening.SINGLE);
    }
    double firstVisitFee = random.nextBoolean() ? 70 : 20;
    List<BookingProblem.Candidate> candidates = new ArrayList<>();
    for (int i = random.nextInt(7); i > 0; i--) {
      boolean first = random.nextBoolean();
      candidates.add(
          new BookingProblem.Candidate(
              first ? firstVisitFee : 50,
              first,
              random.nextBoolean(),
              IntStream.range(0, slots)
                  .mapToDouble(
                      s ->
                          random.nextDouble() < unavailable
                              ? Double.NaN
                              : random.nextInt(21) / 20.0)
                  .toArray()));
    }
    return BookingProblem.of(
        openings,
        candidates,
        random.nextInt(slots + 1),
        PriorityRule.values()[random.nextInt(2)],
        random.nextInt(3) * 10);
  }

  private static void enumerate(
      BookingProblem problem, int[] openingOf, int next, List<Totals> all) {
    if (next == openingOf.length) {
      totals(problem, openingOf).ifPresent(all::add);
      return;
    }
    for (int s = BookingSolution.NONE; s < problem.openings().size(); s++) {
      if (s == BookingSolution.NONE || !Double.isNaN(problem.show(next, s))) {
        openingOf[next] = s;
        enumerate(problem, openingOf, next + 1, all);
      }
    }
  }

  /** Empty if a slot holds more than it may. */
  private static Optional<Totals> totals(BookingProblem problem, int[] openingOf) {
    double value = 0;
    int filled = 0;
    int doubled = 0;
    int first = 0;
    int high = 0;
    for (int s = 0; s < problem.openings().size(); s++) {
      BookingProblem.Opening opening = problem.openings().get(s);
      int count = opening.free() ? 0 : 1;
      double sum = opening.free() ? 0 : opening.heldShow();
      for (int i = 0; i < openingOf.length; i++) {
        if (openingOf[i] == s) {
          BookingProblem.Candidate candidate = problem.candidates().get(i);
          count++;
          sum += candidate.show()[s];
          value += candidate.fee() * candidate.show()[s];
          first += candidate.firstVisit() ? 1 : 0;
          high += candidate.highPriority() ? 1 : 0;
        }
      }
      if (count > 2 || (count == 2 && !(sum <= opening.maxShowSum() + 1e-9))) {
        return Optional.empty();
      }
      filled += opening.free() && count > 0 ? 1 : 0;
      doubled += count / 2;
    }
    return Optional.of(
        new Totals(
            value - doubled * problem.overbookingCost(),
            filled,
            doubled,
            Math.min(first, problem.firstVisitQuota()),
            Math.min(high, problem.priorityFloor())));
  }
}
