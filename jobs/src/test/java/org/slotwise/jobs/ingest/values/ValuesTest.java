package org.slotwise.jobs.ingest.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.InputSettings.DateOrder;

class ValuesTest {
  private static final List<String> DAY_FIRST =
      List.of(
          "uuuu-MM-dd",
          "uuuu/M/d",
          "uuuuMMdd",
          "dd/MM/uuuu",
          "d/M/uuuu",
          "d.M.uu",
          "dd-MM-uuuu",
          "d MMM uuuu",
          "dd-MMM-uu",
          "ddMMMuuuu",
          "MMMM d, uuuu",
          "EEEE, d MMMM uuuu",
          "uuuu-MMM-dd");
  private static final List<String> MONTH_FIRST = List.of("MM/dd/uuuu", "M/d/uu", "M-d-uuuu");
  private static final List<String> TIMES =
      List.of(
          "HH:mm",
          "H:mm",
          "HH:mm:ss",
          "HH:mm:ss.SSS",
          "h:mm a",
          "hh:mm:ssa",
          "HHmm",
          "Hmm",
          "H.mm",
          "H'h'mm");

  @Property(tries = 300, seed = "3")
  void everySpellingOfAMomentReadsBack(
      @ForAll @IntRange(min = 0, max = 20_000) int day,
      @ForAll @IntRange(min = 0, max = 1439) int minute,
      @ForAll @IntRange(min = -12, max = 12) int hours) {
    LocalDateTime moment =
        LocalDate.of(1975, 1, 1).plusDays(day).atStartOfDay().plusMinutes(minute);
    Stamp expected = new Stamp(moment.toLocalDate(), moment.toLocalTime(), null);
    for (String date : Stream.concat(DAY_FIRST.stream(), MONTH_FIRST.stream()).toList()) {
      DateOrder order = MONTH_FIRST.contains(date) ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
      assertThat(StampText.stamp(format(moment, date), order, 2046))
          .as(date)
          .isEqualTo(new Stamp(moment.toLocalDate(), null, null));
      for (String time : TIMES) {
        assertThat(StampText.stamp(format(moment, date + " " + time), order, 2046))
            .as(format(moment, date + " " + time))
            .isEqualTo(expected);
      }
    }
    OffsetDateTime zoned = moment.atOffset(ZoneOffset.ofHours(hours));
    Stamp inUtc =
        new Stamp(moment.toLocalDate(), moment.toLocalTime(), zoned.getOffset()).in(ZoneOffset.UTC);
    for (String text :
        List.of(
            zoned.toString(),
            format(zoned, "uuuu-MM-dd HH:mm:ssxx"),
            format(zoned, "uuuu-MM-dd HH:mm:ss x"),
            "" + zoned.toEpochSecond())) {
      assertThat(StampText.stamp(text, DateOrder.DAY_FIRST, 2046).in(ZoneOffset.UTC))
          .as(text)
          .isEqualTo(inUtc);
    }
    String serial =
        String.format(
            Locale.ROOT,
            "%.8f",
            ChronoUnit.MINUTES.between(LocalDateTime.of(1899, 12, 30, 0, 0), moment) / 1440.0);
    assertThat(StampText.stamp(serial, DateOrder.DAY_FIRST, 2046)).isEqualTo(expected);
  }

  private static String format(TemporalAccessor moment, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(moment);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "31/02/2026",
        "2026-13-01",
        "2026-03-09 25:00",
        "2026-03-09 14:00 PM",
        "1954",
        "soon",
        "2026-03",
        "9 Foo 2026"
      })
  void whatIsNoRealDateIsNotGuessedAt(String text) {
    assertThat(StampText.stamp(text, DateOrder.DAY_FIRST, 2046)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mon AM; Thu | MONDAY 0-720, THURSDAY 0-1440
          mon, wed pm | MONDAY 720-1440, WEDNESDAY 720-1440
          Mon AM, Tuesdays | MONDAY 0-720, TUESDAY 0-1440
          Thurs to Fri 9:30-11 | THURSDAY 570-660, FRIDAY 570-660
          Fri 2-4pm | FRIDAY 840-960
          weekends after 17:00 | SATURDAY 1020-1440, SUNDAY 1020-1440
          Fri after 3 |
          not Mondays |
          Mon 14:00-09:00 |
          """)
  void availabilityIsReadOrRefused(String text, String windows) {
    Availability read = AvailabilityText.read(text);
    assertThat(
            read == null
                ? null
                : read.windows().stream()
                    .sorted(Comparator.comparing(Availability.Window::day))
                    .map(w -> w.day() + " " + w.from() + "-" + w.to())
                    .collect(Collectors.joining(", ")))
        .isEqualTo(windows);
  }

  @Test
  void wordsAreReadInTheirUsualSpellings() {
    assertThat(Stream.of("F", "female", "Woman", "2").map(Spellings::sex)).containsOnly("female");
    assertThat(Stream.of("Y", "TRUE", "1", "1.0", "-1").map(Spellings::yesOrNo)).containsOnly(true);
    assertThat(Stream.of("Follow-up", "FU", "review").map(Spellings::visitType))
        .containsOnly(VisitType.FOLLOW_UP);
    assertThat(Spellings.yesOrNo("maybe")).isNull();
    assertThat(Spellings.number("12,5")).isEqualTo(12.5);
  }

  @Test
  void onlyIdsThatASpreadsheetRoundedLookRounded() {
    assertThat(List.of("1.23457E+15", "1234567890123450000")).allMatch(Spellings::looksRounded);
    assertThat(List.of("007", "9377952927E-5", "29872499824296", "1234567890123450"))
        .noneMatch(Spellings::looksRounded);
  }
}
