package org.slotwise.jobs.ingest.values;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.jobs.config.Words;

/** Reads availability such as {@code Mon AM; Thu}, {@code Mon-Wed 09:00-11:30} or {@code PM}. */
public final class AvailabilityText {
  private static final int NOON = 720;
  private static final int MIDNIGHT = 1440;
  private static final String TIME = "\\d[\\d:.h]*\\s*(?:[ap]m)?";
  private static final Pattern ENTRY =
      Pattern.compile(
          "([^\\d]*?)\\s*(?:\\b(am|pm|mornings?|afternoons?|evenings?)|(after|from|before|until)\\s+("
              + TIME
              + ")|("
              + TIME
              + ")\\s*(?:-|–|to)\\s*("
              + TIME
              + "))?");

  private AvailabilityText() {}

  /** Null if any part of it cannot be read. */
  public static @Nullable Availability read(String text) {
    if (Set.of("any", "anytime", "all", "flexible").contains(Words.folded(text))) {
      return Availability.ANY_TIME;
    }
    List<Availability.Window> windows = new ArrayList<>();
    // A comma ends an entry only after a time, so that "Mon, Wed AM" means both mornings.
    for (String entry :
        text.toLowerCase(Locale.ROOT).split("[;|\\n]|(?<=[ap]m|\\d|ings?|oons?)\\s*,", -1)) {
      if (!entry.isBlank() && !add(entry.strip(), windows)) {
        return null;
      }
    }
    return windows.isEmpty() ? null : new Availability(windows);
  }

  /** As {@link #read} takes it. */
  public static String written(Availability availability) {
    return availability.windows().isEmpty()
        ? "any"
        : availability.windows().stream()
            .map(
                one ->
                    one.day().getDisplayName(TextStyle.SHORT, Locale.ENGLISH)
                        + " "
                        + LocalTime.MIDNIGHT.plusMinutes(one.from())
                        + "-"
                        + LocalTime.MIDNIGHT.plusMinutes(one.to()))
            .collect(Collectors.joining("; "));
  }

  private static boolean add(String entry, List<Availability.Window> windows) {
    Matcher parts = ENTRY.matcher(entry);
    if (!parts.matches()) {
      return false;
    }
    Set<DayOfWeek> days =
        parts.group(1).isEmpty()
            ? EnumSet.allOf(DayOfWeek.class)
            : Spellings.weekdays(parts.group(1));
    int from = 0;
    int to = MIDNIGHT;
    if (parts.group(2) != null) {
      boolean morning = parts.group(2).matches("am|morn.*");
      from = morning ? 0 : parts.group(2).startsWith("even") ? 17 * 60 : NOON;
      to = morning ? NOON : MIDNIGHT;
    } else if (parts.group(3) != null) {
      boolean after = parts.group(3).matches("after|from");
      from = after ? minute(parts.group(4)) : 0;
      to = after ? MIDNIGHT : minute(parts.group(4));
    } else if (parts.group(5) != null) {
      // In "2-4pm" the first time shares the second's half of the day.
      boolean shares =
          parts.group(6).endsWith("pm")
              && minute(parts.group(5) + "pm") >= 0
              && minute(parts.group(5) + "pm") < minute(parts.group(6));
      from = minute(parts.group(5) + (shares ? "pm" : ""));
      to = minute(parts.group(6)) == 0 ? MIDNIGHT : minute(parts.group(6));
    }
    if (days == null || from < 0 || to <= from) {
      return false;
    }
    for (DayOfWeek day : days) {
      windows.add(new Availability.Window(day, from, to));
    }
    return true;
  }

  /** A bare 3 may well mean the afternoon, so it is not guessed at. */
  private static int minute(String text) {
    if (text.strip().matches("[1-6]([:.]\\d\\d)?")) {
      return -1;
    }
    Stamp stamp = StampText.clock(text.strip());
    return stamp == null || stamp.time() == null ? -1 : stamp.time().toSecondOfDay() / 60;
  }
}
