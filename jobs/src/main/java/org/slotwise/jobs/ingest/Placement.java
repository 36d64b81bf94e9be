package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.slotwise.jobs.config.Words;

/**
 * Judges whether coming bookings lie in the calendar. One that does not blocks no slot, and many
 * mean that the two inputs disagree about zones, weekdays or ids.
 */
final class Placement implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DAY = 1440;
  private static final int A_FEW = 5;
  private static final double USUAL_SHARE = 0.05;

  private static final String NOBODY =
      "bookings with a practitioner who has no calendar, so they block no slot";
  private static final String JUDGED = "bookings on a day that the calendar covers";
  private static final String OUTSIDE =
      "bookings outside every session of their practitioner, so they block no slot";
  private static final String FITS_AS_UTC = "bookings that would fit if their times were UTC";
  private static final String FITS_AS_LOCAL =
      "bookings that would fit if their UTC times were local";
  private static final String FITS_FROM_SUNDAY = "bookings that would fit if weekday 1 were Sunday";
  private static final String FITS_FROM_ZERO = "bookings that would fit if weekday 0 were Monday";
  private static final String NEARLY_NAMED =
      "bookings whose practitioner_id is nearly in the calendar";

  /** The notes that are only counted, for {@link #warnings} to weigh. */
  static final Set<String> COUNTED =
      Set.of(
          NOBODY,
          JUDGED,
          OUTSIDE,
          FITS_AS_UTC,
          FITS_AS_LOCAL,
          FITS_FROM_SUNDAY,
          FITS_FROM_ZERO,
          NEARLY_NAMED);

  private final HashMap<String, Hours> hours = new HashMap<>();
  private final HashSet<String> looseIds = new HashSet<>();

  /** The minutes of a practitioner's rows, blocked ones too, by weekday and by date. */
  private record Hours(BitSet weekly, TreeMap<LocalDate, BitSet> dated) implements Serializable {
    void add(SessionRow row) {
      if (row.date() != null) {
        dated
            .computeIfAbsent(row.date(), day -> new BitSet())
            .set(row.start(), Math.min(DAY, row.end()));
      }
      row.weekdays()
          .forEach(
              day ->
                  weekly.set(DAY * day.getValue() + row.start(), DAY * day.getValue() + row.end()));
    }

    boolean covers(LocalDate day) {
      return !weekly.isEmpty() || (dated.floorKey(day) != null && dated.ceilingKey(day) != null);
    }

    boolean holds(LocalDateTime time) {
      BitSet day = dated.get(time.toLocalDate());
      return holdsWeekly(time) || (day != null && day.get(time.toLocalTime().toSecondOfDay() / 60));
    }

    boolean holdsWeekly(LocalDateTime time) {
      return weekly.get(
          DAY * time.getDayOfWeek().getValue() + time.toLocalTime().toSecondOfDay() / 60);
    }
  }

  Placement(Collection<List<SessionRow>> rowsByPractitioner) {
    for (List<SessionRow> rows : rowsByPractitioner) {
      Hours own = new Hours(new BitSet(), new TreeMap<>());
      rows.forEach(own::add);
      hours.put(rows.get(0).practitionerId(), own);
      looseIds.add(loose(rows.get(0).practitionerId()));
    }
  }

  private static String loose(String id) {
    return Words.folded(id).replaceAll("(?<!\\d)0+(?=\\d)", "");
  }

  /** Notes on the row where a booking lies, and which mistakes would explain a miss. */
  void judge(String practitioner, ZonedDateTime start, RowReader row) {
    Hours own = hours.get(practitioner);
    LocalDateTime time = start.toLocalDateTime();
    if (own == null) {
      row.note(NOBODY);
      if (looseIds.contains(loose(practitioner))) {
        row.note(NEARLY_NAMED);
      }
    } else if (own.covers(time.toLocalDate())) {
      int offset = start.getOffset().getTotalSeconds();
      if (time.getHour() >= 1
          && time.getHour() <= 6
          && !own.holds(time)
          && own.holds(time.plusHours(12))) {
        row.note(
            "bookings in the small hours that would fit a session in the afternoon, where they now"
                + " block no slot. If the visits are on a 12-hour clock, set inputs.visits.clock ="
                + " 12");
      }
      Map.of(
              JUDGED, true,
              OUTSIDE, !own.holds(time),
              FITS_AS_UTC, own.holds(time.plusSeconds(offset)),
              FITS_AS_LOCAL, own.holds(time.minusSeconds(offset)),
              FITS_FROM_SUNDAY, own.holdsWeekly(time.plusDays(1)),
              FITS_FROM_ZERO, own.holdsWeekly(time.minusDays(1)))
          .forEach(
              (note, holds) -> {
                if (holds) {
                  row.note(note);
                }
              });
    }
  }

  /** The warnings that the visits' counts call for. */
  static List<String> warnings(Tally visits) {
    Map<String, Tally.Finding> found = new HashMap<>();
    visits.notes().forEach(note -> found.put(note.text(), note));
    ToLongFunction<String> rows =
        text -> Optional.ofNullable(found.get(text)).map(Tally.Finding::rows).orElse(0L);
    List<String> warnings = new ArrayList<>();
    Tally.Finding nobody = found.get(NOBODY);
    if (nobody != null) {
      warnings.add(
          nobody.inWords()
              + (rows.applyAsLong(NEARLY_NAMED) > 0
                  ? " Some of their ids differ from the calendar's only in leading zeros or"
                      + " punctuation. Make them alike in"
                      + " inputs.visits.columns.practitioner_id.sql."
                  : " Check that visits and sessions use the same kind of id, and not names in one"
                      + " and codes in the other."));
    }
    long judged = rows.applyAsLong(JUDGED);
    Tally.Finding outside = found.get(OUTSIDE);
    if (outside != null
        && outside.rows() > 1
        && (outside.rows() * 2 >= judged
            || outside.rows() > Math.max(A_FEW, USUAL_SHARE * judged))) {
      String best =
          Stream.of(FITS_AS_UTC, FITS_AS_LOCAL, FITS_FROM_SUNDAY, FITS_FROM_ZERO)
              .max(Comparator.comparingLong(rows))
              .orElseThrow();
      // A cause is named only if it would halve the misses.
      warnings.add(
          outside.inWords()
              + " "
              + cause(2 * (judged - rows.applyAsLong(best)) <= outside.rows() ? best : OUTSIDE));
    }
    return warnings;
  }

  private static String cause(String fit) {
    return switch (fit) {
      case FITS_AS_UTC ->
          "They fit if the visits are stamped in UTC. If so, set inputs.visits.timezone = UTC.";
      case FITS_AS_LOCAL ->
          "They fit if the visits' times are the clinic's, though marked as UTC. If so, set"
              + " inputs.visits.ignore_zone = true, and remove any inputs.visits.timezone.";
      case FITS_FROM_SUNDAY ->
          "They fit if the calendar counts weekdays from Sunday. If so, set"
              + " inputs.sessions.columns.weekday.sql = \"int(pmod(weekday - 2, 7) + 1)\".";
      case FITS_FROM_ZERO ->
          "They fit if the calendar counts Monday as 0. If so, set"
              + " inputs.sessions.columns.weekday.sql = \"weekday + 1\".";
      default ->
          "Check timezone and inputs.visits.timezone, that weekday 1 is Monday, and that the"
              + " calendar lists every session.";
    };
  }
}
