package org.slotwise.planning;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Request;
import org.slotwise.scenario.Attendee;
import org.slotwise.timing.TimingProblem;
import org.slotwise.timing.Uncertainty;

/**
 * The work behind this package's classes, which find it as a service so that they depend on no
 * internal package. Use those classes; there is no need to call or implement this.
 */
public interface Engine {
  /** What a {@link Stability} was made from. */
  record Earlier(
      Caseload whole,
      Map<String, Instant> proposals,
      List<Instant> bookings,
      Planner named,
      double leastGain) {}

  /** What a {@link Leeway} tells. */
  interface Room {
    boolean open();

    double[] times();

    List<Attendee> patients();

    Uncertainty uncertainty();

    TimingProblem problem();
  }

  Planner planner(PlannerName name, PlannerOptions options);

  List<Schedule> plan(List<Pool.Member> members, List<Request> shared);

  Set<String> held(Earlier earlier);

  Planner steadying(Planner planner, Earlier earlier);

  Room room(SessionPlan plan, int stepMinutes);
}
