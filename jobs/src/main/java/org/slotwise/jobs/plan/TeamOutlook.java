package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.holding.ExpectedRequests;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.stages.NightlyPlanners;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.ReschedulingSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.planning.PlannerName;

/**
 * A practitioner's or a pool's list before tonight's proposals, and the demand still to come.
 *
 * @param practitionerId null for a pool that is planned as one
 * @param sources of its demand; empty if that is unknown
 * @param calendarUntil the last day that its calendar gives, if that is within the outlook
 * @param expected those that time is kept for
 */
public record TeamOutlook(
    @Nullable String practitionerId,
    @Nullable String pool,
    ListOutlook list,
    List<Arrivals.Source> sources,
    @Nullable LocalDate calendarUntil,
    ExpectedRequests expected)
    implements Serializable {
  static TeamOutlook of(TeamRows.Gathered team, ListCases.Laid laid, Settings settings) {
    ListOutlook outlook = new Balance(laid.list()).outlook();
    Calendar first = team.practices().get(0).calendar();
    String alone =
        team.name().equals(Teams.alone(first.practitionerId())) ? first.practitionerId() : null;
    return new TeamOutlook(
        alone,
        first.pool(),
        outlook,
        laid.list().arrivals().sources(),
        laid.calendarUntil(),
        settings.planner().demand().holdForUrgent()
            ? ExpectedRequests.of(
                team.facts().arrivals(),
                outlook.slots().offered(),
                team.practices().stream()
                    .flatMap(one -> one.calendar().sessions().stream())
                    .toList(),
                settings.targets().byFoldedName().keySet(),
                ListFacts.usual(true, alone, settings))
            : ExpectedRequests.NONE);
  }

  public boolean demandKnown() {
    return !sources.isEmpty();
  }

  /** In slots; null if neither the settings nor the inputs show it. */
  public @Nullable Double urgentAWeek() {
    return list.slots().urgent();
  }

  /** A member's planner. */
  Chooser planner(PlannerName name, Calendar member, int booked, Settings settings) {
    PlannerSettings planner = settings.planner();
    ReschedulingSettings desk = settings.rescheduling();
    return NightlyPlanners.of(
        name,
        planner.options(),
        planner.demand().leaveRoom() ? Backlog.nextFrom(settings.date(), planner.from()) : null,
        () ->
            list.slots()
                .backlog(
                    demandKnown(),
                    booked,
                    planner.demand().dayPrice(),
                    settings.date(),
                    planner.from()),
        desk.covers(member.practitionerId(), member.specialty()) ? desk.terms() : null);
  }
}
