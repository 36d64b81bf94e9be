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
 */
record Parsed<T extends Serializable>(
    String source,
    long line,
    String asRead,
    @Nullable T value,
    @Nullable RejectedRow rejected,
    String counts,
    int day,
    List<String> notes)
    implements Serializable {
  static final String REJECTED = "rejected";
  static final String DUPLICATE = "duplicate";
  static final String SKIPPED = "skipped";
  static final String FILTERED = "filtered out";

  static <T extends Serializable> Comparator<Parsed<T>> inFileOrder() {
    return Comparator.<Parsed<T>, String>comparing(Parsed::source)
        .thenComparingLong(Parsed::line)
        .thenComparing(Parsed::asRead);
  }

  /** Interprets a row of data with {@code reader}, and accounts for any other kind. */
  static <T extends Serializable> Parsed<T> of(
      RawRow raw, Conventions conventions, Function<RowReader, Parsed<T>> reader) {
    // What can be read of a malformed row may still hold a slot, or name a request.
    if (raw.cells().length > 0) {
      return reader.apply(new RowReader(raw, conventions));
    }
    boolean filtered = raw.kind() == RawRow.Kind.FILTERED;
    Parsed<T> skipped =
        new Parsed<>(
            raw.source(),
            raw.line(),
            raw.asRead(),
            null,
            null,
            filtered ? FILTERED : SKIPPED,
            Visit.NO_DAY,
            List.of());
    if (filtered || raw.kind() == RawRow.Kind.DECORATION) {
      return raw.note().isEmpty() ? skipped : skipped.noting(raw.note());
    }
    return skipped.reject(conventions.settings().input(), null, "The row " + raw.note(), false);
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
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  Parsed<T> withoutValue() {
    return new Parsed<>(source, line, asRead, null, rejected, counts, day, notes);
  }

  /** Without the row's text, which is needed only while the row may yet be rejected. */
  Parsed<T> settled() {
    return new Parsed<>(source, line, "", value, rejected, counts, day, notes);
  }
}
