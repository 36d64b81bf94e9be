package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.ingest.values.Spellings;
import org.slotwise.jobs.ingest.values.Stamp;

/**
 * A row of the calendar: weekly if it has weekdays, otherwise for one date.
 *
 * @param start minutes after local midnight, as is {@code end}, which for a blocked row may be days
 *     later
 * @param blocked whether it takes time away, from any row that it overlaps
 */
record SessionRow(
    String practitionerId,
    Set<DayOfWeek> weekdays,
    @Nullable LocalDate date,
    int start,
    int end,
    int slotMinutes,
    @Nullable String specialty,
    @Nullable String pool,
    boolean blocked,
    Rota rota,
    SlotUse use)
    implements Serializable {

  private static final int DAY = 1440;
  private static final int EVENING = 16 * 60;
  private static final int MORNING = 9 * 60;

  /** A row this long is more likely a session that lacks its slot length than one slot. */
  static final int LONG_SLOT = 120;

  /** A row's times on the clinic's clock, from the midnight that starts {@code date}. */
  record Hours(@Nullable LocalDate date, int from, int to) {}

  static Parsed<SessionRow> read(RowReader row, IngestSettings inputs, ResourceNames resources) {
    Rota rota = Rota.read(row);
    SlotUse use = SlotUse.read(row, inputs, resources);
    boolean blocked = SlotStatus.blocked(row);
    row.require("practitioner_id");
    String practitioner = row.id("practitioner_id");
    LocalDate given = row.date("date");
    Set<DayOfWeek> weekdays = weekdays(row, given);
    Hours hours =
        blocked && row.text("start") == null && row.text("end") == null
            ? new Hours(given, 0, DAY)
            : hours(row, given, weekdays != null, blocked);
    if (hours != null && hours.date() == null && weekdays == null) {
      row.fault("weekday", "weekday and date are both blank. Fill in one.");
    }
    int slot =
        hours == null
            ? 0
            : blocked ? hours.to() - hours.from() : slot(row, hours.to() - hours.from());
    if (row.faulty() || practitioner == null || hours == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    LocalDate date = hours.date();
    return row.result(
        new SessionRow(
            practitioner,
            date == null && weekdays != null ? weekdays : Set.of(),
            date,
            hours.from(),
            hours.to(),
            slot,
            row.text("specialty"),
            row.id("pool"),
            blocked,
            rota,
            use),
        blocked ? "not offered" : date == null ? "weekly" : "dated",
        date == null ? Visit.NO_DAY : (int) date.toEpochDay());
  }

  /** Null if the row gives none. They must agree with its date. */
  static @Nullable Set<DayOfWeek> weekdays(RowReader row, @Nullable LocalDate given) {
    Set<DayOfWeek> weekdays =
        row.read(
            "weekday",
            Spellings::weekdays,
            "a weekday. Write a name such as Mon, or 1 for Monday to 7 for Sunday.");
    if (given != null && weekdays != null && !weekdays.contains(given.getDayOfWeek())) {
      row.fault("weekday", "weekday is not the day on which date falls. Keep one of the two.");
    } else if (given == null && Objects.toString(row.text("weekday"), "").matches("\\d")) {
      row.note("the weekday as a number, read as 1 for Monday to 7 for Sunday");
    }
    return weekdays;
  }

  static @Nullable Hours hours(
      RowReader row, @Nullable LocalDate given, boolean weekly, boolean blocked) {
    row.require("start", "end");
    Times.Written first = row.clock("start");
    Times.Written last = row.clock("end");
    if (first == null || last == null) {
      return null;
    }
    Conventions conventions = row.conventions();
    LocalDate day = given != null || weekly ? given : first.date();
    if (day == null && !conventions.written().equals(conventions.zone())) {
      row.fault(
          "weekday",
          "A weekly row keeps the clinic's own clock. Give it a date, or remove "
              + conventions.settings().key("timezone")
              + ".");
    }
    Stamp start = local(first, day, conventions);
    Stamp end = local(last.last(), day, conventions);
    LocalTime opens = requireNonNull(start.time());
    LocalTime closes = requireNonNull(end.time());
    int from = opens.toSecondOfDay() / 60;
    TwelveHourClock.note(row, first);
    // Some systems end a slot at 09:29:59.
    int to = (closes.toSecondOfDay() + 1) / 60;
    if (day != null
        && (blocked || (given == null && to > 0))
        && first.date() != null
        && last.date() != null) {
      to +=
          DAY
              * (int)
                  Math.min(
                      36_500,
                      ChronoUnit.DAYS.between(
                          requireNonNull(start.date()), requireNonNull(end.date())));
    }
    to = to == 0 && (from > 0 || blocked || first.date() != null) ? DAY : to;
    // An end such as 05:00 after a morning start is a slip for 17:00, not a night.
    boolean night = from >= EVENING && (to > DAY ? to - DAY : to) <= MORNING;
    to += night && to <= from ? DAY : 0;
    if (to <= from) {
      row.fault(
          "end",
          "end ("
              + closes
              + ") is not after start ("
              + opens
              + ").\nWrite times on the 24-hour clock, for example 20:00.");
    } else if (to > DAY && !blocked && !night) {
      row.fault("end", "end is on a later day than start. Give each day a row.");
    }
    // The date moves with the time, unless it came from a column of its own.
    return new Hours(
        day != null && (first.date() == null || day.equals(first.date())) ? start.date() : day,
        from,
        to);
  }

  private static Stamp local(
      Times.Written written, @Nullable LocalDate day, Conventions conventions) {
    Stamp stamp = written.stamp();
    Stamp dated =
        new Stamp(written.date() == null ? day : written.date(), stamp.time(), stamp.offset());
    return (conventions.written().equals(conventions.zone())
            ? dated
            : dated.assuming(conventions.written()))
        .in(conventions.zone());
  }

  private static int slot(RowReader row, int minutes) {
    double slot = row.text("slot_minutes") == null ? minutes : row.number("slot_minutes", 1, DAY);
    if (row.faulty()) {
      return 0;
    }
    if (row.text("slot_minutes") == null && minutes >= LONG_SLOT) {
      row.fault(
          "slot_minutes",
          "slot_minutes is blank, and a row of two hours or more is not taken for one slot. Fill it"
              + " in, or set "
              + row.conventions().settings().key("columns.slot_minutes.sql")
              + " = 30, say.");
    } else if (slot != Math.rint(slot) || slot > minutes) {
      row.fault(
          "slot_minutes",
          "slot_minutes is not a whole number of minutes that fits in the session. Correct it.");
    } else if (minutes % (int) slot != 0) {
      row.note(
          "a slot length that does not divide the session. The minutes left over are not booked");
    }
    return (int) slot;
  }

  /** Whether it holds any of the minutes from one to another of a day. */
  boolean touches(LocalDate day, int from, int to) {
    long shift = date == null ? 0 : DAY * (day.toEpochDay() - date.toEpochDay());
    if (date != null) {
      return start < to + shift && from + shift < end;
    }
    return IntStream.rangeClosed(-1, 1)
        .anyMatch(n -> fallsOn(day.plusDays(n)) && start + n * DAY < to && from < end + n * DAY);
  }

  /** The runs of its slots that no blocked row touches on a day. */
  List<SessionRow> without(List<SessionRow> blocks, LocalDate day) {
    if (blocks.isEmpty()) {
      return List.of(this);
    }
    List<SessionRow> runs = new ArrayList<>();
    int open = start;
    for (int at = start; at < end; at += slotMinutes) {
      int from = at;
      if (blocks.stream()
          .anyMatch(block -> block.touches(day, from, Math.min(end, from + slotMinutes)))) {
        runs.add(between(open, at));
        open = at + slotMinutes;
      }
    }
    runs.add(between(open, end));
    runs.removeIf(run -> run.end - run.start < slotMinutes);
    return runs;
  }

  /** A dated row's like, on another day. */
  SessionRow on(LocalDate day) {
    return new SessionRow(
        practitionerId,
        weekdays,
        day,
        start,
        end,
        slotMinutes,
        specialty,
        pool,
        blocked,
        rota,
        use);
  }

  private SessionRow between(int from, int to) {
    return new SessionRow(
        practitionerId, weekdays, date, from, to, slotMinutes, specialty, pool, blocked, rota, use);
  }

  /** As they are written. */
  List<String> pools() {
    return pool == null
        ? List.of()
        : Stream.of(pool.split(";")).map(String::strip).filter(name -> !name.isEmpty()).toList();
  }

  boolean fallsOn(LocalDate day) {
    return day.equals(date) || (weekdays.contains(day.getDayOfWeek()) && rota.holds(day));
  }

  boolean sharesHoursWith(SessionRow other) {
    return start < other.end && other.start < end;
  }

  /**
   * Whether both are weekly or both dated, and they overlap. A dated row may replace a weekly one.
   */
  boolean clashesWith(SessionRow other) {
    if (blocked || other.blocked) {
      return false;
    }
    if (date != null) {
      return date.equals(other.date) && sharesHoursWith(other);
    }
    boolean sameDay = sharesHoursWith(other) && !Collections.disjoint(weekdays, other.weekdays);
    return (sameDay || end > DAY || other.end > DAY)
        && rota.trialDays(other.rota)
            .anyMatch(
                day ->
                    (sameDay && fallsOn(day) && other.fallsOn(day))
                        || runsInto(other, day)
                        || other.runsInto(this, day));
  }

  private boolean runsInto(SessionRow other, LocalDate day) {
    return end - DAY > other.start && fallsOn(day) && other.fallsOn(day.plusDays(1));
  }
}
