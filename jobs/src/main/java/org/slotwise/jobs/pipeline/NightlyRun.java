package org.slotwise.jobs.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.PublishSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.evaluate.Evaluation;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.evaluate.TimingGap;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.page.MorningReport;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.SavedModels;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.summary.NightTotals;
import org.slotwise.jobs.summary.NightWarnings;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.summary.RunSummary;
import org.slotwise.jobs.tables.Breaches;
import org.slotwise.jobs.tables.Foresight;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.NightTables;
import org.slotwise.jobs.tables.ResourceWeeks;
import org.slotwise.jobs.warehouse.Damage;
import org.slotwise.jobs.warehouse.DatabaseCopy;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.PublishedRows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.jobs.warehouse.Views;
import org.slotwise.jobs.warehouse.Warehouse;

/** One night: read, learn, plan, forecast, publish and report. */
public final class NightlyRun {
  /** Nobody is booked or counted from these tables, so a night is published without one. */
  private static final Set<String> FOR_ANALYSIS =
      Set.of(
          "booked_risk",
          "capacity_plan",
          "fairness",
          "list_forecast",
          "model_calibration",
          "model_metrics",
          "model_rules",
          "outreach_effect",
          "request_forecast",
          "session_actuals",
          "session_inputs",
          "show_probabilities",
          "timing_gaps",
          "uptake");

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
    NightResults night = work();
    NightTotals totals = NightTotals.of(night);

    progress.start("publish", "writing the tables");
    Ledger ledger = Publication.NIGHT.in(warehouse);
    NightTables tables = NightTables.of(context, night, stamp);
    Ledger.Staged staged = ledger.stage(tables.rows(), stamp, FOR_ANALYSIS);
    progress.done("{0} tables written", tables.rows().size());
    List<Row> planners = plannersCompared();
    List<String> warnings = new ArrayList<>(NightWarnings.of(night, totals));
    warnings.addAll(warehouse.takeWarnings());
    RunSummary summary = new RunSummary(night, totals, warnings, progress.seconds(), started);
    ledger.commit(RunSummary.RUNS.rows(context, List.of(summary), stamp), staged);
    List<Row> published = ledger.published();
    Housekeeping.after(warehouse, settings, clock.instant());
    if (published.stream().noneMatch(run -> Ledger.idOf(run).equals(stamp.runId()))) {
      out.println(
          "Another run of "
              + settings.date()
              + " started later and is published, so this one gave way to it.");
      return 0;
    }

    out.print(summary.text());
    warehouse.takeWarnings().forEach(warning -> out.println("Note: " + warning));
    LocalDate latest = Ledger.dateOf(published.get(0));
    if (latest.isAfter(settings.date())) {
      out.println(
          "Note: The run of "
              + latest
              + " is later, so it stays current in the views and in export. Add --date "
              + settings.date()
              + " to export this one.");
    }
    out.println("Tables: " + warehouse);
    progress.start("report", "run " + stamp.runId() + " is published");
    List<Row> runs =
        published.stream().dropWhile(run -> !Ledger.idOf(run).equals(stamp.runId())).toList();
    boolean reported = report(summary, tables, runs, planners, out);
    share(staged.unlisted(), out);
    progress.done("written");
    return reported ? summary.exitStatus() : 1;
  }

  private boolean report(
      RunSummary summary, NightTables tables, List<Row> runs, List<Row> planners, PrintWriter out)
      throws IOException {
    try {
      out.println(
          "Report: " + MorningReport.write(warehouse, summary, tables, stamp, runs, planners));
      return true;
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them.
      if (ExceptionUtils.indexOfType(e, IOException.class) < 0) {
        throw e;
      }
      out.println(
          "Report: not written. The plan is published, and export gives it, but "
              + Locations.shown(warehouse.path("reports"))
              + " cannot be written: "
              + ExceptionUtils.getRootCause(e).getMessage()
              + "\n"
              + "Any report there is of an earlier run. Free some space or correct its permissions,"
              + " then run again.");
      return false;
    }
  }

  private List<Row> plannersCompared() {
    Ledger studies = Publication.SIMULATION.in(warehouse);
    String instead = "The report does not compare the planners.";
    try {
      PublishedRows rows = studies.rows();
      return rows
          .readable("policy_summary", studies.published().stream().limit(1).toList(), instead)
          .stream()
          .flatMap(study -> rows.stream("policy_summary", study).stream())
          .flatMap(source -> source.toList().stream())
          .toList();
    } catch (Damage e) {
      warehouse.warn(e, instead);
      return List.of();
    }
  }

  private void share(Set<String> unlisted, PrintWriter out) throws IOException {
    PublishSettings publish = settings.publish();
    if (publish.catalog() != null && !unlisted.isEmpty()) {
      out.println("Catalog: left as it was, until the warehouse is repaired");
    } else if (publish.catalog() != null) {
      Views.register(warehouse, publish.catalog(), Publication.NIGHT.names());
      out.println("Catalog: registered in " + publish.catalog());
    }
    if (publish.database() != null) {
      String result =
          DatabaseCopy.write(
              warehouse,
              Stream.<Table<?>>concat(
                      Stream.of(RunSummary.RUNS), Publication.NIGHT.tables().stream())
                  .toList(),
              unlisted,
              stamp,
              publish,
              settings.keptFrom(Instant.now()).orElse(null));
      out.println("Database: " + result);
    }
  }

  private NightResults work() throws IOException {
    progress.start("ingest", "reading the inputs as of " + settings.date());
    EarlierRuns earlier = EarlierRuns.of(warehouse, settings);
    Memory memory = earlier.requests(stamp);
    Extract extract = Ingest.read(spark, settings, memory.courses());
    extract.checkRejectedShares(settings);
    earlier.checkSizes(extract);
    warehouse.prepare();
    earlier.noteUnfinished();
    progress.done(
        "{0} visits, {1} requests, {2} practitioners; {3} rows set aside",
        extract.tally(Input.VISITS).rows(),
        extract.tally(Input.WAITING_LIST).rows(),
        extract.calendars().size(),
        extract.setAside());

    progress.start("predict", "learning who shows up");
    Prediction prediction =
        Prediction.of(
            spark, extract, settings, new SavedModels(warehouse, true), earlier.modelId(), memory);
    LearntConditions learnt = LearntConditions.of(extract, settings.session());
    Optional<Quality> live = earlier.live(extract, stamp);
    progress.done(
        "{0}, from {1} visits", prediction.model().description(), prediction.model().rows());

    progress.start(
        "plan", "booking " + settings.planner().from() + " to " + settings.planner().until());
    JavaRDD<Proposal> previous = earlier.proposals();
    Planning planning =
        Planning.of(context, extract, prediction, learnt, settings, earlier.remembered(previous));
    progress.done(
        "{0} practitioners; {1} replanned for patients on two lists",
        extract.calendars().size(), planning.replanned());

    progress.start("evaluate", "playing the sessions");
    JavaRDD<JudgedSession> sessions =
        Evaluation.of(context, planning, extract.sessions(), settings);
    progress.done(
        "{0} sessions, {1} scenarios each", sessions.count(), settings.evaluation().scenarios());
    progress.start("forecast", "playing the lists forward");
    Foresight foresight =
        Foresight.of(planning, SessionActual.of(earlier.forecasts(), extract, settings));
    progress.done(
        "{0} weeks, {1} futures each", settings.forecast().weeks(), settings.forecast().futures());
    return new NightResults(
        settings,
        extract,
        new NightResults.Learnt(prediction, learnt, live),
        planning,
        new ResourceWeeks(planning.resources(), extract, settings),
        Breaches.of(prediction.requests(), planning, settings, extract.partitions()),
        DeskWork.of(
            context, extract, prediction, planning, earlier.forTheDesk(previous), stamp, settings),
        new NightResults.Played(sessions, timingGaps(sessions, extract.sessions())),
        foresight);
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
