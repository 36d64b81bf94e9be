package org.slotwise.jobs.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.DeskTask;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.ParquetSource;
import org.slotwise.jobs.warehouse.Warehouse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a published table. */
@Command(
    name = "export",
    description =
        "Writes the desk's workbook, or a table of the current run as CSV, a workbook or FHIR.")
final class ExportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "TABLE",
      description =
          "Such as appointments; docs/tables.md lists them all. Or desk, for the desk's workbook.")
  String table = "";

  @Option(names = "--warehouse", paramLabel = "DIR", description = "The default is ./warehouse.")
  String path = SettingsFile.DEFAULT_WAREHOUSE;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "That date's run, rather than the current one.")
  @Nullable String date;

  @Mixin ExportForm form = new ExportForm();
  @Mixin DeskForm desk = new DeskForm();

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    List<String> names =
        Stream.concat(
                Stream.of(DeskForm.NAME),
                Stream.of(Publication.values())
                    .flatMap(publication -> publication.names().stream()))
            .toList();
    boolean forTheDesk = table.equals(DeskForm.NAME);
    if (!forTheDesk && desk.given()) {
      throw new BadInputException("--pool, --specialty and --site are only for export desk.");
    }
    Publication publication =
        Stream.of(Publication.values())
            .filter(candidate -> candidate.names().contains(forTheDesk ? DeskTask.NAME : table))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no table \""
                            + table
                            + "\". Did you mean "
                            + Words.nearest(table, names)
                            + "?\nThe tables are: "
                            + String.join(", ", names)
                            + "."));
    LocalDate wanted = date == null ? null : ClinicOptions.date(date);
    Warehouse warehouse = Warehouse.openWithoutSpark(Sparks.hadoop(), path);
    Ledger ledger = publication.in(warehouse);
    List<Row> published =
        ledger.published(
            (listed, missing) ->
                wanted != null
                    ? missing.date().equals(wanted)
                    : listed.stream()
                        .noneMatch(
                            run ->
                                publication == Publication.NIGHT
                                    ? Ledger.dateOf(run).isAfter(missing.date())
                                    : Ledger.idOf(run).compareTo(missing.id()) > 0));
    Row run =
        published.stream()
            .filter(row -> wanted == null || Ledger.dateOf(row).equals(wanted))
            .max(currentLast(publication))
            .orElseThrow(
                () ->
                    new BadInputException(
                        published.isEmpty()
                            ? "Nothing has published "
                                + table
                                + " in "
                                + warehouse
                                + ". Check --warehouse, or run the command that writes it."
                            : "No run of "
                                + wanted
                                + " is published in "
                                + warehouse
                                + ". The latest dates are: "
                                + published.stream()
                                    .limit(5)
                                    .map(row -> Ledger.dateOf(row).toString())
                                    .collect(Collectors.joining(", "))
                                + "."));
    ZoneId zone = ZoneId.of(run.getString(run.fieldIndex("timezone")));
    ExportForm.Source source = new ExportForm.Source(ledger.rows(), run, zone);
    if (forTheDesk) {
      desk.write(source, form);
    } else if (table.equals(ledger.name())) {
      form.write(table, run.schema(), List.of(run).iterator(), source, spec.commandLine());
    } else {
      write(source, warehouse);
    }
    warehouse.takeWarnings().forEach(spec.commandLine().getErr()::println);
    return 0;
  }

  private void write(ExportForm.Source source, Warehouse warehouse) throws IOException {
    try (ParquetSource rows =
        source.published().stream(table, source.run())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The warehouse "
                            + warehouse
                            + " has no table "
                            + table
                            + ". Run the night again to write it."))) {
      form.write(table, rows.schema(), rows, source, spec.commandLine());
    }
  }

  /**
   * The current night is the latest date's, as in the views, even if an earlier date was filled in
   * since. The current study is the one that was made last, whatever date it looked at.
   */
  private static Comparator<Row> currentLast(Publication publication) {
    return publication == Publication.NIGHT
        ? Comparator.comparing(Ledger::dateOf)
        : Comparator.comparing(Ledger::idOf);
  }
}
