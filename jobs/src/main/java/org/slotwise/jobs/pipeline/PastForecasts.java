package org.slotwise.jobs.pipeline;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.evaluate.SessionActual.Foreseen;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.summary.RunSummary;
import org.slotwise.jobs.tables.SessionActuals;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.PublishedRows;
import scala.Tuple2;

/**
 * Reads what was forecast for the sessions of the last weeks. The last run hands on those that it
 * compared, so only the days since then need their own runs' tables.
 */
final class PastForecasts {
  private static final String INSTEAD = "session_actuals leaves out the sessions that it forecast.";

  private PastForecasts() {}

  /**
   * Without partitions if no night has forecast a day that is now past.
   *
   * @param runs those before tonight's date, latest first
   */
  static JavaRDD<Foreseen> read(
      JavaSparkContext spark, PublishedRows rows, List<Row> runs, Settings settings) {
    LocalDate first = settings.date().minusDays(SessionActual.DAYS);
    List<Row> handing =
        rows.readable(
            SessionActuals.TABLE.name(),
            runs.stream()
                .limit(1)
                .filter(
                    run ->
                        new Cells(run, run.schema()).has(RunSummary.COMPARED)
                            && !run.isNullAt(run.fieldIndex(RunSummary.COMPARED)))
                .toList(),
            "It is made afresh from the earlier runs.");
    LocalDate from =
        handing.stream().map(Ledger::dateOf).filter(first::isBefore).findFirst().orElse(first);
    Map<LocalDate, LocalDate> nights = new HashMap<>();
    Set<Row> planning = new LinkedHashSet<>();
    for (LocalDate day : from.datesUntil(settings.date()).toList()) {
      runs.stream()
          .filter(
              run -> !day.isBefore(date(run, "first_date")) && !day.isAfter(date(run, "last_date")))
          .findFirst()
          .ifPresent(
              run -> {
                nights.put(day, Ledger.dateOf(run));
                planning.add(run);
              });
    }
    List<Row> readable =
        rows.readable(
            "sessions", rows.readable("session_forecast", List.copyOf(planning), INSTEAD), INSTEAD);
    JavaRDD<Foreseen> all = readable.isEmpty() ? spark.emptyRDD() : fresh(rows, readable, nights);
    return handing.stream().allMatch(run -> run.getLong(run.fieldIndex(RunSummary.COMPARED)) == 0)
        ? all
        : all.union(
            rows.scan(
                    SessionActuals.TABLE,
                    handing,
                    "practitioner_id",
                    "session_id",
                    "starts_at",
                    "ends_at",
                    "forecast_date",
                    "forecast_appointments",
                    "forecast_seen",
                    "forecast_wait_minutes",
                    "forecast_overtime_minutes",
                    "starts_date")
                .filter(row -> !row.date("starts_date").isBefore(first))
                .map(
                    row ->
                        new Foreseen(
                            row.text("practitioner_id"),
                            row.text("session_id"),
                            row.second("starts_at"),
                            row.second("ends_at"),
                            row.date("forecast_date"),
                            row.count("forecast_appointments"),
                            row.number("forecast_seen"),
                            row.number("forecast_wait_minutes"),
                            row.number("forecast_overtime_minutes"))));
  }

  private static LocalDate date(Row run, String column) {
    return run.getLocalDate(run.fieldIndex(column));
  }

  private static JavaRDD<Foreseen> fresh(
      PublishedRows rows, List<Row> runs, Map<LocalDate, LocalDate> nights) {
    Function<Cells, Boolean> wanted =
        row -> row.date("run_date").equals(nights.get(row.date("starts_date")));
    JavaPairRDD<String, Long> ends =
        rows.scan(
                Publication.NIGHT.table("sessions"),
                runs,
                "session_id",
                "starts_date",
                "run_date",
                "ends_at")
            .filter(wanted)
            .mapToPair(row -> new Tuple2<>(row.text("session_id"), row.second("ends_at")));
    return rows.scan(
            Publication.NIGHT.table("session_forecast"),
            runs,
            "session_id",
            "starts_date",
            "run_date",
            "practitioner_id",
            "starts_at",
            "bookings",
            "proposed",
            "expected_seen",
            "mean_wait_minutes",
            "mean_overtime_minutes")
        .filter(wanted)
        .mapToPair(
            row ->
                new Tuple2<>(
                    row.text("session_id"),
                    new Foreseen(
                        row.text("practitioner_id"),
                        row.text("session_id"),
                        row.second("starts_at"),
                        0,
                        row.date("run_date"),
                        row.count("bookings") + row.count("proposed"),
                        row.number("expected_seen"),
                        row.number("mean_wait_minutes"),
                        row.number("mean_overtime_minutes"))))
        .join(ends, 1)
        .map(pair -> pair._2()._1().ending(pair._2()._2()));
  }
}
