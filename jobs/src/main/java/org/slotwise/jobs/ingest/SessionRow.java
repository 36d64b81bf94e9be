package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * A row of the calendar: weekly if it has weekdays, otherwise for one date.
 *
 * @param start minutes after local midnight, as is {@code end}
 */
record SessionRow(
    String practitionerId,
    Set<DayOfWeek> weekdays,
    @Nullable LocalDate date,
    int start,
    int end,
    int slotMinutes,
    @Nullable String specialty,
    @Nullable String pool)
    implements Serializable {

  static Parsed<SessionRow> read(RowReader row) {
    row.require("practitioner_id", "start", "end", "slot_minutes");
    String practitioner = row.id("practitioner_id");
    LocalDate date = row.date("date");
    Set<DayOfWeek> weekdays =
        row.read(
            "weekday",
            Spellings::weekdays,
            "a weekday. Write a name such as Mon, or 1 for Monday to 7 for Sunday.");
    if (date == null && weekdays == null) {
      row.fault("weekday", "weekday and date are both blank. Fill in one.");
    } else if (date != null && weekdays != null && !weekdays.contains(date.getDayOfWeek())) {
      row.fault("weekday", "weekday is not the day on which date falls. Keep one of the two.");
    } else if (date == null && Objects.toString(row.text("weekday"), "").matches("\\d")) {
      row.note("the weekday as a number, read as 1 for Monday to 7 for Sunday");
    }
    LocalTime start = row.clock("start");
    LocalTime end = row.clock("end");
    double slot = row.number("slot_minutes", 1, 1440);
    if (row.faulty() || practitioner == null || start == null || end == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    int from = start.toSecondOfDay() / 60;
    int to = end.equals(LocalTime.MIDNIGHT) && from > 0 ? 1440 : end.toSecondOfDay() / 60;
    if (to <= from) {
      row.fault(
          "end",
          "end ("
              + end
              + ") is not after start ("
              + start
              + ").\nWrite times on the 24-hour clock, for example 20:00.");
    } else if (slot != Math.rint(slot) || slot > to - from) {
      row.fault(
          "slot_minutes",
          "slot_minutes is not a whole number of minutes that fits in the session. Correct it.");
    } else if ((to - from) % (int) slot != 0) {
      row.note(
          "a slot length that does not divide the session. The minutes left over are not"
              + " booked");
    }
    SessionRow session =
        new SessionRow(
            practitioner,
            date == null && weekdays != null ? weekdays : Set.of(),
            date,
            from,
            to,
            (int) slot,
            row.text("specialty"),
            row.text("pool"));
    return row.result(
        row.faulty() ? null : session,
        date == null ? "weekly" : "dated",
        date == null ? Visit.NO_DAY : (int) date.toEpochDay());
  }

  boolean fallsOn(LocalDate day) {
    return day.equals(date) || weekdays.contains(day.getDayOfWeek());
  }

  boolean sharesHoursWith(SessionRow other) {
    return start < other.end && other.start < end;
  }

  /**
   * Whether both are weekly or both dated, and they overlap. A dated row may replace a weekly one.
   */
  boolean clashesWith(SessionRow other) {
    return sharesHoursWith(other)
        && (date == null
            ? !Collections.disjoint(weekdays, other.weekdays)
            : date.equals(other.date));
  }
}
