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
import org.slotwise.jobs.report.Product;
import org.slotwise.jobs.report.RunSummary;
import org.slotwise.jobs.report.SessionActuals;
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
                .filter(row -> !row.getLocalDate(9).isBefore(first))
                .map(
                    row ->
                        new Foreseen(
                            row.getString(0),
                            row.getString(1),
                            row.getInstant(2).getEpochSecond(),
                            row.getInstant(3).getEpochSecond(),
                            row.getLocalDate(4),
                            row.getLong(5),
                            row.getDouble(6),
                            row.getDouble(7),
                            row.getDouble(8))));
  }

  private static LocalDate date(Row run, String column) {
    return run.getLocalDate(run.fieldIndex(column));
  }

  private static JavaRDD<Foreseen> fresh(
      PublishedRows rows, List<Row> runs, Map<LocalDate, LocalDate> nights) {
    Function<Row, Boolean> wanted =
        row -> row.getLocalDate(2).equals(nights.get(row.getLocalDate(1)));
    JavaPairRDD<String, Long> ends =
        rows.scan(
                Product.NIGHT.table("sessions"),
                runs,
                "session_id",
                "starts_date",
                "run_date",
                "ends_at")
            .filter(wanted)
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getInstant(3).getEpochSecond()));
    return rows.scan(
            Product.NIGHT.table("session_forecast"),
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
                    row.getString(0),
                    new Foreseen(
                        row.getString(3),
                        row.getString(0),
                        row.getInstant(4).getEpochSecond(),
                        0,
                        row.getLocalDate(2),
                        row.getLong(5) + row.getLong(6),
                        row.getDouble(7),
                        row.getDouble(8),
                        row.getDouble(9))))
        .join(ends, 1)
        .map(pair -> pair._2()._1().ending(pair._2()._2()));
  }
}
