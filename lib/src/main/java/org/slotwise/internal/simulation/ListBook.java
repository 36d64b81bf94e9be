package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.internal.futures.Horizon;

/** One list's requests and bookings, as a simulation goes on. */
final class ListBook {
  final SimulatedList start;
  final Map<String, Case> waiting = new LinkedHashMap<>();
  final List<Held> bookings = new ArrayList<>();
  final ListRecords records;

  ListBook(SimulatedList start, Horizon days) {
    this.start = start;
    records = new ListRecords(start.history(), days.lastKnown());
  }

  /** Those whose wait is not over, booked or not. */
  Stream<Case> open() {
    return Stream.concat(waiting.values().stream(), bookings.stream().map(Held::patient).distinct())
        .filter(one -> !one.closed);
  }

  /** Takes the bookings up to a day out of the calendar, and gives them in order of time. */
  List<Held> due(LocalDate day) {
    Predicate<Held> due = one -> !one.day().isAfter(day);
    List<Held> held =
        bookings.stream()
            .filter(due)
            .sorted(Comparator.comparing(Held::appointment, Appointment.BY_TIME))
            .toList();
    bookings.removeIf(due);
    return held;
  }
}
