package org.slotwise.clinic;

/** Whether a patient is new to the practitioner. It sets the fee and counts towards the quota. */
public enum VisitType {
  FIRST,
  FOLLOW_UP
}
