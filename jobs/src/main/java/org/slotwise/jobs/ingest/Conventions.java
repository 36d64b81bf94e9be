package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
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
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.ingest.values.ClockEvidence;
import org.slotwise.jobs.ingest.values.DateEvidence;

/**
 * How one input writes its dates and times, decided from all its rows before any is interpreted.
 *
 * @param zone the clinic's
 * @param notes what was detected, in words
 * @param doubts warnings about whole columns
 */
record Conventions(
    InputSettings settings,
    ZoneId zone,
    LocalDate runDate,
    Map<String, Integer> positions,
    Map<String, Conventions.DateColumn> dates,
    Set<String> notes,
    List<String> doubts,
    long rows)
    implements Serializable {

  /** Fewer rows than this may all be urgent by chance. */
  private static final int A_FEW = 5;

  /**
   * One column's habits.
   *
   * @param asWritten whether all its times are midnight as written, so that no zone moves its dates
   * @param datesOnly whether all its times are midnight
   * @param ranges whether a time after a dash is an end, where it could be an offset
   * @param seconds whether a number is the seconds since midnight
   */
  record DateColumn(
      InputSettings.DateOrder order,
      boolean asWritten,
      boolean datesOnly,
      boolean ranges,
      boolean seconds)
      implements Serializable {
    static final DateColumn PLAIN =
        new DateColumn(InputSettings.DateOrder.DAY_FIRST, false, false, false, false);
  }

  /** A survey of no rows yet. */
  static Survey survey(RawTable table, InputSettings settings, ZoneId zone) {
    return new Survey(
        settings.allColumns(),
        own(table, settings),
        requireNonNullElse(settings.times().zone(), zone),
        zone);
  }

  private static Set<String> own(RawTable table, InputSettings settings) {
    Set<String> own = new HashSet<>(table.matched().keySet());
    own.retainAll(settings.input().columns());
    return own;
  }

  static Conventions of(
      RawTable table, Survey survey, InputSettings settings, ZoneId zone, LocalDate runDate) {
    Map<String, Integer> positions = new HashMap<>();
    settings.allColumns().forEach(column -> positions.put(column, positions.size()));
    positions.keySet().retainAll(table.matched().keySet());
    Map<String, String> matched = table.matched();
    Set<String> own = own(table, settings);
    if (!survey.fatal.isEmpty()) {
      throw new BadInputException(survey.fatal.first());
    }
    Conventions conventions =
        new Conventions(
            settings,
            zone,
            runDate,
            positions,
            new TreeMap<>(),
            new TreeSet<>(),
            new ArrayList<>(),
            survey.rows);
    survey.flags.forEach(
        (column, answers) ->
            conventions.checkFlag(column, requireNonNull(matched.get(column)), answers));
    // Where another column gives the day, a date beside the time must not stop the run.
    boolean dayGiven = own.contains("date") || own.contains("weekday");
    Map<String, DateEvidence> decisive = new TreeMap<>(survey.dates);
    decisive
        .keySet()
        .removeIf(
            column ->
                settings.input().addedLater(column) || (dayGiven && column.matches("start|end")));
    survey.dates.keySet().forEach(column -> conventions.decide(column, survey, decisive));
    return conventions;
  }

  /** The zone of the times that carry no offset. */
  ZoneId written() {
    return requireNonNullElse(settings.times().zone(), zone);
  }

  boolean has(String column) {
    return positions.containsKey(column);
  }

  DateColumn habits(String column) {
    return dates.getOrDefault(column, DateColumn.PLAIN);
  }

  private void checkFlag(String column, String source, Survey.Answers answers) {
    String remedy =
        "Say which mean yes, as in "
            + settings.key("columns." + column + ".sql")
            + " = \"`"
            + (source.equals("SQL") ? "priority" : source)
            + "` in (2, 3)\"";
    if (answers.coded() && settings.input().addedLater(column)) {
      positions.remove(column);
      doubts.add(
          "the column "
              + source
              + " holds codes other than 0 and 1, so it was not read as "
              + column
              + ". "
              + remedy
              + ", or set "
              + settings.key("columns." + column)
              + " = null.");
    } else if (answers.coded()) {
      throw new BadInputException(
          settings.input().key()
              + ", column "
              + source
              + ": it holds codes other than 0 and 1, so it is not the yes or no that "
              + column
              + " needs, and its 1 may not mean yes.\n"
              + remedy
              + ".");
    }
    if (answers.ones() >= A_FEW && answers.ones() == rows) {
      doubts.add(
          source
              + " is 1 in every row, so all are read as "
              + column
              + ". It may hold codes. "
              + remedy
              + ".");
    }
  }

  private void decide(String column, Survey survey, Map<String, DateEvidence> decisive) {
    DateEvidence evidence = requireNonNull(survey.dates.get(column));
    ClockEvidence clocks = requireNonNull(survey.clocks.get(column));
    InputSettings.DateOrder order =
        evidence.needsOrder() && decisive.containsKey(column)
            ? order(column, evidence, decisive.values(), settings)
            : evidence
                .order()
                .or(() -> Optional.ofNullable(settings.times().dateOrder()))
                .or(
                    () ->
                        decisive.values().stream()
                            .flatMap(other -> other.order().stream())
                            .findFirst())
                .orElse(InputSettings.DateOrder.DAY_FIRST);
    boolean seconds =
        clocks.provesSeconds()
            || (clocks.allowsSeconds()
                && survey.clocks.values().stream().anyMatch(ClockEvidence::provesSeconds));
    boolean asWritten =
        evidence.dated()
            && !seconds
            && evidence.midnightAsWritten()
            && !column.matches("start|end");
    boolean datesOnly =
        asWritten
            || (evidence.dated()
                && !seconds
                && !settings.times().ignoreZone()
                && evidence.midnightLocally());
    dates.put(column, new DateColumn(order, asWritten, datesOnly, clocks.ranges(), seconds));
    if (evidence.needsOrder()) {
      notes.add(
          column
              + " is "
              + Words.hyphenated(order)
              + (settings.times().dateOrder() == null && evidence.order().isEmpty()
                  ? ", like the other columns"
                  : ""));
    }
    if (datesOnly && column.endsWith("_at")) {
      notes.add(column + " holds dates without times");
    }
    if (clocks.ranges() || seconds) {
      notes.add(column + (seconds ? " is in seconds since midnight" : " holds ranges of time"));
    } else if (clocks.ambiguous()) {
      doubts.add(
          column
              + " holds numbers that were read as hours, minutes and seconds. If they are seconds"
              + " since midnight, convert them in "
              + settings.key("columns." + column + ".sql")
              + ".");
    }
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
    if (settings.times().dateOrder() != null) {
      if (proven.isPresent() && proven.get() != settings.times().dateOrder()) {
        throw new BadInputException(
            place
                + "its dates are "
                + Words.hyphenated(proven.get())
                + ", but "
                + settings.key("date_order")
                + " says "
                + Words.hyphenated(settings.times().dateOrder())
                + ".\nCorrect that setting, or remove it.");
      }
      return settings.times().dateOrder();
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
