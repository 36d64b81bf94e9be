package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.values.Spellings;
import org.slotwise.jobs.ingest.values.Stamp;
import org.slotwise.jobs.ingest.values.StampText;

/**
 * Reads a row's values. A bad one comes back as missing, and the first such fault rejects the row.
 */
final class RowReader {
  /** Systems write such dates where they mean none. */
  private static final LocalDate PLACEHOLDERS_UNTIL = LocalDate.of(1900, 1, 1);

  private final RawRow raw;
  private final Conventions conventions;
  private final List<String> notes = new ArrayList<>(0);
  private @Nullable String faultyColumn;
  private String fault = "";

  RowReader(RawRow raw, Conventions conventions) {
    this.raw = raw;
    this.conventions = conventions;
    if (raw.kind() == RawRow.Kind.MALFORMED) {
      fault("", "The row " + raw.note());
    }
  }

  Conventions conventions() {
    return conventions;
  }

  @Nullable String text(String column) {
    Integer position = conventions.positions().get(column);
    return position == null ? null : raw.cells()[position];
  }

  /** Faults each of the columns that is blank. */
  void require(String... columns) {
    for (String column : columns) {
      if (text(column) == null) {
        fault(column, column + " is blank. Fill it in.");
      }
    }
  }

  @Nullable String id(String column) {
    String id = text(column);
    if (id != null && Spellings.looksRounded(id)) {
      note(
          "a "
              + column
              + " that a spreadsheet seems to have rounded, so different ids may now look alike."
              + " Export that column as text");
    }
    return id;
  }

  /** A value as {@code parser} reads it. Where it cannot, the fault says what is {@code wanted}. */
  <T> @Nullable T read(String column, Function<String, @Nullable T> parser, String wanted) {
    String text = text(column);
    T value = text == null ? null : parser.apply(text);
    if (text != null && value == null) {
      fault(column, column + " is not " + wanted);
    }
    return value;
  }

  /** NaN if missing. */
  double number(String column, int least, int most) {
    String text = text(column);
    Double number = text == null ? null : Spellings.number(text);
    if (number != null && number >= least && number <= most) {
      return number;
    }
    if (text != null) {
      fault(
          column,
          column
              + " is not a number from "
              + least
              + " to "
              + most
              + ". Correct it, or leave it blank.");
    }
    return Double.NaN;
  }

  boolean flag(String column) {
    return Objects.equals(
        read(column, Spellings::yesOrNo, "yes or no. Write one of those, or leave it blank."),
        true);
  }

  @Nullable LocalDate date(String column) {
    Moment moment = moment(column, null);
    return moment == null ? null : moment.date();
  }

  /** A time of day, which may be written with a date. */
  @Nullable LocalTime clock(String column) {
    Stamp stamp =
        read(
            column,
            this::timeOfDay,
            "a time. Write times on the 24-hour clock, for example 20:00.");
    return stamp == null ? null : stamp.time();
  }

  private @Nullable Stamp timeOfDay(String text) {
    Stamp stamp = StampText.clock(text);
    for (InputSettings.DateOrder order : InputSettings.DateOrder.values()) {
      stamp = stamp != null ? stamp : StampText.stamp(text, order, conventions.runDate().getYear());
    }
    return stamp == null || stamp.time() == null
        ? null
        : conventions.settings().ignoreZone()
            ? new Stamp(null, stamp.time(), null)
            : stamp.in(conventions.zone());
  }

  /** A date, with its time if it has one. A time alone is taken to be on {@code day}, if given. */
  @Nullable Moment moment(String column, @Nullable LocalDate day) {
    Conventions.DateColumn habits = conventions.dates().get(column);
    Stamp stamp =
        read(
            column,
            text -> stamp(column, text, day),
            "a real date and time. Write it as YYYY-MM-DD HH:MM.");
    if (stamp != null && habits != null && !habits.ignoreZone()) {
      if (stamp.offset() != null
          && !stamp.offset().equals(ZoneOffset.UTC)
          && conventions.zone().normalized().equals(ZoneOffset.UTC)) {
        note(
            "a "
                + column
                + " with an offset, converted to UTC. If the clinic is not on UTC, set timezone");
      }
      stamp = stamp.in(conventions.zone());
    }
    if (stamp == null || stamp.date() == null || !stamp.date().isAfter(PLACEHOLDERS_UNTIL)) {
      return null;
    }
    ZoneId zone = conventions.zone();
    if (stamp.time() == null || (habits != null && habits.datesOnly() && day == null)) {
      return new Moment(stamp.date().atStartOfDay(zone), false);
    }
    LocalDateTime local = stamp.date().atTime(stamp.time());
    ZoneOffset offset = habits == null || habits.ignoreZone() ? null : stamp.offset();
    int readings = offset == null ? zone.getRules().getValidOffsets(local).size() : 1;
    if (readings != 1) {
      note(
          readings == 0
              ? "a " + column + " in the hour that daylight saving skips, moved forward by it"
              : "a "
                  + column
                  + " in the hour that daylight saving repeats, and were read as the first of the"
                  + " two");
    }
    return new Moment(ZonedDateTime.ofLocal(local, zone, offset), true);
  }

  private @Nullable Stamp stamp(String column, String text, @Nullable LocalDate day) {
    Conventions.DateColumn habits = conventions.dates().get(column);
    int joint = text.indexOf(RawRow.JOINT);
    Stamp stamp =
        StampText.stamp(
            joint < 0 ? text : text.substring(0, joint),
            habits == null ? InputSettings.DateOrder.DAY_FIRST : habits.order(),
            conventions.runDate().getYear() + (column.equals("birth_date") ? 0 : 20));
    if (stamp == null) {
      Stamp time = day == null || joint >= 0 ? null : StampText.clock(text);
      return time == null ? null : new Stamp(day, time.time(), time.offset());
    }
    if (joint < 0) {
      return stamp;
    }
    Stamp time = timeOfDay(text.substring(joint + 1));
    Stamp date =
        stamp.atMidnight() || conventions.settings().ignoreZone()
            ? stamp
            : stamp.in(conventions.zone());
    return time == null ? null : new Stamp(date.date(), time.time(), time.offset());
  }

  void note(String note) {
    notes.add(note);
  }

  void fault(String column, String reason) {
    if (faultyColumn == null) {
      faultyColumn = column;
      fault = reason;
    }
  }

  boolean faulty() {
    return faultyColumn != null;
  }

  /**
   * The row as read. If it is faulty it is rejected, and {@code value} is what still stands of it.
   */
  <T extends Serializable> Parsed<T> result(@Nullable T value, String counts, int day) {
    if (faultyColumn == null) {
      return new Parsed<>(
          raw.source(), raw.line(), raw.asRead(), value, null, counts, day, List.copyOf(notes));
    }
    String shown = text(faultyColumn);
    RejectedRow rejected =
        new RejectedRow(
            conventions.settings().input(),
            raw.source(),
            raw.line(),
            faultyColumn.isEmpty() ? null : faultyColumn,
            fault,
            shown == null ? null : shown.replace(RawRow.JOINT, ' '),
            raw.asRead(),
            text("request_id"),
            false);
    return new Parsed<>(
        raw.source(),
        raw.line(),
        raw.asRead(),
        value,
        rejected,
        Parsed.REJECTED,
        Visit.NO_DAY,
        value == null ? List.of() : List.copyOf(notes));
  }

  /** The row passed over, faults and all, because the run date has not reached it. */
  <T extends Serializable> Parsed<T> passedOver(String counts) {
    if (raw.kind() == RawRow.Kind.MALFORMED) {
      return result(null, counts, Visit.NO_DAY);
    }
    return new Parsed<>(raw.source(), raw.line(), "", null, null, counts, Visit.NO_DAY, List.of());
  }
}
