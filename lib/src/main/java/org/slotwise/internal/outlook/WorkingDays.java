package org.slotwise.internal.outlook;

import java.time.LocalDate;
import java.util.stream.Stream;

/** The days on which a plan is taken to be made: Monday to Friday. */
public final class WorkingDays {
  public static final int A_WEEK = 5;

  private WorkingDays() {}

  public static boolean is(LocalDate day) {
    return day.getDayOfWeek().getValue() <= A_WEEK;
  }

  public static LocalDate after(LocalDate day) {
    return day.plusDays(
        switch (day.getDayOfWeek()) {
          case FRIDAY -> 3;
          case SATURDAY -> 2;
          default -> 1;
        });
  }

  /** So many working days later; the day itself for none. */
  public static LocalDate after(LocalDate day, int days) {
    return Stream.iterate(day, WorkingDays::after).skip(days).findFirst().orElseThrow();
  }
}
