package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.ingest.values.DateEvidence;

/** How one input writes its dates, decided from all its rows before any is interpreted. */
record Conventions(
    InputSettings settings,
    ZoneId zone,
    LocalDate runDate,
    Map<String, Integer> positions,
    Map<String, Conventions.DateColumn> dates,
    Set<String> notes,
    long rows)
    implements Serializable {

  /**
   * One column's habits.
   *
   * @param ignoreZone whether its offsets are to be disregarded
   * @param datesOnly whether all its times are midnight
   */
  record DateColumn(InputSettings.DateOrder order, boolean ignoreZone, boolean datesOnly)
      implements Serializable {}

  private static final class Survey implements Serializable {
    private static final long serialVersionUID = 1L;
    private final TreeMap<String, DateEvidence> columns = new TreeMap<>();
    private final TreeSet<String> fatal = new TreeSet<>();

    private long rows;

    Survey plus(Survey other) {
      rows += other.rows;
      other.columns.forEach((name, evidence) -> columns.merge(name, evidence, DateEvidence::plus));
      fatal.addAll(other.fatal);
      return this;
    }
  }

  static Conventions of(RawTable table, InputSettings settings, ZoneId zone, LocalDate runDate) {
    Map<String, Integer> positions = new HashMap<>();
    settings.allColumns().forEach(column -> positions.put(column, positions.size()));
    List<String> dated =
        settings.input().columns().stream()
            .filter(column -> column.matches(".*(_at|date)") && table.matched().containsKey(column))
            .toList();
    Survey survey =
        table
            .rows()
            .aggregate(
                new Survey(),
                (sofar, row) -> {
                  sofar.rows++;
                  if (row.kind() == RawRow.Kind.FATAL) {
                    sofar.fatal.add(row.source() + ": " + row.note());
                  }
                  for (int c = 0; c < dated.size() && row.kind() == RawRow.Kind.DATA; c++) {
                    String cell = row.cells()[requireNonNull(positions.get(dated.get(c)))];
                    if (cell != null) {
                      int joint = cell.indexOf(RawRow.JOINT);
                      sofar
                          .columns
                          .computeIfAbsent(dated.get(c), name -> new DateEvidence())
                          .add(
                              joint < 0 ? cell : cell.substring(0, joint),
                              joint < 0 ? null : cell.substring(joint + 1),
                              zone);
                    }
                  }
                  return sofar;
                },
                Survey::plus);
    if (!survey.fatal.isEmpty()) {
      throw new BadInputException(survey.fatal.first());
    }
    Map<String, DateColumn> dates = new TreeMap<>();
    Set<String> notes = new TreeSet<>();
    survey.columns.forEach(
        (column, evidence) -> {
          InputSettings.DateOrder order =
              evidence.needsOrder()
                  ? order(column, evidence, survey.columns.values(), settings)
                  : InputSettings.DateOrder.DAY_FIRST;
          boolean datesOnly =
              evidence.midnightAsWritten()
                  || (!settings.ignoreZone() && evidence.midnightLocally());
          dates.put(
              column,
              new DateColumn(
                  order, settings.ignoreZone() || evidence.midnightAsWritten(), datesOnly));
          if (evidence.needsOrder()) {
            notes.add(
                column
                    + " is "
                    + Words.hyphenated(order)
                    + (settings.dateOrder() == null && evidence.order().isEmpty()
                        ? ", like the other columns"
                        : ""));
          }
          if (datesOnly && column.endsWith("_at")) {
            notes.add(column + " holds dates without times");
          }
        });
    return new Conventions(settings, zone, runDate, positions, dates, notes, survey.rows);
  }

  private static InputSettings.DateOrder order(
      String column, DateEvidence evidence, Collection<DateEvidence> all, InputSettings settings) {
    String place = settings.input().key() + ", column " + column + ": ";
    Optional<InputSettings.DateOrder> proven = evidence.order();
    if (evidence.mixed()) {
      throw new BadInputException(
          place
              + "some dates are day-first and others month-first, so those that could be either"
              + " cannot be trusted.\n"
              + "This happens when a spreadsheet opens a file from another country. Export it"
              + " again, best as YYYY-MM-DD.");
    }
    if (settings.dateOrder() != null) {
      if (proven.isPresent() && proven.get() != settings.dateOrder()) {
        throw new BadInputException(
            place
                + "its dates are "
                + Words.hyphenated(proven.get())
                + ", but "
                + settings.key("date_order")
                + " says "
                + Words.hyphenated(settings.dateOrder())
                + ".\nCorrect that setting, or remove it.");
      }
      return settings.dateOrder();
    }
    Set<InputSettings.DateOrder> others =
        all.stream().flatMap(other -> other.order().stream()).collect(Collectors.toSet());
    return proven
        .or(() -> others.stream().findAny().filter(order -> others.size() == 1))
        .orElseThrow(
            () ->
                new BadInputException(
                    place
                        + "its dates could be day-first or month-first.\nSet "
                        + settings.key("date_order")
                        + " to day-first or month-first."));
  }
}
