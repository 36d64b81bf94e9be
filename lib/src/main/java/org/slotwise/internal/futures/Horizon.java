package org.slotwise.internal.futures;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.holding.PlanDays;

/**
 * The days that a list is played over, and the days that each night's plan covers. Day 0 is the
 * Monday of the run date's week.
 *
 * @param fromDays from a night to the first day that it plans
 * @param noticeDays to the first day that gives fair notice
 * @param untilDays to the last day that it plans; null for the Sunday that ends the next week
 * @param sameDay whether a night knows the requests of its own date
 */
public record Horizon(
    LocalDate today,
    int weeks,
    int fromDays,
    int noticeDays,
    @Nullable Integer untilDays,
    boolean sameDay)
    implements Serializable {
  /** Some forty years, which leaves a day's number room in a claim's key. */
  private static final int FURTHEST_BACK = 15_000;

  public LocalDate monday() {
    return today.with(DayOfWeek.MONDAY);
  }

  public LocalDate lastDate() {
    return date(days() - 1);
  }

  /** The last day whose requests are all known tonight. */
  public LocalDate lastKnown() {
    return sameDay ? today : today.minusDays(1);
  }

  public Horizon over(int other) {
    return new Horizon(today, other, fromDays, noticeDays, untilDays, sameDay);
  }

  /** The same for a later night, which knows the requests of its own date. */
  public Horizon on(LocalDate night) {
    return new Horizon(night, weeks, fromDays, noticeDays, untilDays, true);
  }

  public PlanDays planDays() {
    return new PlanDays(today, today.plusDays(fromDays), today.plusDays(noticeDays));
  }

  /** The last day that tonight plans. */
  public LocalDate lastPlanned() {
    return date(until(tonight()));
  }

  int days() {
    return 7 * weeks;
  }

  int tonight() {
    return today.getDayOfWeek().ordinal();
  }

  int day(LocalDate date) {
    return (int)
        Math.max(-FURTHEST_BACK, Math.min(Claimant.NEVER, ChronoUnit.DAYS.between(monday(), date)));
  }

  int day(@Nullable LocalDate date, int otherwise) {
    return date == null ? otherwise : day(date);
  }

  LocalDate date(int day) {
    return monday().plusDays(day);
  }

  /** The last day that a night plans, which may lie beyond the horizon. */
  int until(int night) {
    int reach = night + (noticeDays > fromDays ? noticeDays : 0);
    return untilDays != null ? night + untilDays : reach - reach % 7 + 13;
  }

  static boolean working(int day) {
    return day % 7 < 5;
  }
}
