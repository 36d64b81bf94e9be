package org.slotwise.planning;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/**
 * Everything that a planner knows about one practitioner.
 *
 * @param today the date to which waits are counted
 * @param sessions those open to planning, none overlapping another
 * @param seed for planners that sample
 */
public record Caseload(
    LocalDate today,
    List<Session> sessions,
    List<Booking> bookings,
    List<Request> requests,
    ShowProbabilities probabilities,
    BookingRules rules,
    Conditions conditions,
    long seed) {
  public Caseload {
    sessions = sessions.stream().sorted(Comparator.comparing(Session::start)).toList();
    bookings = List.copyOf(bookings);
    requests = requests.stream().sorted(Request.LONGEST_WAIT_FIRST).toList();
  }

  /** The bookings that take up some of a session. */
  public List<Booking> bookingsIn(Session session) {
    Slot span = session.span();
    return bookings.stream().filter(booking -> booking.slot().overlaps(span)).toList();
  }

  /** The slots that no booking touches, in order. */
  public List<Slot> freeSlots() {
    return new Diary(this).free().stream().map(place -> place.slot).toList();
  }

  /** The Sunday that ends the week of the first session. */
  public LocalDate endOfWeek() {
    return endOfWeek(sessions.isEmpty() ? today : sessions.get(0).start().toLocalDate());
  }

  static LocalDate endOfWeek(LocalDate date) {
    return date.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
  }

  /** This caseload with more requests. */
  public Caseload plus(List<Request> more) {
    return narrowedTo(sessions, Stream.concat(requests.stream(), more.stream()).toList());
  }

  /** The patients with more than one request, whose appointments must be kept apart. */
  Set<String> patientsWithSeveral() {
    Set<String> seen = new HashSet<>();
    return requests.stream()
        .map(Request::patientId)
        .filter(patient -> !seen.add(patient))
        .collect(Collectors.toSet());
  }

  /**
   * The time to hold for an appointment off the grid: the visit type's mean consultation, to the
   * nearest step. It is one slot where a longer time would not fit, and stops at the session's end.
   */
  Slot held(Request request, Session session, ZonedDateTime start, int step) {
    double mean = conditions.consultation(request.visitType(), session.slotMinutes()).mean();
    Slot own =
        new Slot(
            start,
            mean == session.slotMinutes()
                ? session.slotMinutes()
                : step * (int) Math.max(1, Math.round(mean / step)));
    boolean fits =
        own.minutes() <= session.slotMinutes()
            || (!own.end().isAfter(session.end())
                && request.canTake(own)
                && bookings.stream().noneMatch(booking -> booking.slot().overlaps(own))
                && requests.stream()
                        .filter(other -> other.patientId().equals(request.patientId()))
                        .count()
                    <= 1);
    return new Slot(
        start,
        Math.min(
            fits ? own.minutes() : session.slotMinutes(),
            session.minutes() - (int) session.minutesTo(start)));
  }

  Caseload narrowedTo(List<Session> someSessions, List<Request> someRequests) {
    return new Caseload(
        today, someSessions, bookings, someRequests, probabilities, rules, conditions, seed);
  }
}
