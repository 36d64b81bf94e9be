package org.slotwise.planning;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Require;

/**
 * Keeps a practitioner's earlier proposals. The weeks are planned twice: afresh, and around the
 * proposals that are still possible. The fresh plan is taken only if the session player finds it
 * better by more than a set amount for each proposal that it moves or withdraws.
 */
public final class Stability {
  private final Engine.Earlier earlier;
  private final Set<String> held;

  /** For a caller who has not kept the bookings that the proposals were planned around. */
  public Stability(
      Caseload whole,
      Map<String, Instant> proposals,
      PlannerName name,
      PlannerOptions options,
      double leastGain) {
    this(whole, proposals, List.of(), name, options, leastGain);
  }

  /**
   * Sets aside the proposals that have become impossible.
   *
   * @param whole all the weeks to be planned
   * @param proposals each request's proposed start, by request id
   * @param earlierBookings the starts of the bookings that the proposals were planned around. Any
   *     other booking that overlaps a proposal, and is not a proposal taken up, displaces it.
   * @param leastGain in the prices' currency, for each proposal changed
   */
  public Stability(
      Caseload whole,
      Map<String, Instant> proposals,
      List<Instant> earlierBookings,
      PlannerName name,
      PlannerOptions options,
      double leastGain) {
    earlier =
        new Engine.Earlier(
            whole,
            Map.copyOf(proposals),
            List.copyOf(earlierBookings),
            name.planner(options),
            Require.nonNegative("least_gain", leastGain));
    held = Engines.ONLY.held(earlier);
  }

  /**
   * Whether the request should wait for its proposal, rather than take a pool's first free slot.
   */
  public boolean holds(Request request) {
    return held.contains(request.id());
  }

  /** The planner, made to leave proposals alone. */
  public Planner steadying(Planner planner) {
    return Engines.ONLY.steadying(planner, earlier);
  }
}
