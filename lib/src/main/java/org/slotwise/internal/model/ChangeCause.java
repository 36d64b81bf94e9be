package org.slotwise.internal.model;

/** Why an earlier proposal does not stand. */
public enum ChangeCause {
  /** Its session was closed or changed, or is no longer among the days planned. */
  SESSION_GONE,
  /** Somebody else was booked at that time. */
  TIME_TAKEN,
  /** The request, the patient's other appointments or the clinic's rules now bar that time. */
  NO_LONGER_SUITS,
  /** A stronger claim needed the time, or another patient could come at no other. */
  STRONGER_CLAIM,
  /** The request is pressing, and an earlier day came free. */
  SOONER,
  /** A fresh plan gains more than the clinic's price for changing proposals. */
  BETTER_PLAN
}
