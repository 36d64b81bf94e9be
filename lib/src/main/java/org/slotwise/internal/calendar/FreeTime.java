package org.slotwise.internal.calendar;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** The one answer to whether a time is taken. */
public final class FreeTime {
  private final List<Booking> bookings;

  /** The bookings' numbers in order of time, and each one's start and end in epoch seconds. */
  private final int[] order;

  private final long[] starts;
  private final long[] ends;

  /** The latest end among each booking and those that start before it. */
  private final long[] reach;

  public FreeTime(List<Booking> bookings) {
    this.bookings = List.copyOf(bookings);
    long[] given = bookings.stream().mapToLong(one -> one.slot().start().toEpochSecond()).toArray();
    order =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparingLong(b -> given[b]))
            .mapToInt(Integer::intValue)
            .toArray();
    starts = new long[order.length];
    ends = new long[order.length];
    reach = new long[order.length];
    for (int b = 0; b < order.length; b++) {
      starts[b] = given[order[b]];
      ends[b] = starts[b] + 60L * this.bookings.get(order[b]).slot().minutes();
      reach[b] = Math.max(ends[b], b == 0 ? Long.MIN_VALUE : reach[b - 1]);
    }
  }

  /** The last in order of time that starts before a second; -1 if none does. */
  private int lastBefore(long second) {
    int low = 0;
    int high = starts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < second) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The bookings that take up any of the time, in the order in which they were given. */
  public List<Booking> inTheWay(Slot slot) {
    long from = slot.start().toEpochSecond();
    int last = lastBefore(from + 60L * slot.minutes());
    int first = last + 1;
    while (first > 0 && reach[first - 1] > from) {
      first--;
    }
    if (first >= last) {
      return first > last ? List.of() : List.of(bookings.get(order[first]));
    }
    return IntStream.rangeClosed(first, last)
        .filter(b -> ends[b] > from)
        .map(b -> order[b])
        .sorted()
        .mapToObj(bookings::get)
        .toList();
  }

  public boolean free(Slot slot) {
    long from = slot.start().toEpochSecond();
    int last = lastBefore(from + 60L * slot.minutes());
    return last < 0 || reach[last] <= from;
  }

  /**
   * Whether a patient could be added at this start. A booking that straddles slots shuts them all,
   * since it would clash with a second patient.
   */
  public boolean shareable(Slot slot) {
    return inTheWay(slot).stream()
        .allMatch(
            booking ->
                booking.slot().start().isEqual(slot.start())
                    && booking.slot().minutes() <= slot.minutes());
  }

  /** The sessions' whole slots that no booking touches, in the sessions' order. */
  public List<Opening> openings(List<Session> sessions) {
    return sessions.stream()
        .flatMap(s -> s.slots().stream().filter(this::free).map(slot -> new Opening(s, slot)))
        .toList();
  }

  /** An appointment as a booking, for planning around it. */
  public static Booking asBooking(Appointment appointment) {
    Request request = appointment.request();
    return new Booking(
        appointment.slot(),
        request.visitType(),
        appointment.showProbability(),
        request.group(),
        request.appointmentType(),
        request.inpatient());
  }
}
