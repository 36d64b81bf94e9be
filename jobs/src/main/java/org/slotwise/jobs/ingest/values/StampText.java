package org.slotwise.jobs.ingest.values;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;

/** Reads dates and times. Every method gives null for text that it cannot read for certain. */
public final class StampText {
  private static final LocalDateTime EXCEL_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final String REST = "(?:(?:T|:|,?\\s+(?:at\\s+)?)(.+))?";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?|[A-Za-z]{3,9})[-/.](\\d\\d?)" + REST);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.]" + YEAR + REST);
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-/. ]*([A-Za-z]{3,9})[-/., ]*" + YEAR + REST);
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Za-z]{3,9})[-/. ]+(\\d\\d?)(?:st|nd|rd|th)?[-/., ]+" + YEAR + REST);
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:(?:[T ]|(?=\\d{4}(?:\\d\\d)?(?:\\D|$)))(.+))?");
  private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d+)?");
  private static final Pattern EPOCH = Pattern.compile("(\\d{9,10})(?:[.,]\\d+|\\d{3})?");
  private static final Pattern FRACTION = Pattern.compile("0[.,](\\d|\\d{3,}|25|75)");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d\\d??)(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)(?:[.,:]\\d+)?)?|h)?[\\s\\u202f]*(?:([ap])\\.?m?\\.?)?\\s*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?)?");

  /** As pandas writes a SQL time, and a whole number in a column that has blanks. */
  private static final Pattern WRAPPED_CLOCK =
      Pattern.compile("0 days? (\\d\\d:.*)|(\\d{3,6})[.,]0");

  /** A time of day held as the interval since midnight. */
  private static final Pattern SPAN = Pattern.compile("PT(?=\\d)(\\d\\d?H)?(\\d\\d?M)?(\\d\\d?S)?");

  private StampText() {}

  /**
   * A date, with or without a time.
   *
   * @param latestYear two-digit years fall in the century that ends with it
   */
  public static @Nullable Stamp stamp(String text, InputSettings.DateOrder order, int latestYear) {
    if (text.length() < 5 || text.lastIndexOf(':', 2) > 0) {
      return null;
    }
    try {
      Stamp iso = plainIso(text);
      return iso != null ? iso : anyForm(WEEKDAY.matcher(text).replaceFirst(""), order, latestYear);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /**
   * Most large files are in this form, and patterns would take most of the time of reading them.
   */
  private static @Nullable Stamp plainIso(String text) {
    int length = text.length();
    if (length != 10 && length != 16 && length != 19) {
      return null;
    }
    for (int i = 0; i < length; i++) {
      char wanted = "0000-00-00T00:00:00".charAt(i);
      char c = text.charAt(i);
      if (wanted == '0' ? c < '0' || c > '9' : c != wanted && !(i == 10 && c == ' ')) {
        return null;
      }
    }
    LocalDate date =
        LocalDate.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10));
    return new Stamp(
        date,
        length == 10
            ? null
            : LocalTime.of(
                Integer.parseInt(text, 11, 13, 10),
                Integer.parseInt(text, 14, 16, 10),
                length == 19 ? Integer.parseInt(text, 17, 19, 10) : 0),
        null);
  }

  private static @Nullable Stamp anyForm(
      String text, InputSettings.DateOrder order, int latestYear) {
    for (Pattern form : List.of(YEAR_FIRST, YEAR_LAST, DAY_THEN_NAME, NAME_THEN_DAY, COMPACT)) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        boolean yearFirst = form.equals(YEAR_FIRST) || form.equals(COMPACT);
        boolean monthFirst =
            form.equals(NAME_THEN_DAY)
                || (form.equals(YEAR_LAST) && order == InputSettings.DateOrder.MONTH_FIRST);
        String year = parts.group(yearFirst ? 1 : 3);
        LocalDate date =
            LocalDate.of(
                year.length() == 2
                    ? latestYear - Math.floorMod(latestYear - Integer.parseInt(year), 100)
                    : Integer.parseInt(year),
                month(parts.group(monthFirst ? 1 : 2)),
                Integer.parseInt(parts.group(yearFirst ? 3 : monthFirst ? 2 : 1)));
        Stamp time = parts.group(4) == null ? new Stamp(null, null, null) : clock(parts.group(4));
        return time == null ? null : new Stamp(date, time.time(), time.offset());
      }
    }
    if (SERIAL.matcher(text).matches()) {
      LocalDateTime when = EXCEL_EPOCH.plusSeconds(seconds(text));
      return new Stamp(when.toLocalDate(), when.toLocalTime(), null);
    }
    Matcher epoch = EPOCH.matcher(text);
    if (epoch.matches()) {
      LocalDateTime when =
          LocalDateTime.ofEpochSecond(Long.parseLong(epoch.group(1)), 0, ZoneOffset.UTC);
      return new Stamp(when.toLocalDate(), when.toLocalTime(), ZoneOffset.UTC);
    }
    return null;
  }

  /** A time with or without a date, where the order of day and month does not matter. */
  public static @Nullable Stamp timed(String text) {
    for (InputSettings.DateOrder order : InputSettings.DateOrder.values()) {
      Stamp stamp = dateOrTime(text, order, 2050);
      if (stamp != null && stamp.time() != null) {
        return stamp;
      }
    }
    return null;
  }

  /** For a column that may hold either. There, 9.10.00 and 93000 are times and not dates. */
  public static @Nullable Stamp dateOrTime(
      String text, InputSettings.DateOrder order, int latestYear) {
    Stamp stamp = stamp(text, order, latestYear);
    Stamp time =
        stamp == null || (stamp.atMidnight() && text.length() <= 8 && !text.contains("-"))
            ? clock(text)
            : null;
    return time != null ? time : stamp;
  }

  /** A time of day by itself. 24:00 is read as midnight. */
  public static @Nullable Stamp clock(String text) {
    LocalTime plain = plainClock(text);
    if (plain != null) {
      return new Stamp(null, plain, null);
    }
    Matcher wrapped = WRAPPED_CLOCK.matcher(text);
    if (wrapped.matches()) {
      return clock(wrapped.group(wrapped.group(1) != null ? 1 : 2));
    }
    if (SPAN.matcher(text).matches()) {
      Duration span = Duration.parse(text);
      return span.toSeconds() > 86_400
          ? null
          : new Stamp(null, LocalTime.MIDNIGHT.plus(span), null);
    }
    if (FRACTION.matcher(text).matches()) {
      return new Stamp(null, LocalTime.MIDNIGHT.plusSeconds(seconds(text)), null);
    }
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int hour = Integer.parseInt(parts.group(1));
    int minute = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    if (parts.group(4) != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      return new Stamp(
          null,
          LocalTime.of(
              hour == 24 && minute == 0 ? 0 : hour,
              minute,
              parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3))),
          offset(parts.group(5)));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** HH:MM, which like {@link #plainIso} is too common for the patterns. */
  private static @Nullable LocalTime plainClock(String text) {
    if (text.length() != 5
        || text.charAt(2) != ':'
        || !Spellings.digits(text, 0, 2)
        || !Spellings.digits(text, 3, 5)) {
      return null;
    }
    int hour = Integer.parseInt(text, 0, 2, 10);
    int minute = Integer.parseInt(text, 3, 5, 10);
    return hour < 24 && minute < 60 ? LocalTime.of(hour, minute) : null;
  }

  private static @Nullable ZoneOffset offset(@Nullable String text) {
    if (text == null) {
      return null;
    }
    String digits = text.replaceAll("[A-Za-z]", "").replaceFirst("^([+-])(\\d:)", "$10$2");
    return digits.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(digits);
  }

  private static long seconds(String days) {
    return Math.round(Double.parseDouble(days.replace(',', '.')) * 86_400);
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String upper = text.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(upper))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }
}
