package org.slotwise.planning;

/** The planners that a clinic can choose from. */
public enum PlannerName {
  /** Longest wait first, earliest free slot: today's practice, and the baseline. */
  FIRST_AVAILABLE,
  /** Weekly booking, with or without overbookable slots. */
  WEEKLY;

  public Planner planner() {
    return switch (this) {
      case FIRST_AVAILABLE -> new FirstAvailablePlanner();
      case WEEKLY -> new WeeklyPlanner();
    };
  }
}
