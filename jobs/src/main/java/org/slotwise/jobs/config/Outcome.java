package org.slotwise.jobs.config;

/** What became of an appointment. */
public enum Outcome {
  ATTENDED,
  NO_SHOW,
  CANCELLED,
  LATE_CANCELLED,
  BOOKED,
  /** Never a real appointment: only proposed, or entered in error. */
  VOID;

  /** Whether the slot was held to the end, so that showing or not was the patient's choice. */
  public boolean decided() {
    return this == ATTENDED || this == NO_SHOW || this == LATE_CANCELLED;
  }
}
