package org.slotwise.clinic;

import java.io.Serializable;
import java.util.Comparator;

/**
 * A time proposed for a request.
 *
 * @param overbooked whether the slot holds another patient too
 */
public record Appointment(Request request, Slot slot, double showProbability, boolean overbooked)
    implements Serializable {

  public static final Comparator<Appointment> BY_TIME =
      Comparator.comparingLong((Appointment a) -> a.slot().start().toEpochSecond())
          .thenComparing(Appointment::request, Request.LONGEST_WAIT_FIRST);

  public Appointment {
    Require.probability("show probability", showProbability);
  }
}
