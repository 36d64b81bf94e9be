package org.slotwise.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.desk.DeskScope;
import org.slotwise.jobs.desk.DeskTask;
import org.slotwise.jobs.desk.DeskWorkbook;
import org.slotwise.jobs.ingest.source.DeskSheet;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.ParquetSource;
import picocli.CommandLine.Option;

/** The options of {@code export desk}, and the writing of that workbook. */
final class DeskForm {
  static final String NAME = "desk";

  @Option(names = "--pool", paramLabel = "NAME", description = "For desk, only that pool's tasks.")
  @Nullable String pool;

  @Option(
      names = "--specialty",
      paramLabel = "NAME",
      description = "For desk, only that specialty's.")
  @Nullable String specialty;

  @Option(names = "--site", paramLabel = "NAME", description = "For desk, only that site's.")
  @Nullable String site;

  boolean given() {
    return !groups().isEmpty();
  }

  private Map<DeskScope.Kind, String> groups() {
    Map<DeskScope.Kind, String> groups = new EnumMap<>(DeskScope.Kind.class);
    Optional.ofNullable(pool).ifPresent(name -> groups.put(DeskScope.Kind.POOL, name));
    Optional.ofNullable(specialty).ifPresent(name -> groups.put(DeskScope.Kind.SPECIALTY, name));
    Optional.ofNullable(site).ifPresent(name -> groups.put(DeskScope.Kind.SITE, name));
    return groups;
  }

  void write(ExportForm.Source source, ExportForm form) throws IOException {
    Path file = form.file;
    if (file == null
        || form.fhir.given()
        || (form.format != null && !form.format.equalsIgnoreCase("xlsx"))) {
      throw new BadInputException(
          "The desk's work is a workbook. Give --out desk.xlsx and no other format, or export"
              + " desk_tasks for its rows.");
    }
    if (Files.isRegularFile(file) && DeskSheet.anyResultIn(file)) {
      throw new BadInputException(
          file
              + " holds results that a clerk has filled in, and they would be lost. Give another"
              + " name, such as one with the date in it.");
    }
    Cells run = new Cells(source.run(), source.run().schema());
    if (!run.has("desk_date") || run.dateOrNull("desk_date") == null) {
      throw new BadInputException(
          "The run of "
              + Ledger.dateOf(source.run())
              + " is of an earlier release, which listed no tasks. Run that night again, or export"
              + " appointments.");
    }
    DeskScope desk =
        DeskScope.of(
            source.rows("practitioners").stream().map(row -> new Cells(row, row.schema())).toList(),
            form.practitioner,
            groups());
    try (ParquetSource tasks =
        source.published().stream(DeskTask.NAME, source.run()).orElseThrow()) {
      ExportForm.save(file, out -> DeskWorkbook.write(run, tasks.schema(), tasks, desk, out));
    }
  }
}
