package org.slotwise.planning;

import java.util.List;
import java.util.OptionalInt;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;

/** A model that proposes times for the patients of a session. */
interface Retimer {
  /** Sets of times to choose among, each in the order of {@link Leeway#patients()}. */
  List<double[]> propose(Leeway leeway, Conditions conditions, long seed);

  /** How many patients the session should hold in all, if the model has a view. */
  default OptionalInt patients(Session session, Caseload week, List<Request> likely) {
    return OptionalInt.empty();
  }
}
