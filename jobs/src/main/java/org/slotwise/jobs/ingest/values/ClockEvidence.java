package org.slotwise.jobs.ingest.values;

import java.io.Serializable;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a whole column shows about times that can be read two ways. Parts of a column merge. */
public final class ClockEvidence implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern DIGITS = Pattern.compile("(\\d{1,6})(?:[.,]0+)?");
  private static final int DAY = 86_400;
  private static final int DAWN = 6 * 3600;
  private static final int NIGHT = 22 * 3600;

  private long ranges;
  private long offsets;
  private long fiveDigits;
  private long onlySeconds;
  private long onlyClock;
  private long eitherWay;

  /** Notes a value that could be a range. */
  public void add(TimeRange range, ZoneId zone) {
    boolean likely = range.likely(zone);
    ranges += likely ? 1 : 0;
    offsets += likely ? 0 : 1;
  }

  /** Notes a value from a column that may hold times alone, where 36000 may be 10:00. */
  public void addNumber(String text) {
    if (text.length() < 5 || !Spellings.digits(text, 0, 5)) {
      return;
    }
    Matcher digits = DIGITS.matcher(text);
    if (!digits.matches()) {
      return;
    }
    int number = Integer.parseInt(digits.group(1));
    Stamp clock = StampText.clock(digits.group(1));
    boolean asClock = clock != null && clock.time() != null && clock.time().toSecondOfDay() >= DAWN;
    boolean asSeconds = text.charAt(0) != '0' && number >= DAWN && number <= NIGHT;
    eitherWay += asSeconds && asClock ? 1 : 0;
    fiveDigits += number <= DAY ? 1 : 0;
    onlySeconds += asSeconds && !asClock && number % 60 == 0 ? 1 : 0;
    onlyClock += (asClock && !asSeconds) || text.charAt(0) == '0' ? 1 : 0;
  }

  public ClockEvidence plus(ClockEvidence other) {
    ranges += other.ranges;
    offsets += other.offsets;
    fiveDigits += other.fiveDigits;
    onlySeconds += other.onlySeconds;
    onlyClock += other.onlyClock;
    eitherWay += other.eitherWay;
    return this;
  }

  /** Whether 09:00-10:00 is an hour long here, and not nine o'clock in Hawaii. */
  public boolean ranges() {
    return ranges > offsets;
  }

  /** Whether its numbers are seconds since midnight. A column of Excel's day numbers is not. */
  public boolean provesSeconds() {
    return onlySeconds > onlyClock && onlySeconds * 10 >= fiveDigits;
  }

  /** Whether its numbers would do as seconds since midnight, and none must be hours and minutes. */
  public boolean allowsSeconds() {
    return fiveDigits > 0 && onlyClock == 0;
  }

  /** Whether every number gives a daytime hour both ways, as 72000 does. */
  public boolean ambiguous() {
    return eitherWay > 0 && eitherWay == fiveDigits && onlyClock == 0;
  }

  /** Seconds since midnight as a time. Any other text is left as it is. */
  public static String fromSeconds(String text) {
    Matcher digits = DIGITS.matcher(text);
    if (!digits.matches()) {
      return text;
    }
    int seconds = Integer.parseInt(digits.group(1));
    return seconds > DAY ? "" : LocalTime.ofSecondOfDay(seconds % DAY).toString();
  }
}
