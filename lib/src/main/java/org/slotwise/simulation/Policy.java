package org.slotwise.simulation;

import java.io.Serializable;
import org.slotwise.clinic.Prices;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/**
 * A way of booking to try.
 *
 * @param prices those that the planner works to, which need not be those that judge it
 */
public record Policy(PlannerName planner, PlannerOptions options, BookingRules rules, Prices prices)
    implements Serializable {}
