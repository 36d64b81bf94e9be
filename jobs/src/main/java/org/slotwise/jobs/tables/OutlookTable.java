package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.plan.TeamOutlook;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Table;

/** Whether each waiting list will clear. */
final class OutlookTable {

  record Line(ListForecast forecast, Sums<Breaches.Count> late, @Nullable String advice) {
    TeamOutlook outlook() {
      return forecast.outlook();
    }

    ListOutlook list() {
      return outlook().list();
    }
  }

  static final Table<Line> TABLE =
      new Table<Line>("list_outlook", "practitioner or pool, before tonight's proposals")
          .text(
              "practitioner_id",
              "Blank for a pool that is planned as one",
              row -> row.outlook().practitionerId())
          .text("pool", "The pool, if any", row -> row.outlook().pool())
          .count(
              "waiting",
              "Open requests whose first visit is to come, booked or not. A review counts once it"
                  + " is due",
              row -> row.list().size().waiting())
          .count(
              "past_target",
              "Those whose target or latest date has passed",
              row -> row.list().size().pastTarget())
          .number(
              "mean_weeks_waited", "By them, so far", row -> row.list().size().meanWeeksWaited())
          .number(
              "target_weeks",
              "Their mean target, or 18 if none has one",
              row -> row.list().size().targetWeeks())
          .number(
              "demand_a_week",
              "New requests; blank if neither the inputs nor planner.requests_a_week shows it",
              ofDemand(ListOutlook::demand))
          .number(
              "capacity_a_week",
              "The requests that a mean week of the next 26 has slots for, allowing for lengths,"
                  + " courses and no-shows",
              row -> row.list().capacity())
          .number(
              "target_list",
              "A sustainable list: for each kind of slot, demand times a quarter of the target",
              ofDemand(ListOutlook::targetList))
          .number(
              "capacity_to_recover",
              "Patients to see a week, to reach that list in 26 weeks",
              ofDemand(ListOutlook::capacityToRecover))
          .number(
              "extra_slots_a_week",
              "The further slots which that takes. Spare slots count only for the requests that"
                  + " they suit",
              ofDemand(ListOutlook::extraSlots))
          .number(
              "weeks_to_target",
              "Until the list is sustainable; blank if it never will be, or demand is unknown",
              ofDemand(ListOutlook::weeksToTarget))
          .number(
              "urgent_a_week",
              "The slots that urgent requests take; blank if unknown",
              row -> row.outlook().urgentAWeek())
          .count(
              "breaches",
              "Its rows in breaches, whether booked, proposed or waiting; blank if no target is"
                  + " set",
              row -> Breaches.late(row.late()))
          .count(
              "with_target",
              "Its open requests, booked ones too, that have a target or latest date and are yet to"
                  + " come",
              row -> row.late().get(Breaches.Count.WITH_TARGET))
          .count(
              "without_target",
              "Those that have neither",
              row -> row.late().get(Breaches.Count.WITHOUT_TARGET))
          .count(
              "booked",
              "Those among the waiting that have a booking or an accepted offer",
              row -> row.list().size().booked())
          .text(
              "demand_source",
              "setting, request_dates or past_visits, or several of them; blank if demand is"
                  + " unknown",
              row ->
                  Cells.joined(row.outlook().sources().stream().map(Words::underscored).toList()))
          .date(
              "calendar_until",
              "The last day that its calendar gives; blank if that is beyond the outlook",
              row -> row.outlook().calendarUntil())
          .number(
              "expected_breaches",
              "The requests, new ones too, that will pass their target within the forecast; blank"
                  + " if none has one there",
              ofTargets(future -> future.asItStands().expected()))
          .number(
              "expected_breaches_with_plan",
              "The same if capacity_plan is followed",
              ofTargets(future -> future.withPlan().expected()))
          .number(
              "within_target",
              "The share seen in time, of those that more sessions could still help",
              ofTargets(future -> future.asItStands().withinTarget()))
          .number(
              "within_target_with_plan",
              "The same if capacity_plan is followed",
              ofTargets(future -> future.withPlan().withinTarget()))
          .count(
              "extra_sessions",
              "All that capacity_plan adds",
              row ->
                  Optional.ofNullable(row.forecast().future())
                      .map(ListFuture::sessions)
                      .orElse(null))
          .text("advice", "What the forecast comes to, in sentences", Line::advice);

  private interface Formula extends Serializable {
    double of(ListOutlook list);
  }

  private OutlookTable() {}

  private static Table.Cell<Line, Number> ofTargets(Table.Cell<ListFuture, Number> cell) {
    return row -> {
      ListFuture future = row.forecast().future();
      return future == null || future.asItStands().targeted() == 0 ? null : cell.of(future);
    };
  }

  private static Table.Cell<Line, Number> ofDemand(Formula formula) {
    return row ->
        row.outlook().demandKnown() && Double.isFinite(formula.of(row.list()))
            ? formula.of(row.list())
            : null;
  }
}
