package org.slotwise.clinic;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An appointment that the hospital's booking system already holds. It is never moved. */
public record Booking(Slot slot, @Nullable VisitType visitType, double showProbability)
    implements Serializable {

  public Booking {
    Require.probability("show probability", showProbability);
  }
}
