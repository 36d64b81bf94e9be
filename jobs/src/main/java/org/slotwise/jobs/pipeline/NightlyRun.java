package org.slotwise.jobs.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.PublishSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.evaluate.Evaluation;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.TimingGap;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.Habits;
import org.slotwise.jobs.predict.ModelStore;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.report.Breaches;
import org.slotwise.jobs.report.MorningReport;
import org.slotwise.jobs.report.Night;
import org.slotwise.jobs.report.NightTotals;
import org.slotwise.jobs.report.NightWarnings;
import org.slotwise.jobs.report.Product;
import org.slotwise.jobs.report.RunSummary;
import org.slotwise.jobs.warehouse.DatabaseCopy;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.ParquetSource;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.jobs.warehouse.Views;
import org.slotwise.jobs.warehouse.Warehouse;

/** One night: read, learn, plan, forecast, publish and report. */
public final class NightlyRun {
  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Settings settings;
  private final Warehouse warehouse;
  private final RunStamp stamp;
  private final Progress progress;

  public NightlyRun(SparkSession spark, Settings settings, Warehouse warehouse, RunStamp stamp) {
    this.spark = spark;
    this.settings = settings;
    this.warehouse = warehouse;
    this.stamp = stamp;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    progress = new Progress(() -> context);
  }

  /** Runs it, prints the summary, and gives the exit status. */
  public int run(Clock clock, Instant started, PrintWriter out) throws IOException {
    Night night = work();
    NightTotals totals = night.totals();

    progress.start("publish", "writing the tables");
    Ledger ledger = Product.NIGHT.in(warehouse);
    List<Rows> rows = night.rows(context, stamp);
    ledger.stage(rows);
    progress.done("{0} tables written", rows.size());
    RunSummary summary =
        new RunSummary(night, totals, NightWarnings.of(night, totals), progress.seconds(), started);
    ledger.commit(RunSummary.RUNS.rows(context, List.of(summary), stamp));
    boolean won =
        ledger.published().stream().anyMatch(run -> Ledger.idOf(run).equals(stamp.runId()));
    Housekeeping.after(warehouse, settings, clock.instant());
    if (!won) {
      out.println(
          "Another run of "
              + settings.date()
              + " started later and is published, so this one gave way to it.");
      return 0;
    }
    out.print(summary.text());
    out.println("Tables: " + warehouse);
    progress.start("report", "run " + stamp.runId() + " is published");
    out.println(
        "Report: "
            + MorningReport.write(warehouse, summary, rows, stamp, plannersCompared(warehouse)));
    share(out);
    progress.done("written");
    return summary.exitStatus();
  }

  private static List<Row> plannersCompared(Warehouse warehouse) {
    return Product.SIMULATION.in(warehouse).published().stream()
        .findFirst()
        .flatMap(study -> warehouse.stream("policy_summary", Ledger.idOf(study)))
        .map(ParquetSource::toList)
        .orElse(List.of());
  }

  private void share(PrintWriter out) throws IOException {
    PublishSettings publish = settings.publish();
    if (publish.catalog() != null) {
      Views.register(warehouse, publish.catalog(), Product.NIGHT.names());
      out.println("Catalog: registered in " + publish.catalog());
    }
    if (publish.database() != null) {
      String result =
          DatabaseCopy.write(
              warehouse,
              Stream.<Table<?>>concat(Stream.of(RunSummary.RUNS), Product.NIGHT.tables().stream())
                  .toList(),
              stamp,
              publish,
              settings.keptFrom(Instant.now()).orElse(null));
      out.println("Database: " + result);
    }
  }

  private Night work() throws IOException {
    progress.start("ingest", "reading the inputs as of " + settings.date());
    EarlierRuns earlier = EarlierRuns.of(warehouse, settings);
    Memory memory = earlier.requests(stamp);
    Extract extract = Ingest.read(spark, settings, memory.courseDays());
    extract.checkRejectedShares(settings);
    earlier.checkSizes(extract);
    warehouse.prepare();
    progress.done(
        "{0} visits, {1} requests, {2} practitioners; {3} rows set aside",
        extract.tally(Input.VISITS).rows(),
        extract.tally(Input.WAITING_LIST).rows(),
        extract.calendars().size(),
        extract.setAside());

    progress.start("predict", "learning who shows up");
    Prediction prediction =
        Prediction.of(
            spark, extract, settings, ModelStore.in(warehouse, true), earlier.modelId(), memory);
    Habits habits = Habits.of(extract, settings.session());
    Optional<Quality> live = earlier.live(extract, stamp);
    progress.done(
        "{0}, from {1} visits", prediction.model().description(), prediction.model().rows());

    progress.start(
        "plan", "booking " + settings.planner().from() + " to " + settings.planner().until());
    JavaRDD<Proposal> previous = earlier.proposals();
    Planning planning =
        Planning.of(context, extract, prediction, habits, settings, earlier.remembered());
    progress.done(
        "{0} practitioners; {1} replanned for patients on two lists",
        extract.calendars().size(), planning.replanned());

    progress.start("evaluate", "playing the sessions");
    JavaRDD<JudgedSession> sessions =
        Evaluation.of(context, planning, extract.sessions(), settings);
    progress.done(
        "{0} sessions, {1} scenarios each", sessions.count(), settings.evaluation().scenarios());
    return new Night(
        settings,
        extract,
        prediction,
        live,
        previous,
        habits,
        planning,
        Breaches.of(prediction.requests(), planning, settings, extract.partitions()),
        DeskWork.of(context, extract, prediction, planning, earlier.forTheDesk(), stamp, settings),
        sessions,
        timingGaps(sessions, extract.sessions()));
  }

  private JavaRDD<TimingGap> timingGaps(JavaRDD<JudgedSession> sessions, long count) {
    if (!TimingGap.wanted(settings)) {
      return context.emptyRDD();
    }
    progress.start("bound", "measuring how far the times are from the best");
    JavaRDD<TimingGap> gaps =
        Packed.cached(TimingGap.of(context, sessions, count, settings), RowSize.SESSION);
    progress.done(
        "{0} sessions, {1} replications each", gaps.count(), settings.evaluation().replications());
    return gaps;
  }
}
