package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.outlook.UrgentHold;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.jobs.config.DemandSettings;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.PlannerName;

/**
 * A practitioner's or a pool's list before tonight's proposals, and the demand still to come.
 *
 * @param practitionerId null for a pool that is planned as one
 * @param demandKnown whether the settings or the history show the demand. If not, the list's is
 *     zero
 * @param urgentAWeek appointments; null if neither shows it
 */
public record TeamOutlook(
    @Nullable String practitionerId,
    @Nullable String pool,
    ListOutlook list,
    int pastTarget,
    double meanWeeksWaited,
    boolean demandKnown,
    @Nullable Double urgentAWeek)
    implements Serializable {

  /** For a list on which nobody has a target. */
  private static final double USUAL_TARGET_WEEKS = 18;

  private static final int RECENT_WEEKS = 4;

  /** A show rate starts from this many appointments at the configured one. */
  private static final double PRIOR_VISITS = 10;

  private static final double LEAST_SHOW = 0.05;

  static TeamOutlook of(Team team, Admitted admitted, Settings settings) {
    LocalDate today = settings.date();
    List<Candidate> waiting =
        team.candidates().stream()
            .filter(
                one ->
                    admitted.needsTime(one)
                        || admitted.refused().get(one.request().id())
                            == SetAside.EARLIER_VISIT_NOT_FOUND)
            .toList();
    RecentVisits past =
        team.practices().stream()
            .map(Practice::recent)
            .reduce(RecentVisits.NONE, RecentVisits::plus);
    double show =
        Math.max(
            LEAST_SHOW,
            (past.attended() + PRIOR_VISITS * settings.model().priorShowRate())
                / (past.held() + PRIOR_VISITS));
    DemandSettings given = settings.planner().demand();
    int members = team.practices().size();
    double demand = 0;
    if (given.requestsAWeek() != null) {
      demand = members * given.requestsAWeek();
    } else if (past.enough()) {
      // A clinic that keeps up sees all who ask. Where it does not, the latest to ask are all
      // waiting.
      long recent =
          waiting.stream()
              .filter(one -> one.request().requestedOn().isAfter(today.minusWeeks(RECENT_WEEKS)))
              .count();
      demand = Math.max(past.attended() / past.weeks(), (double) recent / RECENT_WEEKS);
    }
    Double urgent = null;
    if (given.urgentAWeek() != null) {
      urgent = members * given.urgentAWeek() / show;
    } else if (past.enough() && past.urgent() > 0) {
      urgent = past.urgent() / past.weeks();
    }
    List<Candidate> targeted =
        waiting.stream().filter(one -> one.background().needs().targetDate() != null).toList();
    Calendar first = team.practices().get(0).calendar();
    return new TeamOutlook(
        team.name().equals(Teams.alone(first.practitionerId())) ? first.practitionerId() : null,
        first.pool(),
        new ListOutlook(
            waiting.size(),
            demand,
            team.practices().stream().mapToInt(one -> one.calendar().usualPlaces()).sum(),
            show,
            targeted.stream()
                .mapToDouble(one -> weeksUntil(one, target(one)))
                .average()
                .orElse(USUAL_TARGET_WEEKS)),
        (int) targeted.stream().filter(one -> target(one).isBefore(today)).count(),
        waiting.stream().mapToDouble(one -> weeksUntil(one, today)).average().orElse(0),
        given.requestsAWeek() != null || past.enough(),
        urgent);
  }

  private static LocalDate target(Candidate candidate) {
    return requireNonNull(candidate.background().needs().targetDate());
  }

  private static double weeksUntil(Candidate candidate, LocalDate day) {
    return Math.max(0, ChronoUnit.DAYS.between(candidate.request().requestedOn(), day)) / 7.0;
  }

  /** A member's slots that are kept back tonight. */
  List<Slot> held(Calendar calendar, int member, Settings settings) {
    PlannerSettings planner = settings.planner();
    if (!planner.demand().holdForUrgent() || urgentAWeek == null) {
      return List.of();
    }
    return UrgentHold.of(
            urgentAWeek,
            list.slots(),
            settings.targets().urgentDays().orElse(UrgentHold.USUAL_TARGET_DAYS),
            (int) ChronoUnit.DAYS.between(settings.date(), planner.from()))
        .slots(calendar.sessions(), settings.date(), planner.from(), member);
  }

  /**
   * A member's planner. Only {@code joint} looks beyond tonight. Unknown demand is taken to be
   * endless.
   */
  Chooser planner(PlannerName name, int booked, List<Slot> held, Settings settings) {
    PlannerSettings planner = settings.planner();
    if (name != PlannerName.JOINT || list.slots() == 0) {
      return (Chooser) name.planner(planner.options());
    }
    Backlog backlog =
        Backlog.nightly(
                demandKnown ? list.demand() / list.show() : Double.MAX_VALUE,
                list.slots(),
                list.waiting() + booked,
                planner.demand().dayPrice(),
                settings.date(),
                planner.from())
            .holding(held);
    return new JointPlanner(
        planner.options(), planner.demand().leaveRoom() ? backlog : backlog.plannedOnce());
  }
}
