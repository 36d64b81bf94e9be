package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.simulate.ReplayResult;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** The table of a replay. */
public final class ReplayTable {
  /**
   * Some requests under one policy, or as they really went.
   *
   * @param dimension all, priority or group
   */
  public record Line(
      ReplayResult replay, String side, String dimension, String value, Totals totals) {
    public long count(Count count) {
      return Math.round(totals.get(count));
    }

    public double meanDaysWaited() {
      return totals.ratio(Count.DAYS_WAITED, Count.REQUESTS);
    }

    public double meanDaysLate() {
      return totals.ratio(Count.DAYS_LATE, Count.REQUESTS);
    }
  }

  public static final Table<Line> TABLE =
      new Table<Line>("replay_waits", "replayed planner and priority or group")
          .text(
              "planner",
              "The planner or the name of the variant, or actual for what the clinic did",
              Line::side)
          .text("dimension", "all, priority or group", Line::dimension)
          .text("value", "The priority or the group", Line::value)
          .date("replayed_from", "The first night replayed", row -> row.replay().from())
          .date(
              "replayed_until",
              "The last day whose requests are counted",
              row -> row.replay().until())
          .count(
              "requests",
              "Those made on these days, or still without a booking on the first",
              row -> row.count(Count.REQUESTS))
          .number(
              "mean_days_waited",
              "To the first appointment, or to the run date if that is sooner",
              Line::meanDaysWaited)
          .number(
              "median_days_waited",
              "Of those whose appointment is before the run date. It is blank for a group",
              row -> row.totals().daysWaited(0.5))
          .number(
              "p92_days_waited",
              "The days within which 92% of those had it",
              row -> row.totals().daysWaited(0.92))
          .count(
              "breaches",
              "Requests whose target passed before that",
              row -> row.count(Count.BREACHES))
          .number(
              "mean_days_late",
              "Past the target, counting a request that is in time as 0",
              Line::meanDaysLate)
          .count(
              "still_waiting",
              "Requests without an appointment before the run date",
              row -> row.count(Count.WAITING_LIST));

  private ReplayTable() {}

  /** Each slice's sides come together, with what really happened first. */
  public static List<Line> lines(ReplayResult replay) {
    List<Line> lines = new ArrayList<>();

    replay.sides().forEach((side, all) -> lines.add(new Line(replay, side, "all", "all", all)));
    slice(replay, "priority", Totals::priorities, lines);
    slice(replay, "group", Totals::groups, lines);
    return lines;
  }

  private static void slice(
      ReplayResult replay,
      String dimension,
      Function<Totals, Map<String, Totals>> parts,
      List<Line> lines) {
    for (String name :
        parts.apply(requireNonNull(replay.sides().get(ReplayResult.ACTUAL))).keySet()) {
      replay
          .sides()
          .forEach(
              (side, all) ->
                  lines.add(
                      new Line(
                          replay,
                          side,
                          dimension,
                          name,
                          requireNonNull(parts.apply(all).get(name)))));
    }
  }

  public static List<Rows> rows(JavaSparkContext spark, ReplayResult replay, RunStamp stamp) {
    return List.of(TABLE.rows(spark, lines(replay), stamp));
  }
}
