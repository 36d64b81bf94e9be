package org.slotwise.jobs.summary;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.summary.NightTotals.Count;
import org.slotwise.jobs.tables.Breach;
import org.slotwise.jobs.tables.Breaches;
import org.slotwise.jobs.tables.ForecastTotals;
import org.slotwise.jobs.tables.ModelTables;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.scenario.Measure;

/**
 * A night in figures: its row of {@code runs}, and what the command prints.
 *
 * @param seconds by stage
 */
public record RunSummary(
    NightResults night,
    NightTotals totals,
    List<String> warnings,
    Map<String, Double> seconds,
    Instant started) {
  public static final String VERSION =
      requireNonNullElse(RunSummary.class.getPackage().getImplementationVersion(), "unpackaged");

  /** The column that is filled in if a run has the table session_actuals. */
  public static final String COMPARED = "sessions_compared";

  public static final Table<RunSummary> RUNS = table();

  private static Table<RunSummary> table() {
    Table<RunSummary> table =
        new Table<RunSummary>("runs", "published run")
            .moment("started", "When the run started", run -> run.started().atZone(ZoneOffset.UTC))
            .text("version", "Slotwise's version", run -> VERSION)
            .count(
                "exit_status",
                "0, or 3 if some practitioners got a fallback plan or none",
                RunSummary::exitStatus)
            .text(
                "timezone",
                "The zone of the local dates and times",
                run -> run.settings().zone().getId())
            .text(
                "planner",
                "The clinic's planner",
                run -> Words.hyphenated(run.settings().planner().chosen().name()))
            .date("first_date", "The first day planned", run -> run.settings().planner().from())
            .date("last_date", "The last day planned", run -> run.settings().planner().until())
            .text(
                "model",
                "What the show-up model is made of",
                run -> run.night().prediction().model().description())
            .text(
                "model_id",
                "Its file is models/MODEL_ID.json, and its name starts with the date of its"
                    + " training",
                run -> run.night().prediction().modelId())
            .flag(
                "slot_effects",
                "Whether held-out visits show that the choice of slot raises attendance",
                run -> run.night().prediction().model().slotsMatter())
            .with(
                runs ->
                    ModelTables.slotGain(runs, run -> run.night().prediction().model().slotGain()))
            .count(
                "visits",
                "Rows of visits read",
                run -> run.night().extract().tally(Input.VISITS).rows())
            .count(
                "requests",
                "Rows of the waiting list read",
                run -> run.night().extract().tally(Input.WAITING_LIST).rows())
            .count("rejected_rows", "Rows set aside", run -> run.night().extract().setAside())
            .count(
                "unplaced_bookings",
                "Bookings with no time or no practitioner, which block no slot",
                run -> run.night().extract().bookingsThatBlockNothing())
            .count(
                "practitioners",
                "Practitioners with a calendar",
                run -> run.night().extract().calendars().size())
            .count(
                "fallbacks",
                "Those who got a fallback plan or none",
                run -> run.totals().get(Count.PRACTITIONERS_IN_TROUBLE))
            .count(
                "sessions", "Sessions on the days planned", run -> run.totals().plan().sessions())
            .count("left_waiting", "Requests left waiting", run -> run.totals().get(Count.WAITING))
            .count(
                "overdue_booked",
                "Proposals after their request's latest date",
                run -> run.totals().get(Count.OVERDUE_BOOKED))
            .count(
                "overdue_waiting",
                "Requests left waiting whose latest date falls by the last day planned",
                run -> run.totals().get(Count.OVERDUE_WAITING))
            .count(
                "displaced_bookings",
                "Bookings that a closure now covers",
                run -> run.totals().get(Count.DISPLACED_BOOKINGS))
            .count(
                "guarded_sessions",
                "Sessions in which a guard held overbooking back",
                run -> run.totals().get(Count.SESSIONS_GUARDED));
    return table.with(RunSummary::lateness).with(RunSummary::outlook).with(RunSummary::provenance);
  }

  private static Table<RunSummary> lateness(Table<RunSummary> table) {
    table.count(
        "breaches",
        "Rows of breaches; empty if no target is set",
        run -> Breaches.late(run.night().breaches().total()));
    for (Breach.State state : Breach.State.values()) {
      table.count(
          "breaches_" + Words.underscored(state),
          "Those that are " + Words.underscored(state),
          run -> run.night().breaches().total().get(Breaches.Count.valueOf(state.name())));
    }
    return table
        .count(
            "with_target",
            "Open requests with a target or latest date, whose first visit is to come",
            run -> run.night().breaches().total().get(Breaches.Count.WITH_TARGET))
        .count(
            "without_target",
            "Open requests with neither, booked ones too",
            run -> run.night().breaches().total().get(Breaches.Count.WITHOUT_TARGET))
        .count(
            "sooner_offers", "Rows of sooner_offers", run -> run.totals().get(Count.SOONER_OFFERS))
        .number(
            "expected_breaches",
            "The requests that will pass their target within the forecast; empty if none has one"
                + " there",
            run -> run.night().foresight().totals().expected(ForecastTotals.Count.BREACHES))
        .number(
            "expected_breaches_with_plan",
            "The same if capacity_plan is followed",
            run ->
                run.night().foresight().totals().expected(ForecastTotals.Count.BREACHES_WITH_PLAN))
        .count(COMPARED, "Rows of session_actuals", run -> run.night().foresight().compared());
  }

  private static Table<RunSummary> outlook(Table<RunSummary> table) {
    for (boolean baseline : List.of(false, true)) {
      String side = baseline ? "baseline_" : "";
      String under = baseline ? ", under first-available" : "";
      table
          .count(
              side + "booked", "Appointments proposed" + under, run -> run.side(baseline).booked())
          .number(
              side + "expected_attendance",
              "Their mean show probability" + under,
              run -> run.side(baseline).attendance())
          .number(
              side + "expected_seen",
              "Patients seen in all sessions, existing bookings included" + under,
              run -> run.side(baseline).total(Measure.SEEN))
          .number(
              side + "expected_revenue",
              "Their fees" + under,
              run -> run.side(baseline).total(Measure.REVENUE))
          .number(
              side + "mean_wait_minutes",
              "The wait of an outpatient who is seen" + under,
              run -> run.side(baseline).meanWait())
          .number(
              side + "mean_overtime_minutes",
              "Overtime in a session" + under,
              run -> run.side(baseline).aSession(Measure.OVERTIME))
          .number(
              side + "net_value",
              "Revenue less the price of waiting, idle time, overtime and turning away" + under,
              run -> run.side(baseline).total(Measure.NET_VALUE));
    }
    return table;
  }

  private static Table<RunSummary> provenance(Table<RunSummary> table) {
    for (String stage : List.of("ingest", "predict", "plan", "evaluate", "forecast", "publish")) {
      table.number(
          stage + "_seconds",
          "Time spent in that stage" + (stage.equals("publish") ? ", up to this row" : ""),
          run -> run.seconds().get(stage));
    }
    for (Input input : List.of(Input.VISITS, Input.WAITING_LIST)) {
      table.text(
          input.key() + "_path",
          "Where that input was read from",
          run -> run.settings().source(input).path());
    }
    return table
        .flag(
            "waiting_list_fhir",
            "Whether the requests were read from FHIR",
            run -> run.night().extract().desk().resources() != null)
        .text(
            "warnings",
            "What needs attention, one a line",
            run -> String.join("\n", run.warnings()))
        .date(
            "desk_date",
            "The day on which the desk works from it",
            run -> run.settings().desk().day())
        .text(
            "desk_notes",
            "What a clerk should allow for, one a line",
            run -> String.join("\n", DeskNotes.of(run.night(), run.totals())))
        .text("configuration", "Every setting, as JSON", run -> run.settings().json());
  }

  private PlanTotals side(boolean baseline) {
    return baseline ? totals.baseline() : totals.plan();
  }

  private Settings settings() {
    return night.settings();
  }

  public int exitStatus() {
    return totals.get(Count.PRACTITIONERS_IN_TROUBLE) > 0 ? 3 : 0;
  }

  /** The closing lines of the command. */
  public String text() {
    StringBuilder text = new StringBuilder();
    BiConsumer<String, String> line =
        (label, value) -> text.append(String.format(Locale.ROOT, "  %-21s %s%n", label, value));
    text.append(
        String.format(
            Locale.ROOT,
            "Planned %s to %s for %,d practitioners with %s, as of %s.%n",
            settings().planner().from(),
            settings().planner().until(),
            night.extract().calendars().size(),
            Words.hyphenated(settings().planner().chosen().name()),
            settings().date()));
    line.accept("Proposed", beside("%,.0f", PlanTotals::booked));
    line.accept("Left waiting", String.format(Locale.ROOT, "%,.0f", totals.get(Count.WAITING)));
    line.accept("Breaches", night.breaches().inWords());
    if (settings().forecast().weeks() > 0) {
      line.accept(
          "Breaches to come", night.foresight().totals().inWords(settings().forecast().weeks()));
    }
    line.accept("Expected attendance", beside("%.1f%%", side -> 100 * side.attendance()));
    line.accept("Wait on the day", beside("%.1f min", PlanTotals::meanWait));
    line.accept("Overtime a session", beside("%.1f min", side -> side.aSession(Measure.OVERTIME)));
    line.accept("Net value", beside("%,.0f", side -> side.total(Measure.NET_VALUE)));
    line.accept(
        "Show-up model",
        night.prediction().model().description()
            + ", trained on "
            + LocalDate.ofEpochDay(night.prediction().model().trainedDay()));
    Optional.ofNullable(night.prediction().model().slotGain())
        .ifPresent(gain -> line.accept("Choice of slot", gain.inWords()));
    line.accept("Rows rejected", String.format(Locale.ROOT, "%,d", night.extract().setAside()));
    night.extract().reports().stream()
        .filter(report -> report.settings().input().aboutPatients() && !report.absent().isEmpty())
        .forEach(
            report ->
                line.accept(
                    "Not in " + report.settings().input().key(),
                    String.join(", ", report.absent())));
    warnings.forEach(
        warning -> text.append("Note: ").append(warning).append(System.lineSeparator()));
    return text.toString();
  }

  private String beside(String format, ToDoubleFunction<PlanTotals> figure) {
    return Double.isNaN(
            figure.applyAsDouble(totals.plan()) + figure.applyAsDouble(totals.baseline()))
        ? "none to forecast"
        : String.format(
            Locale.ROOT,
            format + " (first-available: " + format + ")",
            figure.applyAsDouble(totals.plan()),
            figure.applyAsDouble(totals.baseline()));
  }
}
