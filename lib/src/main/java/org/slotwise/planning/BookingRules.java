package org.slotwise.planning;

import java.io.Serializable;
import java.util.List;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Require;

/**
 * A clinic's policy on who is booked.
 *
 * @param firstVisitShare the share of a week's slots kept for first visits
 * @param overbookable where several match a slot, the first sets its cap
 */
public record BookingRules(
    double firstVisitShare, PriorityRule priorityRule, List<OverbookableSlot> overbookable)
    implements Serializable {
  public BookingRules {
    Require.probability("first_visit_share", firstVisitShare);
    overbookable = List.copyOf(overbookable);
  }
}
