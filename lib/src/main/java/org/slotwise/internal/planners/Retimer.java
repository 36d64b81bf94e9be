package org.slotwise.internal.planners;

import java.util.List;
import java.util.OptionalInt;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;

/** A model that proposes times for the patients of a session. */
public interface Retimer {
  /** Sets of times to choose among, each in the order of {@link RetimingRoom#patients()}. */
  List<double[]> propose(RetimingRoom room, Conditions conditions, long seed);

  /** Whether {@link #patients} has a view. */
  default boolean choosesNumbers() {
    return false;
  }

  /** How many patients the session should hold in all, if the model has a view. */
  default OptionalInt patients(Session session, Caseload week, List<Request> likely) {
    return OptionalInt.empty();
  }
}
