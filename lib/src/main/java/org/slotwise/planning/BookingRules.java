package org.slotwise.planning;

import java.io.Serializable;
import java.util.List;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Limits;
import org.slotwise.clinic.Require;

/**
 * A clinic's policy on who is booked.
 *
 * @param firstVisitShare the share of a week's slots kept for first visits
 * @param overbookable where several match a slot, the first sets its cap
 * @param onGrid whether {@code joint} must keep to the starts of slots
 * @param lateStarts whether, off the grid, it may start an appointment less than a slot before the
 *     session's end
 * @param limits what {@code joint} keeps within
 * @param guards what every planner that chooses its own overbooking keeps within
 */
public record BookingRules(
    double firstVisitShare,
    PriorityRule priorityRule,
    List<OverbookableSlot> overbookable,
    boolean onGrid,
    boolean lateStarts,
    Limits limits,
    Guards guards)
    implements Serializable {
  public BookingRules {
    Require.probability("first_visit_share", firstVisitShare);
    overbookable = List.copyOf(overbookable);
  }

  /** Rules without guards. */
  public BookingRules(
      double firstVisitShare,
      PriorityRule priorityRule,
      List<OverbookableSlot> overbookable,
      boolean onGrid,
      boolean lateStarts,
      Limits limits) {
    this(firstVisitShare, priorityRule, overbookable, onGrid, lateStarts, limits, Guards.NONE);
  }

  /** Rules that leave {@code joint} free. */
  public BookingRules(
      double firstVisitShare, PriorityRule priorityRule, List<OverbookableSlot> overbookable) {
    this(firstVisitShare, priorityRule, overbookable, false, false, Limits.NONE);
  }
}
