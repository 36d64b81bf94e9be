package org.slotwise.jobs.ingest;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A date on the clinic's calendar, with the instant where the time of day is known.
 *
 * @param time the start of the day, if not {@code timed}
 */
record Moment(ZonedDateTime time, boolean timed) {
  LocalDate date() {
    return time.toLocalDate();
  }

  int day() {
    return (int) date().toEpochDay();
  }

  static int dayOf(@Nullable Moment moment) {
    return moment == null ? Visit.NO_DAY : moment.day();
  }

  /** NaN unless both have a time. */
  static double minutesBetween(@Nullable Moment from, @Nullable Moment to) {
    return from == null || to == null || !from.timed || !to.timed
        ? Double.NaN
        : (to.time.toEpochSecond() - from.time.toEpochSecond()) / 60.0;
  }
}
