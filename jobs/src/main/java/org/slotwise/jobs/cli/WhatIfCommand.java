package org.slotwise.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.config.Variation;
import org.slotwise.jobs.evaluate.Evaluation;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pipeline.Progress;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.SavedModels;
import org.slotwise.jobs.summary.PlanTotals;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.tables.StudyTables;
import org.slotwise.jobs.warehouse.OnePass;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.scenario.Measure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * Plans and forecasts the clinic under every combination of some settings, on the same random
 * draws.
 */
@Command(
    name = "what-if",
    description = "Forecasts every session under each combination of the values in what_if.vary.")
final class WhatIfCommand implements Callable<Integer> {
  @Mixin ClinicOptions options = new ClinicOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    SettingsFile file = options.file();
    List<Variation> variations = Variation.grid(file, Clock.systemUTC());
    Study study = Study.begin(Publication.WHAT_IF, file.settings(Clock.systemUTC()), true);
    Prediction usual = study.predict();
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%8s %7s %9s %9s %9s %12s %10s  %s%n",
        "Booked",
        "Seen",
        "Wait",
        "Idle",
        "Overtime",
        "Turned away",
        "Net value",
        "Settings (means for a session; wait for a patient; minutes)");
    List<JavaRDD<Row>> rows = new ArrayList<>();
    Progress progress = new Progress(Sparks::context);
    for (Variation variation : variations) {
      progress.start("what-if", variation.values());
      Settings settings = variation.settings();
      Extract extract =
          variation.changesInputs()
              ? Ingest.read(Sparks.session(), settings, study.memory().courses())
              : study.extract();
      extract.checkRejectedShares(settings);
      Prediction prediction =
          variation.changesInputs()
              ? Prediction.of(
                  Sparks.session(),
                  extract,
                  settings,
                  new SavedModels(study.warehouse(), false),
                  Optional.empty(),
                  study.memory())
              : usual;
      Planning planning =
          Planning.of(
              Sparks.context(),
              extract,
              prediction,
              LearntConditions.of(extract, settings.session()),
              settings);
      JavaRDD<JudgedSession> sessions =
          Evaluation.of(Sparks.context(), planning, extract.sessions(), settings);
      PlanTotals totals = sessions.map(PlanTotals::ofPlan).fold(new PlanTotals(), PlanTotals::plus);
      int number = rows.size() + 1;
      String values = variation.values();
      JavaRDD<Row> finished =
          OnePass.of(
                  StudyTables.WHAT_IF,
                  sessions.map(session -> new StudyTables.Variant(number, values, session)),
                  study.stamp())
              .rdd();
      // Only the table's rows outlast a variation, so memory does not grow with the grid.
      finished.count();
      Packed.release(sessions.rdd(), usual.candidates().rdd());
      rows.add(finished);
      out.printf(
          Locale.ROOT,
          "%8.1f %7.2f %9.1f %9.1f %9.1f %12.2f %10.1f  %s%n",
          totals.bookedASession(),
          totals.aSession(Measure.SEEN),
          totals.meanWait(),
          totals.aSession(Measure.IDLE),
          totals.aSession(Measure.OVERTIME),
          totals.aSession(Measure.TURNED_AWAY),
          totals.aSession(Measure.NET_VALUE),
          values);
      progress.done("{0} of {1}", number, variations.size());
    }
    study.publish(
        List.of(
            new Rows(
                StudyTables.WHAT_IF,
                rows.stream()
                    .reduce(JavaRDD::union)
                    .orElseThrow()
                    .coalesce(Sparks.context().defaultParallelism()))),
        out);
    rows.forEach(finished -> Packed.release(finished.rdd()));
    return 0;
  }
}
