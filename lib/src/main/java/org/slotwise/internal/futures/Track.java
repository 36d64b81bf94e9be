package org.slotwise.internal.futures;

/** A route as it is played: who waits on it, and how far a round has searched its days. */
final class Track {
  final int number;
  final Route route;
  final int visits;
  final int slotsARequest;
  final boolean owedNotice;

  /** One for a route of first visits, and otherwise zero. */
  final int firstVisits;

  final Line pressing = new Line();
  final Line routine = new Line();

  /** Through the calendar that is being played. */
  @SuppressWarnings("NullAway.Init") // The daybook gives it one before any future is played.
  Path path;

  /** The steps before and after which it is known to have no room, in {@link #round}. */
  int forward;

  int backward;
  long round;

  Track(int number, Route route) {
    this.number = number;
    this.route = route;
    visits = route.course().visits();
    slotsARequest = route.slotsARequest();
    owedNotice = route.owedNotice();
    firstVisits = route.firstVisit() ? 1 : 0;
  }
}
