package org.slotwise.internal.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.slotwise.clinic.Session;

/** A week runs from Monday to Sunday. */
public final class Weeks {
  private Weeks() {}

  public static LocalDate sundayOf(LocalDate date) {
    return date.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
  }

  public static LocalDate sundayOf(Session session) {
    return sundayOf(session.start().toLocalDate());
  }
}
