package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Time without sessions, for one practitioner or, with none named, for the clinic.
 *
 * @param from minutes after midnight, as is {@code to}
 * @param continuous whether it runs from {@code from} on its first day to {@code to} on its last,
 *     and not between the two on each day
 */
record Closure(
    LocalDate first,
    LocalDate last,
    @Nullable String practitionerId,
    int from,
    int to,
    boolean continuous)
    implements Serializable {
  static final int DAY = 1440;

  /** From one moment on the clinic's clock to a later one. */
  static Closure between(LocalDateTime start, LocalDateTime end, @Nullable String practitionerId) {
    LocalDateTime lastMinute = end.minusNanos(1);
    return new Closure(
        start.toLocalDate(),
        lastMinute.toLocalDate(),
        practitionerId,
        start.toLocalTime().toSecondOfDay() / 60,
        lastMinute.toLocalTime().toSecondOfDay() / 60 + 1,
        true);
  }

  boolean covers(LocalDate day) {
    return !day.isBefore(first) && !day.isAfter(last);
  }

  /** A booking without a time is displaced only by a whole day. */
  boolean covers(Visit booking) {
    LocalDate day = booking.date();
    return coversAll(day)
        || (covers(day)
            && booking.timed()
            && booking.minuteOfDay() < to(day)
            && booking.minuteOfDay() + Math.max(1, booking.minutes()) > from(day));
  }

  boolean coversAll(LocalDate day) {
    return covers(day) && to(day) - from(day) == DAY;
  }

  private int from(LocalDate day) {
    return continuous && day.isAfter(first) ? 0 : from;
  }

  private int to(LocalDate day) {
    return continuous && day.isBefore(last) ? DAY : to;
  }

  SessionRow asBlock(LocalDate day) {
    return new SessionRow(
        "",
        Set.of(),
        day,
        from(day),
        to(day),
        to(day) - from(day),
        null,
        null,
        true,
        Rota.ALWAYS,
        SlotUse.OPEN);
  }
}
