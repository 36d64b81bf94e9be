package org.slotwise.jobs.ingest.source;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;

/**
 * What CSV files and spreadsheets share: title rows above the header, and totals below the data.
 */
final class Grid {
  static final int MOST_TITLE_ROWS = 50;
  private static final Pattern TOTALS =
      Pattern.compile(
          "(?i)(grand |sub-?)?totals?\\b.*|\\(?\\d[\\d,.]* (rows?|records?)\\b.*|(row |record"
              + " )count\\b.*|end of report");

  private Grid() {}

  /**
   * The row that names most wanted columns, or else the first of the widest. -1 if all are blank.
   */
  static int headerRow(List<List<String>> rows, InputSettings settings) {
    int best = -1;
    long bestScore = 0;
    for (int r = 0; r < rows.size(); r++) {
      long score = score(rows.get(r), settings);
      if (score > bestScore) {
        best = r;
        bestScore = score;
      }
    }
    return best;
  }

  static long score(List<String> row, InputSettings settings) {
    return Header.likeness(row, settings) * 10_000 + Math.min(9_999, filled(row));
  }

  /** The row that these fields are, or null if they are blank. */
  static @Nullable RawRow row(
      Header header, String source, long line, List<String> fields, String asRead) {
    long filled = filled(fields);
    if (filled == 0) {
      return null;
    }
    List<String> names = header.names();
    if (fields.equals(names)) {
      return RawRow.of(RawRow.Kind.DECORATION, source, line, asRead, "a repeated header, skipped");
    }
    if (!header.ofTheDesk() && filled <= Math.max(2, names.size() / 2) && totals(fields)) {
      return RawRow.of(RawRow.Kind.DECORATION, source, line, asRead, "totals, skipped");
    }
    if (fields.size() < width(names) || width(fields) > names.size()) {
      return new RawRow(
          RawRow.Kind.MALFORMED,
          source,
          line,
          header.row(source, line, fields, asRead).cells(),
          asRead,
          "has "
              + (fields.size() < names.size() ? "fewer" : "more")
              + " fields than the header's "
              + names.size()
              + ". Put double quotes around any value that holds the delimiter.");
    }
    return header.ofTheDesk()
        ? DeskSheet.row(header, source, line, fields, asRead)
        : header.row(source, line, fields, asRead);
  }

  private static long filled(List<String> fields) {
    int filled = 0;
    for (String field : fields) {
      filled += field.isBlank() ? 0 : 1;
    }
    return filled;
  }

  private static int width(List<String> fields) {
    int width = fields.size();
    while (width > 0 && fields.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** The fields as one line of delimited text. */
  static String join(List<? extends @Nullable String> fields, char delimiter) {
    StringBuilder line = new StringBuilder(16 * fields.size());
    for (int i = 0; i < fields.size(); i++) {
      String field = Objects.toString(fields.get(i), "");
      if (i > 0) {
        line.append(delimiter);
      }
      line.append(needsQuotes(field, delimiter) ? '"' + field.replace("\"", "\"\"") + '"' : field);
    }
    return line.toString();
  }

  private static boolean needsQuotes(String field, char delimiter) {
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c == delimiter || c == '"' || c == '\n') {
        return true;
      }
    }
    return false;
  }

  private static boolean totals(List<String> fields) {
    for (String field : fields) {
      if (!field.isBlank()) {
        // Most rows start with an id, which need not be put to the pattern.
        return (field.indexOf(' ') >= 0 || StringUtils.containsAny(field, 'l', 'L'))
            && TOTALS.matcher(field.strip()).matches();
      }
    }
    return false;
  }
}
