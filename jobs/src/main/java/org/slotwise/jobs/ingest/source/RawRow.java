package org.slotwise.jobs.ingest.source;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A source's row, with its values in the order of {@link InputSettings#allColumns}. After them come
 * the source's own values that the input's SQL may read.
 *
 * @param source the file's name
 * @param line where the row starts, from 1; its position, for sources without lines
 * @param cells null where missing. A date and a time from two columns are joined by {@link #JOINT}
 * @param note what is to be said of the row. A row of data may have a warning on each line
 */
public record RawRow(
    Kind kind, String source, long line, @Nullable String[] cells, String asRead, String note)
    implements Serializable {
  public static final char JOINT = '\u001f';

  /** How far a row can be trusted. */
  public enum Kind {
    DATA,
    /** Its fields do not line up with the header. */
    MALFORMED,
    /** A totals line or a repeated header. */
    DECORATION,
    /** It does not meet the input's condition. */
    FILTERED,
    /** The file cannot be read safely from here on, so the run must stop. */
    FATAL
  }

  /** With one more warning, if it is a row of data. */
  RawRow noting(String warning) {
    return kind != Kind.DATA
        ? this
        : new RawRow(
            kind, source, line, cells, asRead, note.isEmpty() ? warning : note + "\n" + warning);
  }

  /** The row passed over, with a warning that says why. */
  RawRow skipped(String why) {
    return of(Kind.DECORATION, source, line, asRead, why);
  }

  static RawRow of(Kind kind, String source, long line, String asRead, String note) {
    return new RawRow(kind, source, line, new String[0], asRead, note);
  }
}
