package org.slotwise.planning;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.calendar.Weeks;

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
    return new FreeTime(bookings).openings(sessions).stream().map(Opening::slot).toList();
  }

  /** The Sunday that ends the week of the first session. */
  public LocalDate endOfWeek() {
    return Weeks.sundayOf(sessions.isEmpty() ? today : sessions.get(0).start().toLocalDate());
  }

  /** This caseload with more requests. */
  public Caseload plus(List<Request> more) {
    return new Caseload(
        today,
        sessions,
        bookings,
        Stream.concat(requests.stream(), more.stream()).toList(),
        probabilities,
        rules,
        conditions,
        seed);
  }
}
