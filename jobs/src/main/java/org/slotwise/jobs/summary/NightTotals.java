package org.slotwise.jobs.summary;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.Sums;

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

  private static NightTotals none() {
    return counting(new Sums<>(Count.class));
  }

  private static NightTotals counting(Sums<Count> counts) {
    return new NightTotals(new PlanTotals(), new PlanTotals(), counts);
  }

  private static NightTotals one(Count count) {
    return counting(new Sums<>(Count.class).add(count, 1));
  }

  private static NightTotals ofSession(JudgedSession session) {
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

  /** It throws rather than let a night that lost a request be published. */
  public static NightTotals of(NightResults night) {
    LocalDate lastDay = night.settings().planner().until();
    boolean holding = night.settings().planner().demand().holdForUrgent();
    Set<String> urgent = night.settings().targets().urgentWords();
    JavaRDD<NightTotals> parts =
        night
            .played()
            .sessions()
            .map(NightTotals::ofSession)
            .union(
                night
                    .planning()
                    .teams()
                    .map(team -> counting(NightCounts.of(team, urgent, holding))))
            .union(night.unplanned().map(left -> counting(NightCounts.of(left, lastDay))))
            .union(night.extract().waiting().map(row -> one(Count.LISTED)));
    NightTotals totals =
        (night.extract().closures().isEmpty()
                ? parts
                : parts.union(
                    night.prediction().displaced().map(booking -> one(Count.DISPLACED_BOOKINGS))))
            .fold(none(), NightTotals::plus);
    if (totals.get(Count.LISTED) != totals.get(Count.ACCOUNTED_FOR)) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "nobody_lost: %.0f requests were read, and %.0f are proposed or listed as unbooked.",
              totals.get(Count.LISTED),
              totals.get(Count.ACCOUNTED_FOR)));
    }
    return totals;
  }
}
