package org.slotwise.internal.planners;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.slotwise.booking.BookingProblem;
import org.slotwise.booking.BookingSolution;
import org.slotwise.booking.WeeklyBooking;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Freedom;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.PlannerOptions;

/** Weekly booking on a real calendar: around bookings and settled claims, within the rules. */
public record WeeklyPlanner(PlannerOptions options) implements Chooser {
  private static final Comparator<BookingProblem.Candidate> STRONGEST_CLAIM_FIRST =
      Comparator.comparing(BookingProblem.Candidate::firstVisit)
          .thenComparing(BookingProblem.Candidate::highPriority)
          .reversed();

  @Override
  public Freedom freedom(BookingRules rules) {
    return Freedom.onGrid(Freedom.Sharing.CAPPED, Freedom.Choice.SHORTLIST, true);
  }

  @Override
  public Plan choose(Week week) {
    WeekSlots grid = new WeekSlots(week);
    List<WeekSlots.Place> open = grid.places.stream().filter(place -> room(place) > 0).toList();
    Shortlist shortlist =
        new Shortlist(week, grid, open, open.stream().mapToInt(WeeklyPlanner::room).sum());
    return book(
        week, grid, shortlist, open, open.stream().map(place -> opening(grid, place)).toList());
  }

  /**
   * Gives one patient to each seat, for planners that decide how many a slot takes by other means.
   */
  public Plan fill(Week week, WeekSlots grid, List<WeekSlots.Place> seats) {
    return fill(week, grid, new Shortlist(week, grid, seats, seats), seats);
  }

  public Plan fill(Week week, WeekSlots grid, Shortlist shortlist, List<WeekSlots.Place> seats) {
    return book(
        week,
        grid,
        shortlist,
        seats,
        Collections.nCopies(seats.size(), BookingProblem.Opening.SINGLE));
  }

  private Plan book(
      Week week,
      WeekSlots grid,
      Shortlist shortlist,
      List<WeekSlots.Place> places,
      List<BookingProblem.Opening> openings) {
    Prices prices = week.prices();
    List<Request> requests = shortlist.requests();
    if ((long) requests.size() * places.size() > options.mostChoices()) {
      throw new BadInputException(
          requests.size()
              + " shortlisted requests for "
              + places.size()
              + " slots are more than the budget of "
              + options.mostChoices()
              + " choices. Raise planner.max_choices.");
    }

    List<BookingProblem.Candidate> candidates =
        requests.stream()
            .map(
                request ->
                    new BookingProblem.Candidate(
                        week.conditions().fee(request),
                        request.firstVisit(),
                        shortlist.highPriority(request),
                        places.stream()
                            .mapToDouble(
                                place ->
                                    place.suits(request) ? grid.show(request, place) : Double.NaN)
                            .toArray()))
            .toList();
    BookingProblem problem =
        BookingProblem.of(
            openings,
            candidates,
            grid.firstVisitsWanted(),
            week.rules().priorityRule(),
            prices.overbookingCost());
    BookingSolution solution;
    do {
      solution = WeeklyBooking.solveQuickly(problem);
    } while (partPatientsFromThemselves(requests, candidates, places, solution));
    int[] openingOf =
        new Ties(requests, candidates, places, solution.openingOf(), week.rules().priorityRule())
            .broken();
    for (int i = 0; i < requests.size(); i++) {
      if (openingOf[i] != BookingSolution.NONE) {
        grid.book(requests.get(i), places.get(openingOf[i]));
      }
    }
    return grid.plan(
        shortlist::contains, solution.firstVisitShortfall(), solution.priorityShortfall());
  }

  /**
   * Where a patient's two requests share a slot, closes it to the one with the weaker claim and
   * says so.
   */
  private static boolean partPatientsFromThemselves(
      List<Request> requests,
      List<BookingProblem.Candidate> candidates,
      List<WeekSlots.Place> places,
      BookingSolution solution) {
    Set<Map.Entry<String, Slot>> seen = new HashSet<>();
    boolean changed = false;
    for (int i :
        IntStream.range(0, requests.size())
            .boxed()
            .sorted(Comparator.comparing(candidates::get, STRONGEST_CLAIM_FIRST))
            .toList()) {
      int opening = solution.openingOf()[i];
      if (opening != BookingSolution.NONE
          && !seen.add(Map.entry(requests.get(i).patientId(), places.get(opening).slot))) {
        for (int s = 0; s < places.size(); s++) {
          if (places.get(s).slot.equals(places.get(opening).slot)) {
            candidates.get(i).show()[s] = Double.NaN;
          }
        }
        changed = true;
      }
    }
    return changed;
  }

  private static int room(WeekSlots.Place place) {
    int capacity = !Double.isNaN(place.maxShowSum) && place.shareable() ? 2 : 1;
    return Math.max(0, capacity - place.occupants());
  }

  private static BookingProblem.Opening opening(WeekSlots grid, WeekSlots.Place place) {
    double held =
        place.occupants() == 0
            ? Double.NaN
            : place.bookings.isEmpty()
                ? grid.show(place.requests.get(0), place)
                : place.bookings.get(0).showProbability();
    return new BookingProblem.Opening(place.maxShowSum, held);
  }
}
