package org.slotwise.jobs.ingest.values;

import java.time.LocalDate;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dates that systems write where they mean none. */
public final class Placeholders {
  /** No date up to this is real, in any column. */
  public static final LocalDate FLOOR = LocalDate.of(1900, 1, 1);

  public static final LocalDate CEILING = LocalDate.of(9999, 12, 31);

  /** Nothing is planned this far ahead, so 2099-12-31 and Oracle's 4712-12-31 are both covered. */
  private static final int YEARS = 20;

  /** Day zero of SAS, Unix on either side of Greenwich, and DOS; and the ceiling as 31/12/99. */
  private static final Set<LocalDate> ORIGINS =
      Stream.of("1960-01-01", "1969-12-31", "1970-01-01", "1980-01-01", "1999-12-31")
          .map(LocalDate::parse)
          .collect(Collectors.toUnmodifiableSet());

  private static final Pattern ZEROS =
      Pattern.compile("(0+[-/.]?0+[-/.]?0+([T \\x1f].*)?|-infinity|-\\d{4,}-.*)");

  /** With the ceiling as a spreadsheet's day number and in epoch seconds. */
  private static final Pattern NINES =
      Pattern.compile(
          "(9{2,4}[-/.]?99[-/.]?9{2,4}|[29]9991231)([T"
              + " \\x1f].*)?|infinity|\\+\\d{5,}-.*|2958465([.,]\\d+)?|253402\\d{6,9}");

  private Placeholders() {}

  /** The floor or the ceiling, for text that stands for one and is no date. Otherwise null. */
  public static @Nullable LocalDate spelt(String text) {
    if (text.length() < 7 || text.startsWith("20") || text.startsWith("00:")) {
      return null;
    }
    return NINES.matcher(text).matches()
        ? CEILING
        : text.length() >= 8 && ZEROS.matcher(text).matches() ? FLOOR : null;
  }

  public static boolean tooLate(LocalDate date, LocalDate today) {
    return date.getYear() > today.getYear() + YEARS;
  }

  /** For any date but a birth's. */
  public static boolean tooEarly(LocalDate date, LocalDate today) {
    return date.getYear() < today.getYear() - YEARS
        && (date.getYear() < 1950 || ORIGINS.contains(date));
  }
}
