package org.slotwise.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.ingest.InputReport;
import org.slotwise.jobs.ingest.Tally;
import org.slotwise.jobs.pipeline.EarlierRuns;
import org.slotwise.jobs.warehouse.Warehouse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Reads the inputs and says what it found. */
@Command(name = "check", description = "Reads and validates the inputs, and writes nothing.")
final class CheckCommand implements Callable<Integer> {
  private static final int MOST_PROBLEMS = 10;

  @Mixin ClinicOptions options = new ClinicOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Settings settings = options.settings();
    Extract extract = Ingest.read(Sparks.session(), settings);
    PrintWriter out = spec.commandLine().getOut();
    extract.reports().forEach(report -> describe(report, settings, out));
    out.flush();
    extract.checkRejectedShares(settings);
    Warehouse warehouse = Warehouse.open(Sparks.session(), settings.warehouse());
    EarlierRuns.of(warehouse, settings).checkSizes(extract);
    warehouse.takeWarnings().forEach(warning -> out.println("Note: " + warning));
    out.printf(
        Locale.ROOT,
        "The inputs can be run as of %s, with %,d sessions from %s to %s.%n",
        settings.date(),
        extract.sessions(),
        settings.planner().from(),
        settings.planner().until());
    return 0;
  }

  private static void describe(InputReport report, Settings settings, PrintWriter out) {
    BiConsumer<String, String> line = (label, text) -> out.printf("  %-9s %s%n", label, text);
    Tally tally = report.tally();
    out.printf(Locale.ROOT, "%s: %,d rows%n", report.settings().input().key(), tally.rows());
    line.accept("Detected", String.join("; ", report.detected()));
    line.accept(
        "Columns",
        report.matched().entrySet().stream()
            .map(
                column ->
                    column.getKey()
                        + (column.getKey().equals(column.getValue())
                            ? ""
                            : " = " + column.getValue()))
            .collect(Collectors.joining(", ")));
    if (!report.absent().isEmpty()) {
      line.accept("Without", String.join(", ", report.absent()));
    }
    line.accept(
        "Counts",
        tally.counts().entrySet().stream()
            .map(count -> String.format(Locale.ROOT, "%,d %s", count.getValue(), count.getKey()))
            .collect(Collectors.joining("; ")));
    tally.dateRange().ifPresent(range -> line.accept("Dates", range));
    for (Tally.Finding reason : tally.rejections().stream().limit(MOST_PROBLEMS).toList()) {
      line.accept(
          "Set aside", Tally.rowsInWords(reason.rows()) + ". " + reason.text().replace('\n', ' '));
      for (Tally.Example example : reason.examples()) {

        line.accept(
            "",
            "  "
                + example.place()
                + (example.value() == null
                    ? ""
                    : ": \"" + example.value().replaceAll("\\p{Cntrl}", " ") + "\""));
      }
    }
    report.notes(settings).forEach(note -> line.accept("Warning", note));
    out.println();
  }
}
