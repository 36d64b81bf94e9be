package org.slotwise.internal.check;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.internal.model.LastNight;

/** A published appointment, in its session. */
final class Visit {
  final Listed listed;
  final Sitting sitting;
  final Appointment appointment;
  final Span held;

  /** One slot long, which is what another patient would need there. */
  final Span place;

  Visit(Listed listed, Sitting sitting, Appointment appointment) {
    this.listed = listed;
    this.sitting = sitting;
    this.appointment = appointment;
    held = Span.of(appointment.slot());
    place = Span.of(held.start(), sitting.session.slotMinutes());
  }

  /** The time for which it takes a resource. */
  Span using() {
    int slots = sitting.slotsFor(listed.needs.minutes());
    return Span.of(
        held.start(),
        Math.max(appointment.slot().minutes(), (long) slots * sitting.session.slotMinutes()));
  }

  int member() {
    return sitting.member;
  }

  boolean startsAt(LastNight.Time time) {
    return time.member() == member() && time.start().getEpochSecond() == held.from();
  }

  /** The show probabilities of everyone else who is due at its start, outside a class. */
  List<Double> beside() {
    return sitting.places > 1
        ? List.of()
        : Stream.concat(
                sitting.bookings.stream()
                    .filter(booking -> Span.of(booking.slot()).holds(held.from()))
                    .map(Booking::showProbability),
                sitting.visits.stream()
                    .filter(other -> other != this && other.held.from() == held.from())
                    .map(other -> other.appointment.showProbability()))
            .toList();
  }
}
