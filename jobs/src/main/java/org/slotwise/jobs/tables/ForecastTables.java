package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.evaluate.ListForecast.Dated;
import org.slotwise.jobs.plan.TeamOutlook;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;

/** The tables that come from playing the lists forward. */
final class ForecastTables {

  record Week(TeamOutlook list, ListFuture.Week week) {}

  record Step(TeamOutlook list, ListFuture.Step step, @Nullable String limit) {}

  static final Table<Dated> REQUESTS =
      new Table<Dated>("request_forecast", "request that has no booking, proposed or not")
          .text("request_id", "The request", row -> row.dates().requestId())
          .patientId(row -> row.asker().patientId())
          .date(
              "likely_date",
              "The middle day on which the patient is seen, if they are; blank if that is beyond"
                  + " the forecast",
              row -> row.dates().likely())
          .date(
              "early_date",
              "The start of the days that hold eight futures in ten",
              row -> row.dates().early())
          .date(
              "late_date",
              "Their end; blank if that is beyond the forecast",
              row -> row.dates().late())
          .number(
              "chance_late",
              "The chance that it is still open after target_date; blank if it has none, or the"
                  + " forecast ends too soon to say",
              row -> row.dates().chanceLate())
          .date(
              "target_date",
              "The earlier of its target and its latest date",
              row -> row.asker().deadline())
          .text(
              "no_date_code",
              "Why likely_date is blank: beyond_forecast, no_session_suits, follows_another or"
                  + " latest_date_passed",
              row -> Optional.ofNullable(row.dates().gap()).map(Words::underscored).orElse(null))
          .text(
              "state",
              "proposed or waiting",
              row -> row.asker().proposed() ? "proposed" : "waiting")
          .text(
              "practitioner_id",
              "The practitioner that it names",
              row -> row.asker().practitionerId())
          .text("pool", "The pool that it names", row -> row.asker().pool())
          .text("slot_type", "The kind of slot that is meant for it", row -> row.dates().slotType())
          .text("priority", "Its priority", row -> row.asker().priority())
          .flag("urgent", "Whether it is urgent", row -> row.asker().urgent())
          .date("requested_date", "When it was made", row -> row.asker().requestedOn());

  static final Table<Week> WEEKS =
      new Table<Week>("list_forecast", "list, kind of slot and week")
          .with(table -> naming(table, Week::list))
          .text(
              "slot_type",
              "Whom the slots are kept for, or open. Requests that no session suits are under none",
              row -> row.week().slotType())
          .date(
              "week",
              "Its Monday. The first week counts from the run date",
              row -> row.week().monday())
          .with(
              table ->
                  band(
                      table,
                      "demand",
                      "New requests for which these slots are meant",
                      row -> row.week().demand()))
          .number(
              "demand_slots", "The slots that their visits take", row -> row.week().demandSlots())
          .number(
              "capacity",
              "The calendar's slots, less leave and what shared resources rule out",
              row -> row.week().capacity())
          .number("seen", "Patients who have their first visit", row -> row.week().seen())
          .number("empty_slots", "Slots that nobody is booked into", row -> row.week().emptySlots())
          .number(
              "breaches",
              "Requests whose target falls in the week, and is missed",
              row -> row.week().breaches())
          .with(
              table ->
                  band(
                      table,
                      "waiting",
                      "Requests at its end whose first visit is to come, booked or not",
                      row -> row.week().asItStands().waiting()))
          .with(
              table ->
                  band(
                      table,
                      "past_target",
                      "Those of them that are past their target",
                      row -> row.week().asItStands().pastTarget()))
          .with(
              table ->
                  band(
                      table,
                      "waiting_with_plan",
                      "waiting, if capacity_plan is followed",
                      row -> row.week().withPlan().waiting()))
          .with(
              table ->
                  band(
                      table,
                      "past_target_with_plan",
                      "past_target, if it is followed",
                      row -> row.week().withPlan().pastTarget()))
          .with(
              table ->
                  band(
                      table,
                      "new_wait_days",
                      "The mean days to the first visit for the week's new requests; blank if they"
                          + " outlast the forecast",
                      row -> row.week().newWaitDays()));

  static final Table<Step> PLAN =
      new Table<Step>("capacity_plan", "step for a list, kind of slot and week that needs more")
          .with(table -> naming(table, Step::list))
          .count(
              "step",
              "1 to change the template, 2 to add sessions, 3 if no number of them would do",
              row -> row.step().action().ordinal() + 1)
          .date("week", "Its Monday", row -> row.step().monday())
          .text(
              "slot_type",
              "Whom the slots are to be kept for, or open",
              row -> row.step().like().slotType())
          .text(
              "action",
              "change_template, add_sessions or out_of_reach",
              row -> Words.underscored(row.step().action()))
          .count(
              "extra_sessions",
              "Sessions to add; blank where the aim is out of reach",
              row -> row.limit() == null ? row.step().sessions() : null)
          .count(
              "extra_slots",
              "The slots in them, or those that the change of template gives",
              row -> row.limit() == null ? row.step().slots() : null)
          .number(
              "breaches_avoided",
              "Those that this row avoids, after the rows before it",
              row -> row.limit() == null ? row.step().breachesAvoided() : null)
          .count(
              "session_minutes",
              "The length of a session to add",
              row -> row.step().sessions() > 0 ? row.step().like().minutes() : null)
          .text(
              "from_slot_type",
              "The kind of slot that stands empty, and is to be changed",
              row -> row.step().from())
          .text(
              "held_by",
              "Whose sessions they must be; blank for anyone's in the pool",
              row -> row.step().like().practitionerId())
          .text("site", "Where", row -> row.step().like().site())
          .text("skills", "What they must offer", row -> Cells.joined(row.step().like().skills()))
          .text("why_not", "Why no number of sessions would do", Step::limit);

  private ForecastTables() {}

  private static <T> Table<T> naming(Table<T> table, Table.Cell<T, TeamOutlook> list) {
    return table
        .text(
            "practitioner_id",
            "Blank for a pool that is planned as one",
            row -> requireNonNull(list.of(row)).practitionerId())
        .text("pool", "The pool, if any", row -> requireNonNull(list.of(row)).pool());
  }

  private static Table<Week> band(
      Table<Week> table, String column, String comment, Table.Cell<Week, ListFuture.Band> band) {
    return table
        .number(column, comment, row -> requireNonNull(band.of(row)).mean())
        .number(
            column + "_low",
            "One future in ten is below this",
            row -> requireNonNull(band.of(row)).low())
        .number(
            column + "_high",
            "One in ten is above this",
            row -> requireNonNull(band.of(row)).high());
  }

  /** Those tables, and {@code list_outlook}. */
  static List<Rows> rows(
      JavaRDD<ListForecast> lists,
      JavaRDD<Candidate> strays,
      Breaches breaches,
      Settings settings,
      RunStamp stamp) {
    Map<String, Sums<Breaches.Count>> late = breaches.byList();
    LocalDate lastDay = settings.planner().until();
    boolean forecast = settings.forecast().weeks() > 0;
    JavaRDD<ListForecast> played =
        forecast ? lists : JavaSparkContext.fromSparkContext(lists.context()).emptyRDD();
    JavaRDD<Dated> requests = played.flatMap(list -> list.requests().unpack().iterator());
    return List.of(
        REQUESTS.rows(
            forecast && strays.getNumPartitions() > 0
                ? requests.union(strays.coalesce(1).flatMap(one -> stray(one, lastDay).iterator()))
                : requests,
            stamp),
        WEEKS.rows(
            played.flatMap(
                list ->
                    futureOf(list)
                        .flatMap(future -> future.weeks().stream())
                        .map(week -> new Week(list.outlook(), week))
                        .iterator()),
            stamp),
        PLAN.rows(
            played.flatMap(
                list ->
                    futureOf(list)
                        .flatMap(future -> future.plan().stream())
                        .map(
                            step ->
                                new Step(
                                    list.outlook(),
                                    step,
                                    step.action() == ListFuture.Action.OUT_OF_REACH
                                        ? ListAdvice.limit(step, settings)
                                        : null))
                        .iterator()),
            stamp),
        OutlookTable.TABLE.rows(
            lists.map(
                list ->
                    new OutlookTable.Line(
                        list, Breaches.of(list, late), ListAdvice.of(list, settings))),
            stamp));
  }

  private static Stream<ListFuture> futureOf(ListForecast list) {
    return Stream.ofNullable(list.future());
  }

  /**
   * A request whose practitioner has no calendar is surely late only if its date comes before a
   * later plan's days.
   */
  private static Stream<Dated> stray(Candidate candidate, LocalDate lastDay) {
    ListForecast.Asker asker = ListForecast.Asker.of(candidate, false);
    SetAside aside = candidate.background().footing().setAside();
    return (aside != null && !aside.waits())
            || candidate.background().keepsItsBooking()
            || candidate.background().needs().course().booked() > 0
        ? Stream.empty()
        : Stream.of(
            new Dated(
                new ListFuture.Dates(
                    candidate.request().id(),
                    "none",
                    null,
                    null,
                    null,
                    asker.deadline() != null && !asker.deadline().isAfter(lastDay) ? 1 : Double.NaN,
                    ListFuture.Gap.NO_SESSION_SUITS),
                asker));
  }
}
