package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** Counts how long patients wait to be seen, in all and by group and priority. */
final class Access {
  private Access() {}

  static void add(Referral who, Count count, double amount, Totals totals) {
    totals.add(count, amount, who.request().group(), who.label());
  }

  private static long days(LocalDate from, LocalDate until) {
    return from.isBefore(until) ? ChronoUnit.DAYS.between(from, until) : 0;
  }

  /** Counts the part of a wait that lies between two days, and the part of that which is late. */
  static void waited(Referral who, LocalDate from, LocalDate until, Totals totals) {
    if (who.waits() != Referral.Wait.NEVER) {
      LocalDate deadline = requireNonNullElse(who.deadline(), LocalDate.MAX);
      add(
          who,
          Count.DAYS_WAITED,
          (double) Math.min(days(who.since(), until), days(from, until)),
          totals);
      add(
          who,
          Count.DAYS_LATE,
          (double) Math.min(days(deadline, until), days(from, until)),
          totals);
    }
  }

  /** Counts a wait that has ended on a day, whether or not the patient was seen then. */
  static void ended(Referral who, LocalDate day, boolean seen, Totals totals) {
    if (who.waits() != Referral.Wait.NEVER) {
      LocalDate deadline = who.deadline();
      add(who, Count.BREACHES, late(who, day) ? 1 : 0, totals);
      if (seen) {
        LocalDate since = who.since().isAfter(day) ? day : who.since();
        totals.seenAfter(
            who.label(),
            days(since, day),
            deadline == null ? null : (int) ChronoUnit.DAYS.between(since, deadline));
      }
    }
  }

  static boolean late(Referral who, LocalDate day) {
    LocalDate deadline = who.deadline();
    return deadline != null && deadline.isBefore(day);
  }

  /**
   * Counts a patient who is on the list as a day begins.
   *
   * @param last whether the study ends there
   */
  static void stillWaiting(Referral who, LocalDate day, boolean last, Totals totals) {
    if (who.since().isBefore(day)) {
      add(who, Count.WAITING_LIST, 1, totals);
      add(who, Count.PAST_TARGET, late(who, day) ? 1 : 0, totals);
      totals.waited((days(who.since(), day) - 1) / 7.0);
      if (last && late(who, day)) {
        add(who, Count.BREACHES, 1, totals);
        totals.missedTarget(who.label());
      }
    }
  }
}
