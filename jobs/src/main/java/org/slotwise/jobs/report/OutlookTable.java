package org.slotwise.jobs.report;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.jobs.plan.TeamOutlook;
import org.slotwise.jobs.warehouse.Table;

/** Whether each waiting list will clear. */
final class OutlookTable {

  record Line(TeamOutlook outlook, Sums<Breaches.Count> late) {
    ListOutlook list() {
      return outlook.list();
    }
  }

  static final Table<Line> TABLE =
      new Table<Line>("list_outlook", "practitioner or pool, before tonight's proposals")
          .text(
              "practitioner_id",
              "Blank for a pool that is planned as one",
              row -> row.outlook().practitionerId())
          .text("pool", "The pool, if any", row -> row.outlook().pool())
          .count("waiting", "Requests on the list", row -> row.list().waiting())
          .count(
              "past_target",
              "Those whose target date has passed. It leaves out late bookings, which breaches"
                  + " counts",
              row -> row.outlook().pastTarget())
          .number(
              "mean_weeks_waited",
              "By those on the list, so far",
              row -> row.outlook().meanWeeksWaited())
          .number(
              "target_weeks",
              "Their mean target, or 18 if none has one",
              row -> row.list().targetWeeks())
          .number(
              "demand_a_week",
              "New requests; blank if neither the history nor planner.requests_a_week shows it",
              ofDemand(ListOutlook::demand))
          .number(
              "capacity_a_week",
              "Patients who can be seen with one a slot, after no-shows",
              row -> row.list().capacity())
          .number(
              "target_list",
              "A sustainable list: demand times a quarter of the target",
              ofDemand(ListOutlook::targetList))
          .number(
              "capacity_to_recover",
              "Patients to see a week, to reach that list in 26 weeks",
              ofDemand(ListOutlook::capacityToRecover))
          .number(
              "extra_slots_a_week",
              "The further slots which that takes, after no-shows",
              ofDemand(ListOutlook::extraSlots))
          .number(
              "weeks_to_target",
              "Until the list is sustainable; blank if it never will be, or demand is unknown",
              ofDemand(ListOutlook::weeksToTarget))
          .number(
              "urgent_a_week",
              "Appointments that urgent requests take; blank if unknown",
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
              row -> row.late().get(Breaches.Count.WITHOUT_TARGET));

  private interface Formula extends Serializable {
    double of(ListOutlook list);
  }

  /** Sorts first the list with most breaches, then the most slots short, then the longest. */
  record Trouble(long breaches, double extraSlots, long waiting) implements Comparable<Trouble> {
    static Trouble of(Cells row) {
      return new Trouble(
          Objects.requireNonNullElse(row.countOrNull("breaches"), 0L),
          Objects.requireNonNullElse(row.numberOrNull("extra_slots_a_week"), 0.0),
          row.count("waiting"));
    }

    @Override
    public int compareTo(Trouble other) {
      return Comparator.comparingLong(Trouble::breaches)
          .thenComparingDouble(Trouble::extraSlots)
          .thenComparingLong(Trouble::waiting)
          .compare(other, this);
    }
  }

  private OutlookTable() {}

  private static Table.Cell<Line, Number> ofDemand(Formula formula) {
    return row ->
        row.outlook().demandKnown() && Double.isFinite(formula.of(row.list()))
            ? formula.of(row.list())
            : null;
  }
}
