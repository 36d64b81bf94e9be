package org.slotwise.internal.model;

import java.io.Serializable;

/**
 * Where in a session an inpatient may go: the policies of Fu (2013), chapter 5.
 *
 * @param slots how many of a session's slots, counted from that end, are open to them
 */
public record InpatientSlots(InpatientSlots.Place place, int slots) implements Serializable {
  public static final InpatientSlots ANY = new InpatientSlots(Place.ANY, 1);

  /** The end of the session that they go to. */
  public enum Place {
    ANY,
    FIRST,
    LAST,
    NONE
  }
}
