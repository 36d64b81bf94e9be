package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.List;
import org.slotwise.clinic.BadInputException;

/** A list in the form in which it is played. */
final class PlayedList {
  /** The kind of slot of the requests that no session suits. */
  static final String NO_SLOT = "none";

  private static final int MOST_REQUESTS = 2_000_000;
  private static final int MOST_CELLS = 1 << 25;

  final ListCase list;
  final ListFuture.Asked asked;
  final Horizon horizon;
  final Lanes lanes;
  final Routes routes;
  final Waiters waiters;
  final Vacancies vacancies;

  final Daybook book;
  private final Play play;

  PlayedList(ListCase list, ListFuture.Asked asked) {
    this.list = list;
    this.asked = asked;
    horizon = list.horizon();
    lanes = new Lanes(list);
    if (list.arrivals().aWeek() * horizon.weeks() > MOST_REQUESTS
        || lanes.places.length > MOST_CELLS
        || lanes.count > Character.MAX_VALUE) {
      throw new BadInputException(
          "It would have more than 2 million requests, or too many kinds of session, to play. Lower"
              + " forecast.weeks, or check planner.requests_a_week.");
    }
    routes = new Routes(list, lanes);
    Track[] tracks = new Track[routes.routes.size()];
    Arrays.setAll(tracks, number -> new Track(number, routes.routes.get(number)));
    waiters = new Waiters(list, routes, tracks);
    vacancies = new Vacancies(list, lanes, routes);
    book = new Daybook(horizon, lanes, routes, tracks, vacancies);
    play = new Play(list, routes, tracks, waiters, book);
  }

  /** Plays futures to the horizon, and tells the watcher as each ends. */
  void play(Vacancies calendar, List<Future> futures, Runnable watcher) {
    play(calendar, futures, horizon.days() - 1, watcher);
  }

  void play(Vacancies calendar, List<Future> futures, int lastDay, Runnable watcher) {
    book.open(calendar);
    for (Future future : futures) {
      play.one(future, lastDay);
      watcher.run();
    }
  }

  /** Only who is late in them. */
  Lateness lateness(Vacancies calendar, List<Future> futures) {
    Lateness lateness = new Lateness(this, false);
    play(calendar, futures, lateness::add);
    return lateness;
  }

  String slotType(Route route) {
    return route.home() < 0 ? NO_SLOT : lanes.lane(route.home()).slotType();
  }

  /** The first on which the calendar can be changed. */
  int firstOpenDay() {
    return 7 * asked.leadWeeks();
  }
}
