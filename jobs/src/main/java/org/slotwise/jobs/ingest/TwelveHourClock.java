package org.slotwise.jobs.ingest;

import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/** Stops a run whose calendar writes the afternoon as 1:00 to 4:00. */
final class TwelveHourClock {
  private static final int ONE = 60;
  private static final int SIX = 6 * 60;
  private static final int THIRTEEN = 13 * 60;

  /** An hour of one digit. */
  private static final Pattern BARE = Pattern.compile("(?<![\\d:.])[1-5][:.][0-5]\\d");

  private TwelveHourClock() {}

  /**
   * A night service has later hours too, or else has none by day and writes 01:00. Those get only
   * their rows' warning.
   */
  static void refuse(List<Parsed<SessionRow>> rows, InputSettings settings) {
    List<SessionRow> read = rows.stream().map(Parsed::value).filter(Objects::nonNull).toList();
    if (read.stream().anyMatch(row -> row.end() >= THIRTEEN && !row.blocked())) {
      return;
    }
    boolean byDay = read.stream().anyMatch(row -> row.start() >= SIX + ONE);
    rows.stream()
        .filter(
            row ->
                row.notes().contains(doubt(settings))
                    && (byDay || BARE.matcher(row.asRead()).find()))
        .min(Parsed.inFileOrder())
        .ifPresent(
            row -> {
              throw new BadInputException(
                  row.source()
                      + ", line "
                      + row.line()
                      + ": the session starts in the small hours, and none runs after 13:00, so the"
                      + " calendar looks to be on a 12-hour clock without am or pm.\n"
                      + "Write times on the 24-hour clock, or set "
                      + settings.key("clock")
                      + " = 12, and the same for any other input that is written so. If the session"
                      + " is at night, set it to 24.");
            });
  }

  /** Warns of a row that starts in the small hours, unless something says which clock it is on. */
  static void note(RowReader row, Times.Written start) {
    InputSettings settings = row.conventions().settings();
    LocalTime time = start.stamp().time();
    if (time != null
        && time.getHour() >= 1
        && time.toSecondOfDay() / 60 < SIX
        && start.stamp().offset() == null
        && settings.times().zone() == null
        && settings.times().twelveHour() == null
        && !Times.saysAm(Objects.toString(row.text("start"), ""))) {
      row.note(doubt(settings));
    }
  }

  private static String doubt(InputSettings settings) {
    return "a start in the small hours, which was taken as written. If it is the afternoon on a"
        + " 12-hour clock, set "
        + settings.key("clock")
        + " = 12; if it is the night, set that to 24";
  }
}
