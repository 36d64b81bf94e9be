package org.slotwise.internal.futures;

import org.slotwise.clinic.BadInputException;

/** A list in the form in which it is played. */
final class PlayedList {
  /** The kind of slot of the requests that no session suits. */
  static final String NO_SLOT = "none";

  private static final int MOST_REQUESTS = 5_000_000;
  private static final int MOST_CELLS = 1 << 25;

  final ListCase list;
  final ListFuture.Asked asked;
  final Horizon horizon;
  final Lanes lanes;
  final Routes routes;
  final Waiters waiters;
  final Vacancies vacancies;

  /** By route. */
  final int[] slotsARequest;

  PlayedList(ListCase list, ListFuture.Asked asked) {
    this.list = list;
    this.asked = asked;
    horizon = list.horizon();
    lanes = new Lanes(list);
    if (list.arrivals().aWeek() * horizon.weeks() > MOST_REQUESTS
        || lanes.places.length > MOST_CELLS
        || lanes.count > Character.MAX_VALUE) {
      throw new BadInputException(
          "It would have more than 5 million requests, or too many kinds of session, to play. Lower"
              + " forecast.weeks, or check planner.requests_a_week.");
    }
    routes = new Routes(list, lanes);
    waiters = new Waiters(list, routes);
    vacancies = new Vacancies(list, lanes, routes);
    slotsARequest = routes.routes.stream().mapToInt(Route::slotsARequest).toArray();
  }

  Play play(Vacancies start) {
    return new Play(list, lanes, routes, waiters, start);
  }

  String slotType(Route route) {
    return route.home() < 0 ? NO_SLOT : lanes.lane(route.home()).slotType();
  }

  /** The first on which the calendar can be changed. */
  int firstOpenDay() {
    return 7 * asked.leadWeeks();
  }
}
