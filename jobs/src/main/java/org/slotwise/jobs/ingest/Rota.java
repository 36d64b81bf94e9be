package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.values.Placeholders;

/**
 * The weeks in which a weekly row of the calendar holds.
 *
 * @param everyWeeks counted from the week of {@code first}
 * @param weeksOfMonth from 1 to 5, and {@link #LAST}; empty for every one
 */
record Rota(LocalDate first, LocalDate last, int everyWeeks, Set<Integer> weeksOfMonth)
    implements Serializable {
  static final Rota ALWAYS = new Rota(LocalDate.MIN, LocalDate.MAX, 1, Set.of());
  private static final int LAST = -1;

  static Rota read(RowReader row) {
    LocalDate first = row.optional(() -> first(row));
    LocalDate last = row.optional(() -> row.date("valid_until"));
    double every = row.optional(() -> row.number("every_weeks", 1, 52));
    Set<Integer> weeks =
        row.optional(
            () ->
                row.read(
                    "week_of_month",
                    Rota::weeks,
                    "1 to 5 or last. Part several with a semicolon."));
    if (every > 1 && first == null) {
      row.fault(
          "valid_from",
          "valid_from is blank, so every_weeks has no week to count from. Fill it in.");
    } else if (first != null && last != null && last.isBefore(first)) {
      row.fault("valid_until", "valid_until is before valid_from. Correct one of the two.");
    }
    return new Rota(
        first == null ? LocalDate.MIN : first,
        last == null ? LocalDate.MAX : last,
        every > 1 ? (int) every : 1,
        weeks == null ? Set.of() : weeks);
  }

  /** A placeholder stands as written: a far one has not begun, and an old one can count weeks. */
  private static @Nullable LocalDate first(RowReader row) {
    Times.Written written = row.written("valid_from");
    LocalDate date = written == null ? null : written.date();
    LocalDate today = row.conventions().runDate();
    if (date != null && Placeholders.tooLate(date, today)) {
      row.note(
          "a valid_from so far ahead that they are never offered. If it is a placeholder, leave it"
              + " blank");
      return date;
    }
    return date == null || Placeholders.tooEarly(date, today) ? date : row.date("valid_from");
  }

  private static @Nullable Set<Integer> weeks(String text) {
    Set<Integer> weeks = new TreeSet<>();
    for (String part : text.toLowerCase(Locale.ROOT).split("[;,\\s]+", -1)) {
      if (part.matches("[1-5](st|nd|rd|th|\\.0)?|last")) {
        weeks.add(part.equals("last") ? LAST : part.charAt(0) - '0');
      } else if (!part.isEmpty()) {
        return null;
      }
    }
    return weeks;
  }

  boolean holds(LocalDate day) {
    return !day.isBefore(first)
        && !day.isAfter(last)
        && (everyWeeks == 1 || ChronoUnit.WEEKS.between(first, day) % everyWeeks == 0)
        && (weeksOfMonth.isEmpty()
            || weeksOfMonth.contains((day.getDayOfMonth() + 6) / 7)
            || (weeksOfMonth.contains(LAST) && day.getDayOfMonth() + 7 > day.lengthOfMonth()));
  }

  /** Days enough to show whether two rotas ever meet, from when both have begun. */
  Stream<LocalDate> trialDays(Rota other) {
    LocalDate begun = Collections.max(List.of(first, other.first));
    LocalDate from = begun.equals(LocalDate.MIN) ? LocalDate.EPOCH : begun.minusDays(1);
    return from.datesUntil(from.plusYears(2));
  }
}
