package org.slotwise.jobs.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;

/** Matches a source's columns to Slotwise's, whatever their order, case and spacing. */
final class Header implements Serializable {
  private static final long serialVersionUID = 1L;
  static final int MOST_COLUMNS = 2000;
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "Null", "(null)", "NaN", "nan", "\\N");

  private final ArrayList<String> names;
  private final int[][] positions;
  private final LinkedHashMap<String, String> matched = new LinkedHashMap<>();

  /** Refuses a header that lacks a column which is required or mapped. */
  Header(List<String> names, InputSettings settings) {
    if (names.size() > MOST_COLUMNS) {
      throw new BadInputException(
          "it has "
              + names.size()
              + " columns, and the limit is "
              + MOST_COLUMNS
              + ". Export only the columns that Slotwise reads.");
    }
    this.names = new ArrayList<>(names);
    List<String> columns = settings.allColumns();
    positions = new int[columns.size()][];
    for (int c = 0; c < columns.size(); c++) {
      String column = columns.get(c);
      List<String> wanted = settings.columns().getOrDefault(column, List.of(column));
      positions[c] =
          wanted.stream().mapToInt(this::find).filter(position -> position >= 0).toArray();
      if (positions[c].length == wanted.size()) {
        matched.put(
            column,
            IntStream.of(positions[c]).mapToObj(names::get).collect(Collectors.joining(" + ")));
      } else if (settings.columns().containsKey(column)) {
        throw ColumnHints.notFound(
            wanted.stream().filter(name -> find(name) < 0).findFirst().orElseThrow(),
            settings.key("columns." + column),
            names);
      } else if (settings.input() == Input.VISITS && settings.extraFeatures().contains(column)) {
        throw ColumnHints.notFound(column, "model.extra_features", names);
      }
    }
    List<List<String>> missing =
        settings.input().required().stream()
            .filter(choices -> choices.stream().noneMatch(matched::containsKey))
            .toList();
    if (!missing.isEmpty()) {
      throw ColumnHints.required(missing, settings, names);
    }
  }

  /** How many of the cells name a column that is wanted. It tells a header from a title row. */
  static long likeness(List<String> cells, InputSettings settings) {
    Set<String> wanted =
        settings.allColumns().stream()
            .flatMap(column -> settings.columns().getOrDefault(column, List.of(column)).stream())
            .map(Words::folded)
            .collect(Collectors.toSet());
    return cells.stream().map(Words::folded).distinct().filter(wanted::contains).count();
  }

  private int find(String name) {
    String folded = Words.folded(name);
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> Words.folded(names.get(i)).equals(folded))
            .toArray();
    int[] exact = IntStream.of(found).filter(i -> names.get(i).strip().equals(name)).toArray();
    if (found.length > 1 && exact.length != 1) {
      throw new BadInputException(
          "columns "
              + (found[0] + 1)
              + " and "
              + (found[1] + 1)
              + " are both called "
              + name
              + ". Rename or remove one.");
    }
    return exact.length == 1 ? exact[0] : found.length == 0 ? -1 : found[0];
  }

  List<String> names() {
    return names;
  }

  Map<String, String> matched() {
    return matched;
  }

  /** The row for fields that line up with the header. */
  RawRow row(String source, long line, List<? extends @Nullable String> fields, String asRead) {
    @Nullable String[] cells = new String[positions.length];
    for (int c = 0; c < cells.length; c++) {
      if (positions[c].length > 0) {
        String first = value(fields, positions[c][0]);
        String second = positions[c].length > 1 ? value(fields, positions[c][1]) : null;
        cells[c] = first == null || second == null ? first : first + RawRow.JOINT + second;
      }
    }
    return new RawRow(RawRow.Kind.DATA, source, line, cells, asRead, "");
  }

  private static @Nullable String value(List<? extends @Nullable String> fields, int position) {
    String field = position < fields.size() ? fields.get(position) : null;
    if (field == null) {
      return null;
    }
    String value = field.replace('\u00a0', ' ').strip();
    // Reporting tools write ="007" so that a spreadsheet keeps the zeros.
    if (value.startsWith("=\"") && value.endsWith("\"") && value.length() > 2) {
      value = value.substring(2, value.length() - 1);
    }
    return value.length() <= 6 && MISSING.contains(value) ? null : value;
  }
}
