package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * Reads a row's values. A bad one comes back as missing, and the first such fault rejects the row.
 */
final class RowReader {
  private static final int MOST_NAMES = 200;
  private static final int LONGEST_NAME = 100;

  private final RawRow raw;
  private final Times times;
  private final Conventions conventions;
  private final List<String> notes = new ArrayList<>(0);
  private @Nullable String faultyColumn;
  private String fault = "";
  private boolean lenient;

  RowReader(RawRow raw, Conventions conventions) {
    this.raw = raw;
    this.conventions = conventions;
    times = new Times(conventions);
    if (raw.kind() == RawRow.Kind.MALFORMED) {
      fault("", "The row " + raw.note());
    } else if (!raw.note().isEmpty()) {
      raw.note().lines().forEach(notes::add);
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
    if (id != null && Spellings.visible(id).length() < id.length()) {
      note("a " + column + " with invisible characters or spaces in it, which were left out");
    }
    return id == null ? null : Spellings.id(id);
  }

  Parsed.@Nullable Version version() {
    if (text("updated_at") == null) {
      return null;
    }
    String id =
        text(conventions.settings().input() == Input.VISITS ? "appointment_id" : "request_id");
    Moment updated = optional(() -> moment("updated_at", null));
    return id == null || updated == null
        ? null
        : new Parsed.Version(Spellings.id(id), updated.time().toEpochSecond());
  }

  /** Reads values that the row can do without. A bad one is counted, and rejects nothing. */
  <T extends @Nullable Object> T optional(Supplier<T> reading) {
    boolean before = lenient;
    lenient = true;
    T value = reading.get();
    lenient = before;
    return value;
  }

  /** Looks at values that will be read again, and says nothing of them. */
  <T extends @Nullable Object> T quietly(Supplier<T> reading) {
    int said = notes.size();
    T value = optional(reading);
    notes.subList(said, notes.size()).clear();
    return value;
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

  /** A length, or NaN if missing. */
  double minutes(String column) {
    Double minutes =
        read(
            column,
            text ->
                Optional.ofNullable(Spellings.minutes(text))
                    .filter(length -> length >= 0)
                    .orElse(null),
            "a number of minutes. Correct it, or leave it blank.");
    return minutes == null ? Double.NaN : minutes;
  }

  /**
   * The names in a cell, sorted. They are parted by semicolons, and case and spacing do not count.
   */
  List<String> names(String column) {
    String text = text(column);
    if (text == null) {
      return List.of();
    }
    List<String> names =
        Stream.of(text.split(";"))
            .map(name -> Words.name(Spellings.id(name.strip())))
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (names.size() > MOST_NAMES
        || names.stream().anyMatch(name -> name.length() > LONGEST_NAME)) {
      fault(
          column,
          column
              + " is not a list of up to "
              + MOST_NAMES
              + " names, each of up to "
              + LONGEST_NAME
              + " characters. Part them with semicolons.");
      return List.of();
    }
    return names;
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

  /** A value with a time of day in it, before any zone is applied. */
  Times.@Nullable Written clock(String column) {
    return read(
        column,
        text -> {
          Times.Written written = times.written(column, text);
          return written == null || written.stamp().time() == null ? null : written;
        },
        "a time. Write times on the 24-hour clock, for example 20:00.");
  }

  Times.@Nullable Written written(String column) {
    return read(
        column,
        text -> times.written(column, text),
        "a real date and time. Write it as YYYY-MM-DD HH:MM.");
  }

  /** A date, with its time if it has one. A time alone is on the day of {@code near}, if given. */
  @Nullable Moment moment(String column, @Nullable Moment near) {
    return moment(column, written(column), near);
  }

  @Nullable Moment moment(String column, Times.@Nullable Written written, @Nullable Moment near) {
    return written == null ? null : times.moment(column, written, near, this::note);
  }

  void note(String note) {
    notes.add(note);
  }

  void fault(String column, String reason) {
    if (lenient) {
      note(
          "a value that was read as missing, since "
              + reason.replaceFirst("\\.$", "")
              + (conventions.settings().input().addedLater(column)
                  ? ". " + switchOff(column)
                  : ""));
    } else if (faultyColumn == null) {
      faultyColumn = column;
      fault = reason;
    }
  }

  /** The remedy for a column that has one of Slotwise's names and another meaning. */
  String switchOff(String column) {
    return "If the column means something else, set "
        + conventions.settings().key("columns." + column)
        + " = null";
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
            Optional.ofNullable(text("request_id"))
                .filter(id -> conventions.settings().input() == Input.WAITING_LIST)
                .map(Spellings::id)
                .orElse(null),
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
