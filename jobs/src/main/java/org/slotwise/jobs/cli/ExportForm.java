package org.slotwise.jobs.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.Call;
import org.slotwise.jobs.warehouse.CsvExport;
import org.slotwise.jobs.warehouse.ParquetSource;
import org.slotwise.jobs.warehouse.PublishedRows;
import org.slotwise.jobs.warehouse.XlsxExport;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which of a table's rows {@code export} writes, in what format, and where. */
final class ExportForm {
  private enum Format {
    CSV,
    XLSX,
    FHIR
  }

  private interface Printing {
    void to(Writer out) throws IOException;
  }

  interface Writing {
    void to(OutputStream file) throws IOException;
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, which is the default; xlsx; or fhir, for appointments.")
  @Nullable String format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A local file to write, rather than printing. xlsx needs one.")
  @Nullable Path file;

  @Option(
      names = "--practitioner",
      paramLabel = "ID",
      description = "Only that practitioner's rows.")
  @Nullable String practitioner;

  @Mixin FhirForm fhir = new FhirForm();

  /** A published run, and where its rows are read. */
  record Source(PublishedRows published, Row run, ZoneId zone) {
    /** None if the run's release had no such table. */
    List<Row> rows(String table) {
      return published.stream(table, run).map(ParquetSource::toList).orElse(List.of());
    }
  }

  void write(String table, StructType schema, Iterator<Row> all, Source source, CommandLine command)
      throws IOException {
    Format chosen = Words.choice("--format", requireNonNullElse(format, "csv"), Format.class);
    if (chosen != Format.FHIR && fhir.given()) {
      throw new BadInputException("--bundle, --most-entries and --keep-moved need --format fhir.");
    }
    Predicate<Row> wanted = wanted(table, schema, chosen);
    Iterator<Row> rows = IteratorUtils.filteredIterator(all, wanted::test);
    Printing print =
        chosen == Format.FHIR
            ? out -> fhir.write(IteratorUtils.toList(all), wanted, source, out, command.getErr())
            : out -> CsvExport.write(schema, rows, source.zone(), out);
    if (chosen == Format.XLSX) {
      if (file == null) {
        throw new BadInputException("A workbook cannot be printed. Add --out " + table + ".xlsx.");
      }
      save(file, out -> XlsxExport.write(table, schema, rows, source.zone(), out));
    } else if (chosen == Format.FHIR && !table.equals("appointments")) {
      throw new BadInputException("Only appointments can be exported as FHIR.");
    } else if (file == null) {
      print.to(command.getOut());
    } else {
      save(file, out -> print.to(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }
  }

  private Predicate<Row> wanted(String table, StructType schema, Format chosen) {
    Predicate<Row> wanted = row -> true;
    if (practitioner != null) {
      if (!List.of(schema.fieldNames()).contains("practitioner_id")) {
        throw new BadInputException(table + " has no practitioner_id. Leave out --practitioner.");
      }
      String name = Words.name(practitioner);
      wanted =
          row -> row.getAs("practitioner_id") instanceof String id && Words.name(id).equals(name);
    }
    // These forms are for the desk, who must not see the controls.
    return table.equals("outreach") && (chosen == Format.XLSX || practitioner != null)
        ? wanted.and(row -> !Call.CONTROL.equals(row.getAs("arm")))
        : wanted;
  }

  /** The file appears whole or not at all, and only its owner can read it. */
  static void save(Path target, Writing writing) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null
        || !Files.isDirectory(folder)
        || (Files.exists(target) && !Files.isRegularFile(target))) {
      throw new BadInputException("--out must name a file in a folder that exists.");
    }
    Path part = Files.createTempFile(folder, ".slotwise", ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part))) {
        writing.to(out);
      }
      Files.move(part, target, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
