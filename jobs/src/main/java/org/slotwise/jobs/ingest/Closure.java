package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Days without sessions, for one practitioner or, with none named, for the clinic.
 *
 * @param from minutes after midnight on each of the days, as is {@code to}
 */
record Closure(LocalDate first, LocalDate last, @Nullable String practitionerId, int from, int to)
    implements Serializable {
  private static final int DAY = 1440;

  static Parsed<Closure> read(RowReader row, Roster roster) {
    row.require("date");
    LocalDate first = row.date("date");
    LocalDate last = row.date("end_date");
    String practitioner = roster.spelling(row);
    if (first == null) {
      row.fault("date", "date is a placeholder, not a real date. Correct it.");
    } else if (last != null && last.isBefore(first)) {
      row.fault("end_date", "end_date is before date. Correct one of the two.");
    }
    int from = row.optional(() -> minute(row, "start", 0));
    int to = row.optional(() -> minute(row, "end", DAY));
    if (to != 0 && to <= from) {
      row.note("an end that is not after its start, so the whole day is closed");
    }
    if (row.faulty() || first == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (practitioner != null && roster.find(practitioner) == null) {
      row.note("a practitioner who has no calendar, so nothing is closed");
    }
    return row.result(
        new Closure(
            first,
            last == null ? first : last,
            practitioner,
            to != 0 && to <= from ? 0 : from,
            to <= from ? DAY : to),
        practitioner == null ? "whole clinic" : "one practitioner",
        (int) first.toEpochDay());
  }

  boolean covers(LocalDate day) {
    return !day.isBefore(first) && !day.isAfter(last);
  }

  boolean allDay() {
    return to - from == DAY;
  }

  private static int minute(RowReader row, String column, int otherwise) {
    Times.Written written = row.clock(column);
    return written == null
        ? otherwise
        : requireNonNull(written.stamp().time()).toSecondOfDay() / 60;
  }

  /** A booking without a time is displaced only by a whole day. */
  boolean covers(Visit booking) {
    return covers(LocalDate.ofEpochDay(booking.day()))
        && (allDay()
            || (booking.timed()
                && booking.minuteOfDay() < to
                && booking.minuteOfDay() + Math.max(1, booking.minutes()) > from));
  }

  SessionRow asBlock(LocalDate day) {
    return new SessionRow(
        "", Set.of(), day, from, to, to - from, null, null, true, Rota.ALWAYS, SlotUse.OPEN);
  }
}
