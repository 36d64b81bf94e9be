package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Time without sessions, or without a resource.
 *
 * @param from minutes after midnight, as is {@code to}
 * @param continuous whether it runs from {@code from} on its first day to {@code to} on its last,
 *     and not between the two on each day
 */
record Closure(
    LocalDate first, LocalDate last, Closure.Scope scope, int from, int to, boolean continuous)
    implements Serializable {
  static final int DAY = 1440;

  /**
   * What is closed: some resources if any are named, and otherwise sessions. Those are one
   * practitioner's or everyone's, at some sites or at all.
   */
  record Scope(@Nullable String practitionerId, List<String> sites, List<String> resources)
      implements Serializable {
    static Scope of(@Nullable String practitionerId) {
      return new Scope(practitionerId, List.of(), List.of());
    }

    boolean closesSessionsAt(@Nullable String site) {
      return resources.isEmpty() && (sites.isEmpty() || (site != null && sites.contains(site)));
    }
  }

  @Nullable String practitionerId() {
    return scope.practitionerId();
  }

  /** From one moment on the clinic's clock to a later one. */
  static Closure between(LocalDateTime start, LocalDateTime end, Scope scope) {
    LocalDateTime lastMinute = end.minusNanos(1);
    return new Closure(
        start.toLocalDate(),
        lastMinute.toLocalDate(),
        scope,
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

  int from(LocalDate day) {
    return continuous && day.isAfter(first) ? 0 : from;
  }

  int to(LocalDate day) {
    return continuous && day.isBefore(last) ? DAY : to;
  }

  /** Its hours on a day, to follow a verb. Empty for the whole day. */
  String hours(LocalDate day) {
    LocalTime start = LocalTime.MIDNIGHT.plusMinutes(from(day));
    LocalTime end = LocalTime.MIDNIGHT.plusMinutes(to(day));
    if (from(day) == 0) {
      return to(day) == DAY ? "" : " until " + end;
    }
    return to(day) == DAY ? " after " + start : " between " + start + " and " + end;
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
