package org.slotwise.checking;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;

/** A stretch of time in epoch seconds, with the checker's own idea of who can come when. */
record Span(long from, long to, ZonedDateTime start) {
  static Span of(Slot slot) {
    return of(slot.start(), slot.minutes());
  }

  static Span of(ZonedDateTime start, long minutes) {
    return new Span(start.toEpochSecond(), start.toEpochSecond() + 60 * minutes, start);
  }

  boolean meets(Span other) {
    return Math.max(from, other.from) < Math.min(to, other.to);
  }

  boolean suits(Request request) {
    LocalDate date = start.toLocalDate();
    if ((request.earliestDate() != null && date.isBefore(request.earliestDate()))
        || (request.latestDate() != null && date.isAfter(request.latestDate()))
        || request.busy().stream().anyMatch(other -> meets(of(other)))) {
      return false;
    }
    List<Availability.Window> windows = request.availability().windows();
    int first = start.toLocalTime().toSecondOfDay() / 60;
    return windows.isEmpty()
        || IntStream.range(first, (int) Math.min(1440, first + (to - from) / 60))
            .allMatch(
                minute ->
                    windows.stream()
                        .anyMatch(
                            w ->
                                w.day() == date.getDayOfWeek()
                                    && w.from() <= minute
                                    && minute < w.to()));
  }
}
