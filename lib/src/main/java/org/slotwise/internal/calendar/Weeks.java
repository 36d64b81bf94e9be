package org.slotwise.internal.calendar;

import java.time.LocalDate;
import org.slotwise.clinic.Session;

/** A week runs from Monday to Sunday. */
public final class Weeks {
  private Weeks() {}

  public static LocalDate sundayOf(LocalDate date) {
    return date.plusDays(7L - date.getDayOfWeek().getValue());
  }

  public static LocalDate sundayOf(Session session) {
    return sundayOf(session.start().toLocalDate());
  }
}
