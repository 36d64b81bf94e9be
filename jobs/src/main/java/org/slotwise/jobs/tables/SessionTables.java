package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.stream.Stream;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.PlannedSession;
import org.slotwise.jobs.evaluate.TimingGap;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.planning.Schedule;

/** The tables with a row for each session, practitioner or date. */
final class SessionTables {
  record PractitionerWeek(String practitionerId, Schedule.Week week) {
    static Stream<PractitionerWeek> of(PlannedTeam.Member member) {
      return member.schedule().weeks().stream()
          .map(week -> new PractitionerWeek(member.practice().id(), week));
    }
  }

  static final Table<JudgedSession> SESSIONS =
      new Table<JudgedSession>("sessions", "session (a dimension)")
          .with(table -> naming(table, JudgedSession::planned))
          .moment("ends", "The session's end", row -> row.planned().session().end())
          .count(
              "slot_minutes",
              "The length of a slot, or of the first where they differ",
              row -> row.planned().session().slotMinutes())
          .count(
              "slots",
              "Whole slots in it, each counted once for every place",
              row -> row.planned().queue().slots().size() * row.planned().queue().places())
          .count(
              "places",
              "Patients seen together in each slot",
              row -> row.planned().queue().places());

  static final Table<JudgedSession> SESSION_FORECAST =
      new Table<JudgedSession>("session_forecast", "session")
          .with(table -> naming(table, JudgedSession::planned))
          .with(SessionTables::forecasts);

  static final Table<TimingGap> TIMING_GAPS =
      new Table<TimingGap>("timing_gaps", "session timed by saa")
          .with(table -> naming(table, TimingGap::session))
          .estimate(
              "lower_bound",
              "No times can be expected to cost less in the timing model",
              row -> row.gap().lowerBound())
          .estimate(
              "upper_bound",
              "The published times' cost on fresh scenarios",
              row -> row.gap().upperBound())
          .estimate("gap", "The upper bound less the lower", row -> row.gap().gap())
          .number(
              "gap_low", "The start of the gap's 95% confidence interval", row -> row.gap().low())
          .number("gap_high", "Its end", row -> row.gap().high())
          .count("replications", "Independent samples solved", TimingGap::replications)
          .flag(
              "proven",
              "False under the rule overtaken, where the lower bound rests on a search",
              TimingGap::proven);

  static final Table<PlannedTeam.Member> PRACTITIONERS =
      new Table<PlannedTeam.Member>("practitioners", "practitioner (a dimension)")
          .text("practitioner_id", "The practitioner", member -> member.practice().id())
          .text(
              "specialty", "From the calendar", member -> member.practice().calendar().specialty())
          .text("pool", "From the calendar", member -> member.practice().calendar().pool())
          .text(
              "planner",
              "The planner chosen for them",
              member -> Words.hyphenated(member.practice().planner()))
          .flag(
              "fallback",
              "Whether that planner failed for any week",
              member -> member.trouble() != null)
          .text(
              "trouble",
              "What went wrong, and what they got instead",
              member -> member.trouble() == null ? null : member.trouble().text())
          .text(
              "pools",
              "All their pools",
              member -> Cells.joined(member.practice().calendar().posts().pools()))
          .text(
              "sites",
              "Where they work",
              member -> Cells.joined(member.practice().calendar().posts().sites()))
          .text(
              "fhir_actor",
              "How a FHIR calendar refers to them, in JSON, for the FHIR export",
              member -> member.practice().calendar().fhirActor());

  static final Table<PractitionerWeek> PRACTITIONER_WEEKS =
      new Table<PractitionerWeek>("practitioner_weeks", "practitioner and week planned")
          .text("practitioner_id", "The practitioner", PractitionerWeek::practitionerId)
          .date("week", "Its Monday", row -> row.week().monday())
          .count("free_slots", "Slots free before planning", row -> row.week().freeSlots().size())
          .count(
              "shortlisted",
              "Requests on the shortlist",
              row -> row.week().plan().shortlist().size())
          .count("booked", "Appointments proposed", row -> row.week().plan().appointments().size())
          .count(
              "first_visit_shortfall",
              "First visits short of the quota, though some wait",
              row -> row.week().plan().firstVisitShortfall())
          .count(
              "priority_shortfall",
              "High-priority requests short of their floor",
              row -> row.week().plan().priorityShortfall());

  static final Table<LocalDate> DATES =
      new Table<LocalDate>("dates", "day from the run date to the last planned (a dimension)")
          .date("date", "The local date", date -> date)
          .count("weekday", "1 for Monday to 7 for Sunday", date -> date.getDayOfWeek().getValue())
          .text(
              "weekday_name",
              "In English",
              date -> date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH))
          .date("week", "Its week's Monday", date -> date.with(DayOfWeek.MONDAY))
          .text("month", "As YYYY-MM", date -> YearMonth.from(date).toString());

  private SessionTables() {}

  /** The columns that say which session a row is about. */
  static <T> Table<T> naming(Table<T> table, Table.Cell<T, PlannedSession> session) {
    return table
        .text(
            "practitioner_id",
            "The practitioner",
            row -> requireNonNull(session.of(row)).practitionerId())
        .moment(
            "starts",
            "The session's start",
            row -> requireNonNull(session.of(row)).session().start())
        .text(
            "session_id",
            "The session, named alike in every run",
            row -> requireNonNull(session.of(row)).id());
  }

  private static Table<JudgedSession> forecasts(Table<JudgedSession> table) {
    return forecasts(table, row -> row);
  }

  /** The plan's forecast, the baseline's, and the gain. */
  static <T> Table<T> forecasts(Table<T> table, Table.Cell<T, JudgedSession> cell) {
    table
        .count(
            "bookings",
            "Existing bookings in it",
            row -> requireNonNull(cell.of(row)).planned().plan().bookings().size())
        .count(
            "proposed",
            "Appointments proposed in it",
            row -> requireNonNull(cell.of(row)).planned().plan().appointments().size())
        .count(
            "scenarios",
            "Scenarios played",
            row -> requireNonNull(cell.of(row)).comparison().plan().scenarios());
    for (Figure figure : Figure.values()) {
      table.estimate(
          Words.underscored(figure),
          figure.meaning,
          row -> figure.of(requireNonNull(cell.of(row)).comparison().plan()));
    }
    for (Figure figure : Figure.values()) {
      table.number(
          "baseline_" + Words.underscored(figure),
          "The same under first-available, on the same draws",
          row -> figure.of(requireNonNull(cell.of(row)).comparison().baseline()).value());
    }
    return table.estimate(
        "net_value_gain",
        "net_value less the baseline's",
        row -> requireNonNull(cell.of(row)).comparison().gain());
  }
}
