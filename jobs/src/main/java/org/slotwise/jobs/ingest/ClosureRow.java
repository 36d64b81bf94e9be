package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.ingest.values.Placeholders;
import org.slotwise.jobs.ingest.values.Stamp;

/**
 * A row of the closures as it was written. What a midnight at its end means depends on the other
 * rows, so {@link #settle} turns them into closures together.
 */
record ClosureRow(ClosureRow.Edge start, ClosureRow.Edge end, Closure.Scope scope)
    implements Serializable {
  /** How a start or an end is given. */
  enum Form {
    DATE,
    /** A date in one column, and a time of day in another. */
    HOURS,
    /** A date and a time in one value, on the clinic's clock. */
    STAMP,
    /** The same with an offset or a zone, as calendar systems write it. */
    INSTANT
  }

  /**
   * One end, on the clinic's clock.
   *
   * @param written the same on the clock that it was written by
   */
  record Edge(LocalDateTime time, LocalDateTime written, Form form) implements Serializable {
    static Edge of(LocalDate day) {
      return new Edge(day.atStartOfDay(), day.atStartOfDay(), Form.DATE);
    }

    LocalDate day() {
      return time.toLocalDate();
    }

    int minute() {
      return time.toLocalTime().toSecondOfDay() / 60;
    }

    boolean stamped() {
      return form == Form.STAMP || form == Form.INSTANT;
    }

    /** An all-day entry is often written from midnight UTC, wherever the clinic is. */
    boolean dayBreaks() {
      return stamped() && written.toLocalTime().toSecondOfDay() < 60;
    }

    boolean dayEnds() {
      return stamped() && !written.toLocalTime().isBefore(LocalTime.of(23, 59));
    }

    Edge asWritten() {
      return new Edge(written, written, form);
    }
  }

  static Parsed<ClosureRow> read(RowReader row, Roster roster) {
    row.require("date");
    Times.Written opens = row.optional(() -> clock(row, "start"));
    Times.Written closes = row.optional(() -> clock(row, "end"));
    Edge start = edge(row, "date", opens, null);
    Edge end =
        edge(
            row,
            "end_date",
            closes == null && (opens == null || opens.until() == null)
                ? null
                : requireNonNull(closes == null ? opens : closes).last(),
            start);
    String practitioner = roster.spelling(row);
    LocalDate today = row.conventions().runDate();
    if (start != null && end != null && Placeholders.tooEarly(end.day(), today)) {
      end = Edge.of(start.day());
    }
    if (start == null
        || end == null
        || Placeholders.tooLate(start.day(), today)
        || Placeholders.tooEarly(end.day(), today)) {
      row.fault("date", "date is a placeholder, not a real date. Correct it.");
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (start.dayBreaks() && (end.dayBreaks() || end.dayEnds() || end.form() == Form.DATE)) {
      start = start.asWritten();
      end = end.asWritten();
    }
    if (end.day().isBefore(start.day())) {
      row.fault("end_date", "end_date is before date. Correct one of the two.");
    }
    if (row.faulty()) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (Placeholders.tooLate(end.day(), today)) {
      row.note(
          "an end_date such as 9999-12-31, so they are closed until further notice. If it means one"
              + " day, leave it blank");
    }
    if (practitioner != null && roster.find(practitioner) == null) {
      row.note("a practitioner who has no calendar, so nothing is closed");
    }
    if (opens != null && end.day().equals(start.day())) {
      TwelveHourClock.note(row, opens);
    }
    Closure.Scope scope = ClosedThings.read(row, practitioner, roster.facilities());
    return row.result(
        new ClosureRow(start, end, scope),
        ClosedThings.counted(scope),
        (int) start.day().toEpochDay());
  }

  /** Null for a date alone, since one column may be mapped to both a date and a time. */
  private static Times.@Nullable Written clock(RowReader row, String column) {
    Times.Written written = row.written(column);
    return written == null || written.stamp().time() == null ? null : written;
  }

  /**
   * Null if it has no real date.
   *
   * @param start for an end, whose day it is on if it has no date of its own
   */
  private static @Nullable Edge edge(
      RowReader row, String column, Times.@Nullable Written clock, @Nullable Edge start) {
    Times.Written dated = row.written(column);
    Edge own = dated == null || dated.date() == null ? null : local(row, dated.stamp(), true);
    Edge day =
        own != null || start == null
            ? own
            : Edge.of(start.dayBreaks() ? start.written().toLocalDate() : start.day());
    if (day == null || clock == null) {
      return day;
    }
    LocalDate date = day.dayBreaks() ? day.written().toLocalDate() : day.day();
    // A time of day may be padded with a date that has nothing to do with the row.
    long apart =
        clock.date() == null ? Long.MIN_VALUE : ChronoUnit.DAYS.between(date, clock.date());
    return apart >= -1 && (apart <= 1 || own == null)
        ? local(row, clock.stamp(), true)
        : local(row, new Stamp(date, clock.stamp().time(), clock.stamp().offset()), false);
  }

  private static Edge local(RowReader row, Stamp stamp, boolean oneValue) {
    LocalDate date = requireNonNull(stamp.date());
    Conventions conventions = row.conventions();
    if (stamp.time() == null || Placeholders.tooLate(date, conventions.runDate())) {
      return Edge.of(date);
    }
    boolean zoned = stamp.offset() != null || !conventions.written().equals(conventions.zone());
    Stamp local = zoned ? stamp.assuming(conventions.written()).in(conventions.zone()) : stamp;
    return new Edge(
        requireNonNull(local.date()).atTime(requireNonNull(local.time())),
        date.atTime(stamp.time()),
        !oneValue ? Form.HOURS : zoned ? Form.INSTANT : Form.STAMP);
  }

  /** The rows as closures, each with a warning if it could be read another way. */
  static List<Parsed<Closure>> settle(
      List<Parsed<ClosureRow>> rows, InputSettings settings, LocalDate today) {
    List<ClosureRow> all = rows.stream().map(Parsed::value).filter(Objects::nonNull).toList();
    // A day's leave that ends at the midnight at which it starts shows that the values are dates.
    boolean dates =
        all.stream()
            .anyMatch(row -> row.endsAtMidnight() && row.start.time().equals(row.end.time()));
    boolean moments =
        !dates && all.stream().anyMatch(row -> row.end.stamped() && row.end.minute() > 0);
    List<Parsed<Closure>> settled = new ArrayList<>();
    for (Parsed<ClosureRow> row : rows) {
      ClosureRow written = row.value();
      if (written == null) {
        settled.add(row.with(null));
        continue;
      }
      boolean continuous =
          requireNonNullElse(settings.continuous(), written.likelyContinuous(dates, moments));
      Parsed<Closure> closure = row.with(written.closure(continuous));
      String doubt = written.doubt(continuous, settings, dates);
      settled.add(
          doubt == null || written.end.day().isBefore(today) ? closure : closure.noting(doubt));
    }
    return settled;
  }

  private boolean endsAtMidnight() {
    return end.form() != Form.DATE && end.minute() == 0;
  }

  private boolean severalDays() {
    return end.day().isAfter(start.day());
  }

  private int to() {
    return end.minute() == 0 || end.minute() == Closure.DAY - 1 ? Closure.DAY : end.minute();
  }

  private boolean likelyContinuous(boolean dates, boolean moments) {
    if (end.stamped() && endsAtMidnight()) {
      return start.minute() > 0 || (!dates && (moments || end.form() == Form.INSTANT));
    }
    return start.stamped() || end.stamped() || to() <= start.minute();
  }

  private Closure closure(boolean continuous) {
    LocalDateTime until =
        end.form() == Form.DATE
                || end.minute() == Closure.DAY - 1
                || (endsAtMidnight() && !severalDays())
            ? end.day().plusDays(1).atStartOfDay()
            : end.time();
    if (continuous && until.isAfter(start.time())) {
      return Closure.between(start.time(), until, scope);
    }
    return to() <= start.minute()
        ? new Closure(start.day(), end.day(), scope, 0, Closure.DAY, false)
        : new Closure(start.day(), end.day(), scope, start.minute(), to(), false);
  }

  private @Nullable String doubt(boolean continuous, InputSettings settings, boolean dates) {
    if (to() <= start.minute() && !(continuous && severalDays())) {
      return "an end that is not after its start, so the whole day is closed";
    }
    if (settings.continuous() != null || !severalDays()) {
      return null;
    }
    String remedy =
        ". Set "
            + settings.key("continuous")
            + " to "
            + continuous
            + " if that is right, or else to "
            + !continuous;
    if (endsAtMidnight() && start.minute() == 0) {
      return dates
          ? null
          : "an end at midnight, read as the "
              + (continuous
                  ? "start of that day, which stays open"
                  : "end of that day, which is closed too")
              + remedy;
    }
    return continuous || (start.minute() == 0 && to() == Closure.DAY)
        ? null
        : "hours on a closure of several days, read as those hours on each day and not as one"
            + " stretch"
            + remedy;
  }
}
