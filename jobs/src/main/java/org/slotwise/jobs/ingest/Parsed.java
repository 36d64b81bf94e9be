package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.ingest.source.RawRow;

/**
 * What became of a row. It has no value and no rejection if the as-of rule passes over it, and both
 * if it is a bad row that must still hold its slot.
 *
 * @param counts what the row is counted as, such as its outcome
 * @param day the day that it is about, or {@link Visit#NO_DAY}
 * @param notes each follows "N rows: " in a warning
 * @param version null unless the row has an id and says when it was updated
 */
record Parsed<T extends Serializable>(
    String source,
    long line,
    String asRead,
    @Nullable T value,
    @Nullable RejectedRow rejected,
    String counts,
    int day,
    List<String> notes,
    Parsed.@Nullable Version version)
    implements Serializable {
  static final String REJECTED = "rejected";
  static final String DUPLICATE = "duplicate";
  static final String SKIPPED = "skipped";
  static final String FILTERED = "filtered out";

  /**
   * Which state of an appointment or request a row is.
   *
   * @param at in epoch seconds
   */
  record Version(String id, long at) implements Serializable {}

  Parsed(
      String source,
      long line,
      String asRead,
      @Nullable T value,
      @Nullable RejectedRow rejected,
      String counts,
      int day,
      List<String> notes) {
    this(source, line, asRead, value, rejected, counts, day, notes, null);
  }

  static <T extends Serializable> Comparator<Parsed<T>> inFileOrder() {
    return Comparator.<Parsed<T>, String>comparing(Parsed::source)
        .thenComparingLong(Parsed::line)
        .thenComparing(Parsed::asRead);
  }

  /** Interprets a row of data with {@code reader}, and accounts for any other kind. */
  static <T extends Serializable> Parsed<T> of(
      RawRow raw, Conventions conventions, Function<RowReader, Parsed<T>> reader) {
    boolean filtered = raw.kind() == RawRow.Kind.FILTERED;
    // What can be read of a malformed row may still hold a slot, or name a request.
    RowReader row = raw.cells().length == 0 ? null : new RowReader(raw, conventions);
    Version version = row == null ? null : row.version();
    if (row != null && !filtered) {
      return reader.apply(row).as(version);
    }
    Parsed<T> skipped =
        new Parsed<>(
            raw.source(),
            raw.line(),
            raw.asRead(),
            null,
            null,
            filtered ? FILTERED : SKIPPED,
            Visit.NO_DAY,
            List.of(),
            version);
    if (filtered || raw.kind() == RawRow.Kind.DECORATION) {
      return raw.note().isEmpty() ? skipped : skipped.noting(raw.note());
    }
    return skipped.reject(conventions.settings().input(), null, "The row " + raw.note(), false);
  }

  private Parsed<T> as(@Nullable Version known) {
    return known == null
        ? this
        : new Parsed<>(source, line, asRead, value, rejected, counts, day, notes, known);
  }

  /** Whether this is a later state of the same thing, which can be read and is known tonight. */
  boolean outdates(Parsed<T> other) {
    return version != null
        && other.version != null
        && version.at() > other.version.at()
        && (value != null || counts.equals(FILTERED) || counts.equals(VisitRows.VOID));
  }

  Parsed<T> reject(Input input, @Nullable String column, String reason, boolean duplicate) {
    return reject(input, column, reason, duplicate, null);
  }

  /** With a request's id as {@code key}, the request is listed as unbooked. */
  Parsed<T> reject(
      Input input,
      @Nullable String column,
      String reason,
      boolean duplicate,
      @Nullable String key) {
    return new Parsed<>(
        source,
        line,
        "",
        null,
        new RejectedRow(input, source, line, column, reason, null, asRead, key, duplicate),
        duplicate ? DUPLICATE : REJECTED,
        Visit.NO_DAY,
        List.of());
  }

  Parsed<T> noting(String note) {
    return new Parsed<>(
        source,
        line,
        asRead,
        value,
        rejected,
        counts,
        day,
        Stream.concat(notes.stream(), Stream.of(note)).toList(),
        version);
  }

  <U extends Serializable> Parsed<U> with(@Nullable U other) {
    return new Parsed<>(source, line, asRead, other, rejected, counts, day, notes, version);
  }

  /** Without the row's text, which is needed only while the row may yet be rejected. */
  Parsed<T> settled() {
    return new Parsed<>(source, line, "", value, rejected, counts, day, notes);
  }
}
