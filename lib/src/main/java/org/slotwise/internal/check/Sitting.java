package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;

/** One member's session, and everyone in it. */
final class Sitting {
  final int member;
  final Session session;
  final Span span;
  final LocalDate monday;

  /** Whether it is after the last day planned. */
  final boolean later;

  /** How many patients are seen together. */
  final int places;

  final List<Booking> bookings;
  final List<Visit> visits = new ArrayList<>();

  Sitting(int member, Session session, boolean later, List<Booking> all, Layout layout) {
    this.member = member;
    this.session = session;
    this.later = later;
    span = Span.of(session);
    places =
        layout.near(span.date()).stream()
            .filter(one -> Span.of(one.span()).meets(span))
            .mapToInt(one -> one.provision().places())
            .max()
            .orElse(1);
    monday = span.date().minusDays(span.date().getDayOfWeek().getValue() - 1);
    bookings = all.stream().filter(booking -> Span.of(booking.slot()).meets(span)).toList();
  }

  int slots() {
    return (int) ((span.to() - span.from()) / (60L * session.slotMinutes()));
  }

  /** The whole slot at a position, from 0. */
  Span slot(int position) {
    return Span.of(
        session.start().plusMinutes((long) position * session.slotMinutes()),
        session.slotMinutes());
  }

  /** The position of the whole slot that starts at a second, if one does. */
  OptionalInt positionOf(long second) {
    long length = 60L * session.slotMinutes();
    long offset = second - span.from();
    return offset >= 0 && offset % length == 0 && offset / length < slots()
        ? OptionalInt.of((int) (offset / length))
        : OptionalInt.empty();
  }

  int slotsFor(int minutes) {
    return Math.max(1, (int) Math.ceil((double) minutes / session.slotMinutes()));
  }

  int patients() {
    return bookings.size() + visits.size();
  }

  /**
   * Whether a class has a place throughout a time, beside its bookings and the visits that stay.
   */
  boolean hasPlace(Span time, Predicate<Visit> stays) {
    return time.hasRoom(
        Stream.concat(
                bookings.stream().map(one -> Span.of(one.slot())),
                visits.stream().filter(stays).map(one -> one.held))
            .toList(),
        minute -> places);
  }
}
