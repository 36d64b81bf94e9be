package org.slotwise.internal.outlook;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Whether a waiting list will clear, by the usual queueing formulas. Rates are for a week.
 *
 * @param demand new requests
 * @param capacity the requests that the calendar can deal with, one to a slot
 * @param targetList the size at which the mean wait is a quarter of the target, so that about 98%
 *     are seen in time
 * @param capacityToRecover meets demand, and works off what is beyond the target list in 26 weeks
 * @param extraSlots what that takes beyond the slots that suit the requests
 * @param weeksToTarget infinite if the list never gets there
 */
public record ListOutlook(
    ListOutlook.Size size,
    ListOutlook.Slots slots,
    double demand,
    double capacity,
    double targetList,
    double capacityToRecover,
    double extraSlots,
    double weeksToTarget)
    implements Serializable {
  public static final int WEEKS_TO_RECOVER = 26;

  /**
   * The open requests whose first visit is to come.
   *
   * @param booked those among the waiting that have a booking
   * @param targetWeeks the mean, from request to appointment
   */
  public record Size(
      int waiting, int booked, int pastTarget, double meanWeeksWaited, double targetWeeks)
      implements Serializable {}

  /**
   * The same list in slots, counting those that are asked for again after a no-show.
   *
   * @param offered in a week, for as long as the calendar lasts
   * @param needed in a week. It is more than are offered if any kind of request outruns its own
   * @param urgent needed in a week; null if nothing shows it
   * @param queued needed by those who have no booking
   */
  public record Slots(double offered, double needed, @Nullable Double urgent, double queued)
      implements Serializable {
    /** What a night's planner knows of it. Unknown demand is taken to be endless. */
    public Backlog backlog(
        boolean demandKnown, int booked, double dayPrice, LocalDate tonight, LocalDate from) {
      return Backlog.nightly(
          demandKnown ? needed : Double.MAX_VALUE,
          offered > 0 ? offered : 1,
          queued + booked,
          dayPrice,
          tonight,
          from);
    }
  }
}
