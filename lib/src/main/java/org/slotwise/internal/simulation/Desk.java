package org.slotwise.internal.simulation;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Require;
import org.slotwise.internal.calendar.Weeks;

/**
 * What happens between one night's plan and the next.
 *
 * @param takeUpShare of the proposals, those that the desk offers to the patient on a working day
 * @param declineShare of the offers. The patient stays on the list, and is not offered that day
 *     again
 * @param cancelShare of the bookings, those cancelled before the day. The patient asks again
 * @param fromDays the first day planned, after the night
 * @param untilDays the last; null for the Sunday that ends the next week
 */
public record Desk(
    double takeUpShare,
    double declineShare,
    double cancelShare,
    int fromDays,
    @Nullable Integer untilDays,
    Phoning phoning)
    implements Serializable {
  public Desk {
    Require.probability("take_up_share", takeUpShare);
    Require.probability("decline_share", declineShare);
    Require.probability("cancel_share", cancelShare);
  }

  LocalDate lastDay(LocalDate night) {
    return untilDays == null ? Weeks.sundayOf(night).plusWeeks(1) : night.plusDays(untilDays);
  }
}
