package org.slotwise.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.pipeline.Progress;
import org.slotwise.jobs.simulate.Experiment;
import org.slotwise.jobs.simulate.ReplayResult;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.tables.PolicyTables;
import org.slotwise.jobs.tables.ReplayTable;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Compares planners over many weeks of the clinic's own demand. */
@Command(
    name = "simulate",
    description = "Compares planners over simulated weeks, or replays the clinic's real requests.")
final class SimulateCommand implements Callable<Integer> {
  @Mixin ClinicOptions options = new ClinicOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    SettingsFile file = options.file();
    Settings settings = file.settings(Clock.systemUTC());
    SimulationSettings simulation = SimulationSettings.read(file, Clock.systemUTC());
    SimulationSettings.Period period = simulation.period();
    if (period != null) {
      return replay(
          settings,
          SimulationSettings.firstNight(file, settings, period).settings(Clock.systemUTC()),
          simulation);
    }
    Study study =
        Study.begin(
            Publication.SIMULATION, settings, simulation.mode() == SimulationSettings.Mode.NIGHTLY);
    Progress progress = new Progress(Sparks::context);
    progress.start(
        "simulate",
        simulation.policies().size()
            + " planners, "
            + simulation.replications()
            + " times "
            + simulation.weeks()
            + " weeks");
    Experiment experiment =
        Experiment.run(
            Sparks.session(),
            study.extract(),
            study.memory(),
            settings,
            simulation,
            study::predict);
    progress.done("{0} practitioners", experiment.practitioners());
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%d weeks, planned %s and judged by %s. Means of %d replications.%n",
        simulation.weeks(),
        Words.hyphenated(simulation.mode()),
        experiment.judgedBy(),
        simulation.replications());
    boolean fellBack = new PolicyText(experiment, out).print();
    study.publish(PolicyTables.rows(Sparks.context(), experiment, study.stamp()), out);
    return fellBack ? 3 : 0;
  }

  private int replay(Settings settings, Settings then, SimulationSettings simulation)
      throws IOException {
    Study study = Study.begin(Publication.REPLAY, settings, true);
    Progress progress = new Progress(Sparks::context);
    progress.start("simulate", "replaying the nights from " + then.date());
    ReplayResult replay =
        ReplayResult.of(
            Sparks.session(), study.extract(), study.memory(), settings, then, simulation);
    progress.done("{0} planners", simulation.policies().size());
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Requests from %s to %s, planned night by night. Waits are counted up to %s.%n",
        replay.from(), replay.until(), settings.date());
    String line =
        "%-12s %-"
            + replay.sides().keySet().stream()
                .mapToInt(name -> Math.max(7, name.length()))
                .max()
                .orElseThrow()
            + "s ";
    out.printf(
        line + "%8s %11s %8s %9s %13s%n",
        "Priority",
        "Planner",
        "Requests",
        "Days waited",
        "Breaches",
        "Days late",
        "Still waiting");
    for (ReplayTable.Line row : ReplayTable.lines(replay)) {
      if (!row.dimension().equals("group")) {
        out.printf(
            Locale.ROOT,
            line + "%,8d %11.2f %,8d %9.2f %,13d%n",
            row.value(),
            row.side(),
            row.count(Count.REQUESTS),
            row.meanDaysWaited(),
            row.count(Count.BREACHES),
            row.meanDaysLate(),
            row.count(Count.WAITING_LIST));
      }
    }
    out.println(
        "Days are means. The replay supposes that every proposal is booked, and cannot show who"
            + " would have come at times that were never booked.");
    replay.doubts().forEach(doubt -> out.println("Note: " + doubt));
    List<Map.Entry<String, Totals>> failed =
        replay.sides().entrySet().stream()
            .filter(side -> side.getValue().get(Count.FALLBACKS) > 0)
            .toList();
    failed.forEach(
        side ->
            out.printf(
                Locale.ROOT,
                "%s could not plan %.0f nights, which first-available planned instead. %s%n",
                side.getKey(),
                side.getValue().get(Count.FALLBACKS),
                side.getValue().fallbackReason()));
    study.publish(ReplayTable.rows(Sparks.context(), replay, study.stamp()), out);
    return failed.isEmpty() ? 0 : 3;
  }
}
