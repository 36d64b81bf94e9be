package org.slotwise.planning;

import org.slotwise.clinic.Plan;

/** Chooses who is seen when. Every planner books urgent requests first, and moves no booking. */
@FunctionalInterface
public interface Planner {
  /** Plans a caseload whose sessions all fall in one week, Monday to Sunday. */
  Plan plan(Caseload week);
}
