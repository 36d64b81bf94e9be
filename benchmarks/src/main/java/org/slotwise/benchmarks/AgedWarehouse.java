package org.slotwise.benchmarks;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.jobs.warehouse.Warehouse;

/**
 * Makes an old warehouse quickly. It publishes one real night's rows under each of many dates, up
 * to that night's own, through the steps that a night takes.
 */
public final class AgedWarehouse {
  private AgedWarehouse() {}

  /** Takes a warehouse with one night, the warehouse to make, and the number of nights. */
  public static void main(String[] args) throws IOException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.datetime.java8API.enabled", true)
            .getOrCreate();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Ledger source = Publication.NIGHT.in(Warehouse.open(spark, args[0]));
    Row run = source.published().get(0);
    Map<String, List<Row>> stored = new HashMap<>();
    for (Table<?> table : Publication.NIGHT.tables()) {
      stored.put(table.name(), source.rows().stream(table.name(), run).orElseThrow().toList());
    }
    for (int back = Integer.parseInt(args[2]) - 1; back >= 0; back--) {
      LocalDate date = Ledger.dateOf(run).minusDays(back);
      RunStamp stamp =
          new RunStamp(
              date.toString().replace("-", "") + "T020000000-aged", date, ZoneOffset.UTC, null);
      List<Rows> rows = new ArrayList<>();
      for (Table<?> table : Publication.NIGHT.tables()) {
        rows.add(restamped(context, table, stored.getOrDefault(table.name(), List.of()), stamp));
      }
      Warehouse warehouse = Warehouse.open(spark, args[1]);
      warehouse.prepare();
      Ledger ledger = Publication.NIGHT.in(warehouse);
      ledger.commit(
          restamped(context, Publication.NIGHT.ledgerTable(), List.of(run), stamp),
          ledger.stage(rows, stamp));
      ledger.tidy(LocalDate.MIN, Instant.now());
      String page = "reports/" + date + "/index.html";
      warehouse.write(page, new byte[0]);
    }
    spark.stop();
  }

  private static Rows restamped(
      JavaSparkContext context, Table<?> table, List<Row> rows, RunStamp stamp) {
    Map<String, Object> own = Map.of("run_id", stamp.runId(), "run_date", stamp.runDate());
    String[] columns = table.schema().fieldNames();
    List<Row> copies =
        rows.stream()
            .map(
                row ->
                    RowFactory.create(
                        Stream.of(columns)
                            .map(column -> own.getOrDefault(column, row.getAs(column)))
                            .toArray()))
            .toList();
    return new Rows(table, copies.isEmpty() ? context.emptyRDD() : context.parallelize(copies, 1));
  }
}
