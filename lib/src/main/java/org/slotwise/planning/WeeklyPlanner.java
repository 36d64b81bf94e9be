package org.slotwise.planning;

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

/** Weekly booking on a real calendar: around bookings and urgent requests, within availability. */
record WeeklyPlanner(PlannerOptions options) implements Planner {
  private static final Comparator<BookingProblem.Candidate> STRONGEST_CLAIM_FIRST =
      Comparator.comparing(BookingProblem.Candidate::firstVisit)
          .thenComparing(BookingProblem.Candidate::highPriority)
          .reversed();

  @Override
  public Plan plan(Caseload week) {
    Diary diary = Diary.withUrgent(week);
    List<Diary.Place> open = diary.places.stream().filter(place -> room(place) > 0).toList();
    Shortlist shortlist =
        new Shortlist(week, diary, open, open.stream().mapToInt(WeeklyPlanner::room).sum());
    return book(
        week, diary, shortlist, open, open.stream().map(place -> opening(diary, place)).toList());
  }

  /**
   * Gives one patient to each seat, for planners that decide how many a slot takes by other means.
   */
  Plan fill(Caseload week, Diary diary, List<Diary.Place> seats) {
    return fill(week, diary, new Shortlist(week, diary, seats), seats);
  }

  Plan fill(Caseload week, Diary diary, Shortlist shortlist, List<Diary.Place> seats) {
    return book(
        week,
        diary,
        shortlist,
        seats,
        Collections.nCopies(seats.size(), BookingProblem.Opening.SINGLE));
  }

  private Plan book(
      Caseload week,
      Diary diary,
      Shortlist shortlist,
      List<Diary.Place> places,
      List<BookingProblem.Opening> openings) {
    Prices prices = week.conditions().rules().prices();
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
                        prices.fee(request.visitType()),
                        request.firstVisit(),
                        shortlist.highPriority(request),
                        places.stream()
                            .mapToDouble(
                                place ->
                                    place.suits(request) ? diary.show(request, place) : Double.NaN)
                            .toArray()))
            .toList();
    BookingProblem problem =
        BookingProblem.of(
            openings,
            candidates,
            diary.firstVisitsWanted(),
            week.rules().priorityRule(),
            prices.overbookingCost());
    BookingSolution solution;
    do {
      solution = WeeklyBooking.solveQuickly(problem);
    } while (partPatientsFromThemselves(requests, candidates, places, solution));
    for (int i = 0; i < requests.size(); i++) {
      if (solution.openingOf()[i] != BookingSolution.NONE) {
        diary.book(requests.get(i), places.get(solution.openingOf()[i]));
      }
    }
    return diary.plan(shortlist, solution.firstVisitShortfall(), solution.priorityShortfall());
  }

  /**
   * Where a patient's two requests share a slot, closes it to the one with the weaker claim and
   * says so.
   */
  private static boolean partPatientsFromThemselves(
      List<Request> requests,
      List<BookingProblem.Candidate> candidates,
      List<Diary.Place> places,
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

  private static int room(Diary.Place place) {
    int capacity = !Double.isNaN(place.maxShowSum) && place.shareable() ? 2 : 1;
    return Math.max(0, capacity - place.occupants());
  }

  private static BookingProblem.Opening opening(Diary diary, Diary.Place place) {
    double held =
        place.occupants() == 0
            ? Double.NaN
            : place.bookings.isEmpty()
                ? diary.show(place.requests.get(0), place)
                : place.bookings.get(0).showProbability();
    return new BookingProblem.Opening(place.maxShowSum, held);
  }
}
