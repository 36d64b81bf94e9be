package org.slotwise.jobs.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final boolean ofTheDesk;
  private final LinkedHashMap<String, String> matched = new LinkedHashMap<>();
  private final LinkedHashMap<String, String> readBySql = new LinkedHashMap<>();

  /** Refuses a header that lacks a column which is required or mapped. */
  Header(List<String> headings, InputSettings settings) {
    ofTheDesk = DeskSheet.is(headings, settings);
    List<String> names = ofTheDesk ? DeskSheet.columns(headings) : headings;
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
    List<String> words = settings.sql().names();
    positions = new int[columns.size() + words.size()][];
    List<String> mistakes = new ArrayList<>();
    Set<String> misnamed = new HashSet<>();
    for (int c = 0; c < columns.size(); c++) {
      String column = columns.get(c);
      positions[c] =
          match(
              column,
              settings,
              mistake -> {
                mistakes.add(mistake);
                misnamed.add(column);
              });
    }
    for (int w = 0; w < words.size(); w++) {
      int position = find(words.get(w));
      positions[columns.size() + w] = position < 0 ? new int[0] : new int[] {position};
      if (position >= 0) {
        readBySql.put(words.get(w), names.get(position));
      }
    }
    List<List<String>> missing =
        settings.input().required().stream()
            .filter(
                choices ->
                    choices.stream()
                        .noneMatch(one -> matched.containsKey(one) || misnamed.contains(one)))
            .toList();
    if (!missing.isEmpty() || !mistakes.isEmpty()) {
      misnamed.addAll(matched.keySet());
      throw new ColumnHints(settings, names, unused()).error(mistakes, missing, misnamed);
    }
  }

  private int[] match(String column, InputSettings settings, Consumer<String> mistakes) {
    List<String> wanted = settings.sourcesOf(column);
    int[] found = wanted.stream().mapToInt(this::find).filter(position -> position >= 0).toArray();
    if (settings.sql().columns().containsKey(column)) {
      matched.put(column, "SQL");
    } else if (found.length == wanted.size()) {
      if (found.length > 0) {
        matched.put(
            column, IntStream.of(found).mapToObj(names::get).collect(Collectors.joining(" + ")));
      }
    } else if (settings.carries(column)) {
      mistakes.accept(ColumnHints.notFound(wanted.get(0), settings.key("carry"), names));
    } else if (settings.columns().containsKey(column)) {
      mistakes.accept(
          ColumnHints.notFound(
              wanted.stream().filter(name -> find(name) < 0).findFirst().orElseThrow(),
              settings.key("columns." + column),
              names));
    } else if (settings.input() == Input.VISITS && settings.extraFeatures().contains(column)) {
      mistakes.accept(ColumnHints.notFound(column, "model.extra_features", names));
    }
    return found;
  }

  /** How many of the cells name a column that is wanted. It tells a header from a title row. */
  static long likeness(List<String> cells, InputSettings settings) {
    Set<String> wanted =
        Stream.concat(
                settings.allColumns().stream()
                    .flatMap(column -> settings.sourcesOf(column).stream()),
                settings.sql().names().stream())
            .map(Words::folded)
            .filter(name -> !name.isEmpty())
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

  /** Whether it heads a sheet of the desk's workbook. */
  boolean ofTheDesk() {
    return ofTheDesk;
  }

  Map<String, String> matched() {
    return matched;
  }

  /** The source's column for each word in the input's SQL that names one. */
  Map<String, String> readBySql() {
    return readBySql;
  }

  /** The columns that nothing reads. */
  List<String> unused() {
    Set<Integer> used =
        Stream.of(positions).flatMapToInt(IntStream::of).boxed().collect(Collectors.toSet());
    return IntStream.range(0, names.size())
        .filter(position -> !used.contains(position) && !names.get(position).isBlank())
        .mapToObj(position -> names.get(position).strip())
        .toList();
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
    return value(position < fields.size() ? fields.get(position) : null);
  }

  /** A field without its padding, or null if it is one of the ways to write nothing. */
  static @Nullable String value(@Nullable String field) {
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
