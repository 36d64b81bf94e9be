package org.slotwise.jobs.evaluate;

import java.io.Serializable;
import org.slotwise.scenario.Comparison;

/** A session, and how it and its baseline went over all scenarios. */
public record JudgedSession(PlannedSession planned, Comparison comparison) implements Serializable {

  /** The expected wait of the plan's appointment at an index, if the patient is seen. */
  public double expectedWait(int appointment) {
    return comparison.plan().meanWait(planned.plan().bookings().size() + appointment);
  }
}
