package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's {@code requestedPeriod} as dates and weekly hours, which never reach outside it.
 *
 * @param availability in the form of that column; empty for any time
 * @param narrowed whether later periods were left for a later night
 */
record FhirPeriod(String earliest, String latest, String availability, boolean narrowed) {
  private static final LocalDateTime NO_START = LocalDate.of(1, 1, 1).atStartOfDay();
  private static final LocalDateTime NO_END = LocalDate.of(9999, 1, 1).atStartOfDay();

  /** A period that starts before or ends after these hours takes in that whole day. */
  private static final LocalTime DAWN = LocalTime.of(6, 0);

  private static final LocalTime NIGHT = LocalTime.of(22, 0);

  private record Span(LocalDateTime from, LocalDateTime to) {
    LocalDate lastDay() {
      return to.minusNanos(1).toLocalDate();
    }
  }

  /**
   * Reads a list of periods.
   *
   * @param zone the clinic's, or null to take times as written
   * @param first the first day that is planned
   */
  static FhirPeriod of(JsonNode periods, @Nullable ZoneId zone, LocalDate first) {
    List<Span> spans = new ArrayList<>();
    for (JsonNode period : periods) {
      String start = period.path("start").asText();
      String end = period.path("end").asText();
      try {
        spans.add(
            new Span(
                start.isEmpty() ? NO_START : time(start, zone, false),
                end.isEmpty() ? NO_END : time(end, zone, true)));
      } catch (DateTimeException e) {
        // The row's reader says what is wrong with them.
        return new FhirPeriod(start, end, "", false);
      }
    }
    if (spans.isEmpty()) {
      return new FhirPeriod("", "", "", false);
    }
    spans.sort(Comparator.comparing(Span::from));
    while (spans.size() > 1 && spans.get(0).lastDay().isBefore(first)) {
      spans.remove(0);
    }
    Span span = spans.get(0);
    LocalDate opens = span.from().toLocalDate();
    List<Span> week =
        spans.stream().filter(one -> one.lastDay().isBefore(opens.plusWeeks(1))).toList();
    if (week.contains(span) && span.to().isAfter(span.from())) {
      return new FhirPeriod(
          opens.toString(),
          week.stream().map(Span::lastDay).max(Comparator.naturalOrder()).orElseThrow().toString(),
          week.stream().flatMap(FhirPeriod::hours).collect(Collectors.joining("; ")),
          week.size() < spans.size());
    }
    // Weekly hours cannot tell one Wednesday from the next, so a part of a day is left out.
    boolean instant = !span.to().isAfter(span.from());
    return new FhirPeriod(
        span.from().equals(NO_START)
            ? ""
            : opens
                .plusDays(!instant && span.from().toLocalTime().isAfter(DAWN) ? 1 : 0)
                .toString(),
        span.to().equals(NO_END)
            ? ""
            : span.to()
                .toLocalDate()
                .minusDays(!instant && span.to().toLocalTime().isBefore(NIGHT) ? 1 : 0)
                .toString(),
        "",
        spans.size() > 1);
  }

  /** Whether a period, given as its start and its end, holds all of a time. */
  static boolean holds(
      List<String> period, ZonedDateTime from, ZonedDateTime to, boolean asWritten) {
    ZoneId zone = asWritten ? null : from.getZone();
    try {
      return (period.get(0).isEmpty()
              || !from.toLocalDateTime().isBefore(time(period.get(0), zone, false)))
          && (period.get(1).isEmpty()
              || !to.toLocalDateTime().isAfter(time(period.get(1), zone, true).plusMinutes(1)));
    } catch (DateTimeException e) {
      // A period that cannot be read vouches for nothing, and the Slot's warning points to it.
      return false;
    }
  }

  private static Stream<String> hours(Span span) {
    return span.from()
        .toLocalDate()
        .datesUntil(span.lastDay().plusDays(1))
        .map(
            day ->
                day.getDayOfWeek()
                    + " "
                    + (day.equals(span.from().toLocalDate())
                        ? span.from().toLocalTime()
                        : LocalTime.MIDNIGHT)
                    + "-"
                    + (day.equals(span.to().toLocalDate())
                        ? span.to().toLocalTime()
                        : LocalTime.MIDNIGHT));
  }

  /** A year, a month or a day stands for all of it. Exporters write a day as its midnight too. */
  private static LocalDateTime time(String text, @Nullable ZoneId zone, boolean end) {
    int after = end ? 1 : 0;
    if (text.length() <= 7) {
      return (text.length() == 4
              ? Year.parse(text).plusYears(after).atDay(1)
              : YearMonth.parse(text).plusMonths(after).atDay(1))
          .atStartOfDay();
    }
    if (text.matches(".{10}(T00:00.*)?")) {
      return LocalDate.parse(text.substring(0, 10)).plusDays(after).atStartOfDay();
    }
    OffsetDateTime time = OffsetDateTime.parse(text);
    return (zone == null ? time.toLocalDateTime() : time.atZoneSameInstant(zone).toLocalDateTime())
        .truncatedTo(ChronoUnit.MINUTES);
  }
}
