package org.slotwise.clinic;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An appointment that the hospital's booking system already holds. It is never moved. */
public record Booking(
    Slot slot, @Nullable VisitType visitType, double showProbability, @Nullable String group)
    implements Serializable {

  public Booking {
    Require.probability("show probability", showProbability);
  }

  /** A booking in no group. */
  public Booking(Slot slot, @Nullable VisitType visitType, double showProbability) {
    this(slot, visitType, showProbability, null);
  }
}
