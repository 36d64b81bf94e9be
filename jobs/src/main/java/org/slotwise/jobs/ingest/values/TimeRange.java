package org.slotwise.jobs.ingest.values;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A start and an end in one value, such as {@code 09:00-09:30}.
 *
 * @param start the text before the dash, with any date
 * @param offset what the end would be as an offset from UTC; null if it cannot be one
 */
public record TimeRange(String start, Stamp from, LocalTime until, @Nullable ZoneOffset offset) {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?i)(.*[\\dm])\\s*(?:[-–—]|\\bto\\b)\\s*(\\d[\\d:.h]*\\s*(?:[ap]\\.?m\\.?)?)");
  private static final Pattern SECONDS = Pattern.compile(".*(\\d:\\d\\d:\\d\\d|\\d{6})([.,]\\d+)?");

  /** The offsets west of Greenwich that some place has. */
  private static final Pattern IN_USE = Pattern.compile("-((0\\d|1[0-2]):00|0[239]:30)|Z");

  /** Null unless the text could be a range. */
  public static @Nullable TimeRange of(String text) {
    if (text.length() >= 10
        && text.length() <= 19
        && text.charAt(4) == '-'
        && text.lastIndexOf('-') == 7) {
      return null;
    }
    if (StringUtils.containsNone(text, '-', '–', '—', 'o', 'O')) {
      return null;
    }
    Matcher parts = PARTS.matcher(text);
    Stamp end = text.length() <= 60 && parts.matches() ? StampText.clock(parts.group(2)) : null;
    if (end == null || end.time() == null) {
      return null;
    }
    String start = parts.group(1);
    Stamp from = StampText.timed(start);
    if (from == null
        || from.time() == null
        || from.offset() != null
        || (SECONDS.matcher(start).matches()
            && start.matches(".*[:T ].*")
            && parts.group(2).length() <= 5)) {
      return null;
    }
    // In "2:00-2:30 PM" the first time shares the second's half of the day.
    if (parts.group(2).matches("(?i).*p\\.?m\\.?")
        && start.matches(".*\\d")
        && from.time().getHour() < 12
        && from.time().plusHours(12).isBefore(end.time())) {
      return of(start + " pm-" + parts.group(2));
    }
    Stamp whole = StampText.timed(text);
    ZoneOffset offset = whole == null ? null : whole.offset();
    return new TimeRange(
        start,
        from,
        end.time(),
        offset != null && IN_USE.matcher(offset.getId()).matches() ? offset : null);
  }

  /**
   * Whether this value alone speaks for a range: it runs forwards, and is not the zone's offset.
   */
  boolean likely(ZoneId zone) {
    return offset == null
        || (until.isAfter(from.time())
            && !offset.equals(
                zone.getRules()
                    .getOffset(
                        requireNonNullElse(from.date(), LocalDate.EPOCH)
                            .atTime(requireNonNull(from.time())))));
  }
}
