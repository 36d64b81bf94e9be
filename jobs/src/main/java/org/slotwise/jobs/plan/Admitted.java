package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.predict.Candidate;

/**
 * A team's requests, sorted into those that go to the planners and those that do not.
 *
 * @param waiting the ids of those to plan
 * @param refused by request id
 * @param held the accepted time of each that is held, by request id
 */
public record Admitted(
    Set<String> waiting, Map<String, SetAside> refused, Map<String, Proposal> held)
    implements Serializable {
  /** Whether it is planned, and needs a time that it has not got. */
  public boolean needsTime(Candidate candidate) {
    return waiting.contains(candidate.request().id()) && !candidate.background().keepsItsBooking();
  }
}
