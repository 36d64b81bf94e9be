package org.slotwise.scenario;

/** Whom the practitioner sees next. */
public enum Discipline {
  /** The earliest appointment among those who are there, as real practitioners do. */
  PRESENT,
  /** The next appointment, waiting for a patient who is late, as the published models assume. */
  IN_ORDER
}
