package org.slotwise.jobs.report;

import java.io.Serializable;
import org.slotwise.jobs.evaluate.JudgedSession;

/** The figures of a night's summary: its plan's, first-available's, and its counts. */
public record NightTotals(PlanTotals plan, PlanTotals baseline, Sums<NightTotals.Count> counts)
    implements Serializable {

  /** Requests, unless the name says otherwise. */
  public enum Count {
    LISTED,
    /** Those listed that are proposed or unbooked, which must be all of them. */
    ACCOUNTED_FOR,
    WAITING,
    URGENT_WAITING,
    UNPLANNED,
    OVERDUE_WAITING,
    OVERDUE_BOOKED,
    ALREADY_BOOKED,
    DUPLICATE_REQUEST,
    ALREADY_SEEN,
    EARLIER_VISIT_NOT_FOUND,
    MUST_MOVE,
    FAR_AHEAD_OF_TARGET,
    SOONER_OFFERS,
    DISPLACED_BOOKINGS,
    PRACTITIONERS_IN_TROUBLE,
    KEPT_SLOTS_UNUSED,
    LISTS_WITHOUT_URGENT_RATE,
    LISTS_WITH_GUESSED_URGENT_RATE,
    SHORT_WEEKS,
    SESSIONS_GUARDED,
    SESSIONS_AT_MOST_AT_ONCE,
    SESSIONS_AT_MOST_WAIT,
    SESSIONS_AT_MOST_OVERTIME
  }

  static NightTotals none() {
    return counting(new Sums<>(Count.class));
  }

  static NightTotals counting(Sums<Count> counts) {
    return new NightTotals(new PlanTotals(), new PlanTotals(), counts);
  }

  static NightTotals one(Count count) {
    return counting(new Sums<>(Count.class).add(count, 1));
  }

  static NightTotals of(JudgedSession session) {
    return new NightTotals(
        PlanTotals.ofPlan(session), PlanTotals.ofBaseline(session), new Sums<>(Count.class));
  }

  NightTotals plus(NightTotals other) {
    plan.plus(other.plan);
    baseline.plus(other.baseline);
    counts.plus(other.counts);
    return this;
  }

  public double get(Count count) {
    return counts.get(count);
  }
}
