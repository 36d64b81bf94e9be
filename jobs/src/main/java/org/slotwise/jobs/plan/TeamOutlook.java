package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.outlook.UrgentHold;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.planning.PlannerName;

/**
 * A practitioner's or a pool's list before tonight's proposals, and the demand still to come.
 *
 * @param practitionerId null for a pool that is planned as one
 * @param sources of its demand; empty if that is unknown
 * @param calendarUntil the last day that its calendar gives, if that is within the outlook
 */
public record TeamOutlook(
    @Nullable String practitionerId,
    @Nullable String pool,
    ListOutlook list,
    List<Arrivals.Source> sources,
    @Nullable LocalDate calendarUntil)
    implements Serializable {
  static TeamOutlook of(TeamRows team, ListCases.Laid laid) {
    Calendar first = team.practices().get(0).calendar();
    return new TeamOutlook(
        team.name().equals(Teams.alone(first.practitionerId())) ? first.practitionerId() : null,
        first.pool(),
        new Balance(laid.list()).outlook(),
        laid.list().arrivals().sources(),
        laid.calendarUntil());
  }

  public boolean demandKnown() {
    return !sources.isEmpty();
  }

  /** In slots; null if neither the settings nor the inputs show it. */
  public @Nullable Double urgentAWeek() {
    return list.slots().urgent();
  }

  /** Those of a member's slots that are kept back tonight. */
  List<Slot> held(List<Session> sessions, int member, Settings settings) {
    PlannerSettings planner = settings.planner();
    Double urgent = urgentAWeek();
    if (!planner.demand().holdForUrgent() || urgent == null) {
      return List.of();
    }
    return UrgentHold.of(
            urgent,
            list.slots().offered(),
            settings.targets().urgentDays().orElse(UrgentHold.USUAL_TARGET_DAYS),
            (int) ChronoUnit.DAYS.between(settings.date(), planner.from()))
        .slots(sessions, settings.date(), planner.from(), member);
  }

  /**
   * A member's planner. Only {@code joint} looks beyond tonight. Unknown demand is taken to be
   * endless.
   */
  Chooser planner(PlannerName name, int booked, List<Slot> held, Settings settings) {
    PlannerSettings planner = settings.planner();
    ListOutlook.Slots slots = list.slots();
    if (name != PlannerName.JOINT || slots.offered() == 0) {
      return (Chooser) name.planner(planner.options());
    }
    Backlog backlog =
        Backlog.nightly(
                demandKnown() ? slots.needed() : Double.MAX_VALUE,
                slots.offered(),
                slots.queued() + booked,
                planner.demand().dayPrice(),
                settings.date(),
                planner.from())
            .holding(held);
    return new JointPlanner(
        planner.options(), planner.demand().leaveRoom() ? backlog : backlog.plannedOnce());
  }
}
