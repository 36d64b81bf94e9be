package org.slotwise.planning;

/** The planners that a clinic can choose from. */
public enum PlannerName {
  /** Longest wait first, earliest free slot: today's practice, and the baseline. */
  FIRST_AVAILABLE,
  /** Weekly booking, with or without overbookable slots. */
  WEEKLY,
  /** The weekly shortlist, with slot overbooking in each session. */
  OVERBOOKING,
  /** Weekly booking, then order and gaps from the exponential queue. */
  SPACING,
  /** Weekly booking, then times from sampled scenarios. */
  SAA,
  /** Who, how many, order and times together, on the clinic's own distributions. */
  JOINT;

  public Planner planner(PlannerOptions options) {
    return Engines.ONLY.planner(this, options);
  }
}
