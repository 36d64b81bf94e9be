package org.slotwise.jobs.ingest.values;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;

/** What a whole column shows about how its dates are written. Parts of a column merge. */
public final class DateEvidence implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Rows against the rest of their column up to this share are typing errors, not a second order.
   */
  private static final double STRAYS = 0.01;

  private long dayFirst;
  private long monthFirst;
  private long open;
  private boolean timedAsWritten;
  private boolean timedLocally;
  private boolean dated;

  /**
   * Notes a value. Where a time comes from a column of its own, it is given apart.
   *
   * @param written the zone of a time that has no offset
   */
  public void add(String date, @Nullable String time, ZoneId written, ZoneId zone) {
    Stamp asDayFirst = StampText.stamp(date, InputSettings.DateOrder.DAY_FIRST, 2050);
    Stamp asMonthFirst =
        date.length() > 4 && date.charAt(4) == '-' && date.charAt(1) != '-' && date.charAt(2) != '-'
            ? asDayFirst
            : StampText.stamp(date, InputSettings.DateOrder.MONTH_FIRST, 2050);
    Stamp stamp = asDayFirst != null ? asDayFirst : asMonthFirst;
    // A placeholder's 23:59:59 says nothing of the real dates.
    if (stamp == null || (stamp.date() != null && stamp.date().getYear() >= 2900)) {
      return;
    }
    dated = true;
    dayFirst += asMonthFirst == null ? 1 : 0;
    monthFirst += asDayFirst == null ? 1 : 0;
    open += asDayFirst != null && asMonthFirst != null && !asDayFirst.equals(asMonthFirst) ? 1 : 0;
    Stamp clock = time == null ? stamp : StampText.clock(time);
    timedAsWritten |= clock == null || !clock.atMidnight();
    timedLocally = timedLocally || clock == null || !clock.assuming(written).in(zone).atMidnight();
  }

  public DateEvidence plus(DateEvidence other) {
    dayFirst += other.dayFirst;
    monthFirst += other.monthFirst;
    open += other.open;
    dated |= other.dated;
    timedAsWritten |= other.timedAsWritten;
    timedLocally |= other.timedLocally;
    return this;
  }

  /** Whether the order of day and month changes how any value is read. */
  public boolean needsOrder() {
    return dayFirst + monthFirst + open > 0;
  }

  public boolean mixed() {
    return Math.min(dayFirst, monthFirst) > STRAYS * Math.max(dayFirst, monthFirst);
  }

  /** The order that the column proves. One stray among many open dates proves nothing. */
  public Optional<InputSettings.DateOrder> order() {
    if (mixed() || Math.max(dayFirst, monthFirst) <= STRAYS * open) {
      return Optional.empty();
    }
    return Optional.of(
        dayFirst > monthFirst
            ? InputSettings.DateOrder.DAY_FIRST
            : InputSettings.DateOrder.MONTH_FIRST);
  }

  /**
   * Whether every time is midnight as written, so that the column holds dates whatever its zone.
   */
  public boolean midnightAsWritten() {
    return !timedAsWritten;
  }

  public boolean midnightLocally() {
    return !timedLocally;
  }

  /** Whether any value was a date. */
  public boolean dated() {
    return dated;
  }
}
