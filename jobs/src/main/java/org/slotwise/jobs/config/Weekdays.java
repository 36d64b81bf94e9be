package org.slotwise.jobs.config;

import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Weekdays by their English names. */
public final class Weekdays {
  private Weekdays() {}

  /** The day that {@code word} names or abbreviates to two letters or more, such as Tu or Thurs. */
  public static Optional<DayOfWeek> named(String word) {
    String folded = Words.folded(word).toUpperCase(Locale.ROOT);
    return Stream.of(DayOfWeek.values())
        .filter(
            day ->
                folded.length() > 1
                    && ((day.name() + "S").startsWith(folded)
                        || (day == DayOfWeek.WEDNESDAY && folded.equals("WEDS"))))
        .findFirst();
  }
}
