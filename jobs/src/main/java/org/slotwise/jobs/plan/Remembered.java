package org.slotwise.jobs.plan;

import java.io.Serializable;

/** Something that the previous night published, and that tonight's plan builds on. */
public sealed interface Remembered extends Serializable permits Proposal, Remembered.KnownBooking {
  String practitionerId();

  /**
   * A booking that the proposals were planned around.
   *
   * @param startsAt in epoch seconds
   */
  record KnownBooking(String practitionerId, long startsAt) implements Remembered {}
}
