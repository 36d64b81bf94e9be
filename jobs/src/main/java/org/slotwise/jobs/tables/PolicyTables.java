package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.simulate.Experiment;
import org.slotwise.jobs.simulate.PolicyResult;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.simulation.Interval;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** The tables of {@code simulate}. A figure's 95% interval is in its _low and _high columns. */
public final class PolicyTables {
  private interface OfPolicy {
    PolicyResult result();
  }

  private record Summary(Experiment experiment, PolicyResult result) implements OfPolicy {}

  private record Week(PolicyResult result, int index) {}

  private record Group(PolicyResult result, String name) implements OfPolicy {
    Totals of(Totals all) {
      return all.groups().getOrDefault(name, new Totals());
    }
  }

  private record Priority(PolicyResult result, String name) implements OfPolicy {
    Interval of(ToDoubleFunction<Totals> figure) {
      return result.overall(
          all -> figure.applyAsDouble(all.priorities().getOrDefault(name, new Totals())));
    }
  }

  /** How a table's row turns a figure of one replication into an interval. */
  private interface Across<T> extends Serializable {
    Interval of(T row, ToDoubleFunction<Totals> figure);
  }

  public static final Table<Summary> SUMMARY =
      new Table<Summary>("policy_summary", "simulated planner")
          .text("planner", "The planner, or the name of the variant", row -> row.result().name())
          .with(table -> figures(table, (row, figure) -> row.result().overall(figure)))
          .with(
              table ->
                  interval(
                      table,
                      "gain",
                      "Net value less the first planner's, paired by replication",
                      row -> row.result().gainOver(row.experiment().results().get(0))))
          .text(
              "best_rival",
              "The other planner with the highest net value",
              row -> row.experiment().bestRival(row.result()).name())
          .with(
              table ->
                  interval(
                      table,
                      "lead",
                      "Net value less the best rival's, paired by replication",
                      row -> row.result().gainOver(row.experiment().bestRival(row.result()))))
          .number(
              "fallback_weeks",
              "Practitioners' weeks, or teams' nights, left to first-available, in a mean"
                  + " replication",
              row -> row.result().overall(totals -> totals.get(Count.FALLBACKS)).mean())
          .text("judged_by", "What attendance was drawn from", row -> row.experiment().judgedBy())
          .count(
              "practitioners", "How many were simulated", row -> row.experiment().practitioners())
          .count("weeks", "How many were simulated", row -> row.result().weeks().get(0).size())
          .count("replications", "Independent repeats", row -> row.result().weeks().size())
          .text("mode", "weekly or nightly", row -> Words.hyphenated(row.experiment().mode()))
          .with(table -> days(table, (row, figure) -> row.result().overall(figure)))
          .with(table -> access(table, (row, figure) -> row.result().overall(figure)))
          .with(
              table ->
                  interval(
                      table,
                      "fees_brought_forward",
                      "The part of its extra fees that the first planner's longer list would still"
                          + " bring later",
                      row -> row.result().broughtForward(row.experiment().results().get(0))))
          .with(
              table ->
                  interval(
                      table,
                      "postponements",
                      "The times that someone was asked to come later on the day",
                      row -> row.result().overall(totals -> totals.get(Count.POSTPONEMENTS))));

  public static final Table<Priority> PRIORITIES =
      new Table<Priority>("policy_priorities", "simulated planner and priority")
          .text("planner", "The planner, or the name of the variant", row -> row.result().name())
          .text("priority", "A name under targets.days, or else urgent or routine", Priority::name)
          .with(table -> days(table, Priority::of))
          .with(table -> listed(table, Priority::of));

  public static final Table<Week> WEEKS =
      new Table<Week>("policy_weeks", "simulated planner and week")
          .text("planner", "The planner, or the name of the variant", row -> row.result().name())
          .count("week", "From 1", row -> row.index() + 1)
          .with(table -> figures(table, (row, figure) -> row.result().inWeek(row.index(), figure)));

  public static final Table<Group> GROUPS =
      new Table<Group>("policy_groups", "simulated planner and group")
          .text("planner", "The planner, or the name of the variant", row -> row.result().name())
          .text("group", "As the inputs name it", Group::name)
          .with(
              table ->
                  waits(
                      table,
                      (row, figure) ->
                          row.result().overall(all -> figure.applyAsDouble(row.of(all)))))
          .with(
              table ->
                  interval(
                      table,
                      "wait_ratio",
                      "The group's mean wait on the day over everyone's",
                      row ->
                          row.result()
                              .overall(
                                  all ->
                                      row.of(all).ratio(Count.WAIT, Count.OUTPATIENTS_SEEN)
                                          / all.ratio(Count.WAIT, Count.OUTPATIENTS_SEEN))))
          .with(
              table ->
                  listed(
                      table,
                      (row, figure) ->
                          row.result().overall(all -> figure.applyAsDouble(row.of(all)))));

  private PolicyTables() {}

  public static List<Rows> rows(JavaSparkContext spark, Experiment experiment, RunStamp stamp) {
    List<PolicyResult> results = experiment.results();
    return List.of(
        SUMMARY.rows(
            spark, results.stream().map(result -> new Summary(experiment, result)).toList(), stamp),
        WEEKS.rows(
            spark,
            results.stream()
                .flatMap(
                    result ->
                        IntStream.range(0, result.weeks().get(0).size())
                            .mapToObj(week -> new Week(result, week)))
                .toList(),
            stamp),
        GROUPS.rows(
            spark,
            results.stream()
                .flatMap(result -> result.groups().stream().map(name -> new Group(result, name)))
                .toList(),
            stamp),
        PRIORITIES.rows(
            spark,
            results.stream()
                .flatMap(
                    result -> result.priorities().stream().map(name -> new Priority(result, name)))
                .toList(),
            stamp));
  }

  private static <T> Table<T> figures(Table<T> table, Across<T> across) {
    total(table, "seen", "Patients seen", across, Count.SEEN);
    total(table, "revenue", "Their fees", across, Count.REVENUE);
    total(
        table,
        "net_value",
        "Revenue less the price of waiting, idle time and overtime",
        across,
        Count.NET_VALUE);
    total(
        table,
        "waiting_list",
        "Requests waiting at the end; in nightly mode, also those booked and not yet seen",
        across,
        Count.WAITING_LIST);
    waits(table, across);
    interval(
        table,
        "longest_weeks_waited",
        "By anyone booked or still waiting",
        row -> across.of(row, Totals::longestWeeks));
    ratio(table, "overtime_minutes", "For a session", across, Count.OVERTIME, Count.SESSIONS);
    ratio(
        table,
        "overtime_chance",
        "Of a session passing planner.joint.limits.overtime_minutes",
        across,
        Count.LONG_OVERRUNS,
        Count.SESSIONS);
    ratio(table, "idle_minutes", "For a session", across, Count.IDLE, Count.SESSIONS);
    ratio(
        table,
        "empty_slots",
        "A session's slots less the patients who came, or zero",
        across,
        Count.EMPTY_SLOTS,
        Count.SESSIONS);
    ratio(
        table,
        "claimed_attendance",
        "The mean show probability that the planner was told",
        across,
        Count.CLAIMED,
        Count.BOOKED);
    return ratio(
        table,
        "judged_attendance",
        "The mean of those that attendance was drawn from",
        across,
        Count.JUDGED,
        Count.BOOKED);
  }

  private static <T> Table<T> days(Table<T> table, Across<T> across) {
    interval(
        table,
        "median_days_waited",
        "From request to appointment, for those who came",
        row -> across.of(row, totals -> totals.daysWaited(0.5)));
    interval(
        table,
        "p92_days_waited",
        "The days within which 92% of them were seen",
        row -> across.of(row, totals -> totals.daysWaited(0.92)));
    return ratio(
        table,
        "within_target",
        "In nightly mode, the share seen within their target, of those seen or past it at the end",
        across,
        Count.WITHIN_TARGET,
        Count.WITH_TARGET);
  }

  private static <T extends OfPolicy> Table<T> listed(Table<T> table, Across<T> across) {
    total(table, "waiting_list", "Those not yet seen at the end", across, Count.WAITING_LIST);
    return access(table, across);
  }

  private static <T extends OfPolicy> Table<T> access(Table<T> table, Across<T> across) {
    total(
        table,
        "days_waited",
        "The days that patients spent on the list in these weeks, whether or not they were seen",
        across,
        Count.DAYS_WAITED);
    nightly(
        table,
        "breaches",
        "In nightly mode, requests whose target passed before their wait ended",
        across,
        Count.BREACHES);
    nightly(
        table,
        "past_target",
        "In nightly mode, those on the list at the end who are past their target",
        across,
        Count.PAST_TARGET);
    total(
        table,
        "never_reached",
        "Patients who were waiting at the start, and whose appointment has not come by the end",
        across,
        Count.NEVER_REACHED);
    total(
        table,
        "left_unseen",
        "Patients who missed their appointment and did not ask again",
        across,
        Count.LEFT_UNSEEN);
    return table;
  }

  /** Where nobody has a target there is no figure, which is not the same as no breach. */
  private static <T extends OfPolicy> void nightly(
      Table<T> table, String column, String comment, Across<T> across, Count count) {
    interval(
        table,
        column,
        comment,
        row -> across.of(row, totals -> row.result().anyTarget() ? totals.get(count) : Double.NaN));
  }

  private static <T> Table<T> waits(Table<T> table, Across<T> across) {
    total(table, "booked", "Appointments made", across, Count.BOOKED);
    ratio(
        table,
        "mean_weeks_waited",
        "From request to appointment",
        across,
        Count.WEEKS_WAITED,
        Count.BOOKED);
    return ratio(
        table,
        "mean_wait_minutes",
        "On the day, for an outpatient who is seen",
        across,
        Count.WAIT,
        Count.OUTPATIENTS_SEEN);
  }

  private static <T> void total(
      Table<T> table, String column, String comment, Across<T> across, Count count) {
    interval(table, column, comment, row -> across.of(row, totals -> totals.get(count)));
  }

  private static <T> Table<T> ratio(
      Table<T> table, String column, String comment, Across<T> across, Count count, Count per) {
    return interval(
        table, column, comment, row -> across.of(row, totals -> totals.ratio(count, per)));
  }

  private static <T> Table<T> interval(
      Table<T> table, String column, String comment, Table.Cell<T, Interval> cell) {
    return table
        .number(column, comment, row -> requireNonNull(cell.of(row)).mean())
        .number(
            column + "_low",
            "The low end of the 95% interval of " + column,
            row -> requireNonNull(cell.of(row)).low())
        .number(column + "_high", "Its high end", row -> requireNonNull(cell.of(row)).high());
  }
}
