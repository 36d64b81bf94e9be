package org.slotwise.internal.calendar;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** The one answer to whether a time is taken. */
public final class FreeTime {
  private final Map<LocalDate, List<Booking>> byDate = new HashMap<>();

  public FreeTime(List<Booking> bookings) {
    for (Booking booking : bookings) {
      Slot slot = booking.slot();
      // A day either side allows for a booking given in another zone than its session.

      slot.date()
          .minusDays(1)
          .datesUntil(slot.end().toLocalDate().plusDays(2))
          .forEach(date -> byDate.computeIfAbsent(date, unseen -> new ArrayList<>()).add(booking));
    }
  }

  private List<Booking> near(Slot slot) {
    return byDate.getOrDefault(slot.date(), List.of());
  }

  /** The bookings that take up any of the time. */
  public List<Booking> inTheWay(Slot slot) {
    return near(slot).stream().filter(booking -> booking.slot().overlaps(slot)).toList();
  }

  public boolean free(Slot slot) {
    for (Booking booking : near(slot)) {
      if (booking.slot().overlaps(slot)) {
        return false;
      }
    }
    return true;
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
