package org.slotwise.internal.outlook;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;

/**
 * Keeps back slots for the urgent requests that are yet to come.
 *
 * @param share of each session's slots
 */
public record UrgentHold(double share) implements Serializable {
  public static final UrgentHold NONE = new UrgentHold(0);

  /** For a clinic that sets no target for urgent requests. */
  public static final int USUAL_TARGET_DAYS = 7;

  private static final double LATE_SHARE = 0.05;
  private static final double MOST_SHARE = 0.8;
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** A slot is released for this many plans, so that a patient who declines it can be replaced. */
  private static final int PLANS_AFTER_RELEASE = 2;

  /**
   * The fewest slots at which no more than 5% of urgent requests should miss their target.
   *
   * <p>With Poisson arrivals at rate r and h slots in the same time, the chance of a queue longer
   * than q is at most exp(-t q), where r (exp(t) - 1) = h t. A request is late if the queue ahead
   * of it takes every held slot between its notice and its target.
   *
   * @param urgentAWeek appointments, counting those asked for again after a no-show
   */
  public static UrgentHold of(
      double urgentAWeek, double slotsAWeek, int targetDays, int noticeDays) {
    if (urgentAWeek <= 0 || slotsAWeek <= 0) {
      return NONE;
    }
    double weeks = Math.max(1, targetDays - noticeDays + 1) / 7.0;
    double low = urgentAWeek;
    double high = Math.max(low, slotsAWeek);
    while (high - low > 1e-6 * high) {
      double held = (low + high) / 2;
      double decay = -StrictMath.log(LATE_SHARE) / (held * weeks);
      if (urgentAWeek * StrictMath.expm1(decay) <= held * decay) {
        high = held;
      } else {
        low = held;
      }
    }
    return new UrgentHold(Math.min(MOST_SHARE, high / slotsAWeek));
  }

  /**
   * The slots held tonight. Which they are depends only on the session, so they stay put from night
   * to night.
   *
   * @param from the first day that tonight's plan covers
   * @param member tells apart a pool's practitioners, so that they round differently
   */
  public List<Slot> slots(List<Session> sessions, LocalDate tonight, LocalDate from, int member) {
    LocalDate firstHeld = firstHeld(tonight, from);
    List<Slot> held = new ArrayList<>();
    for (Session session : sessions) {
      LocalDate day = session.start().toLocalDate();
      List<Slot> slots = session.slots();
      // Multiples of the golden ratio spread the rounding evenly over any run of days.
      double rounding =
          GOLDEN_RATIO * Math.abs(day.toEpochDay() + session.start().getHour() + 2L * member) % 1;
      int count = day.isBefore(firstHeld) ? 0 : (int) (share * slots.size() + rounding);
      for (int k = 0; k < count; k++) {
        held.add(slots.get((2 * k + 1) * slots.size() / (2 * count)));
      }
    }
    return held;
  }

  /** The first day on which slots are still held, for a plan that starts on {@code from}. */
  public static LocalDate firstHeld(LocalDate tonight, LocalDate from) {
    LocalDate night = tonight;
    for (int plan = 0; plan < PLANS_AFTER_RELEASE; plan++) {
      night = WorkingDays.after(night);
    }
    return from.plusDays(ChronoUnit.DAYS.between(tonight, night));
  }

  /**
   * The calendar with those slots kept for urgent requests. A class, or a slot already kept, stays
   * as it is.
   */
  public static Layout keeping(Layout layout, List<Slot> held) {
    return layout.with(
        held.stream()
            .filter(slot -> layout.keptFor(slot).isEmpty())
            .filter(
                slot -> layout.places(new Session(slot.start(), slot.end(), slot.minutes())) == 1)
            .map(slot -> new Layout.Stretch(slot, "urgent", null, Layout.Provision.RESERVE))
            .toList());
  }
}
