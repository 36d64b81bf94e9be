package org.slotwise.jobs.ingest;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** The sample clinic, saved in each form, gives the same appointments as the clean files. */
class SampleFormsTest {
  private static List<String> clean;
  private TestClinic clinic;

  private interface Form {
    byte[] save(List<List<String>> table) throws IOException;
  }

  @BeforeAll
  static void planTheCleanFiles(@TempDir Path folder) throws IOException {
    clean = TestClinic.sample(folder).appointments();
    assertThat(clean).hasSizeGreaterThan(200);
  }

  @BeforeEach
  void copy(@TempDir Path folder) {
    clinic = TestClinic.sample(folder);
  }

  @AfterEach
  void theAppointmentsAreTheSame() throws IOException {
    assertThat(clinic.appointments()).isEqualTo(clean);
  }

  private void saveAll(Form form) throws IOException {
    for (String input : SampleForms.INPUTS) {
      clinic.file(input + ".csv", form.save(SampleForms.table(input)));
    }
  }

  @Test
  void asAEuropeanSpreadsheetSavesIt() throws IOException {
    Map<String, String> words =
        Map.of(
            "attended",
            "Kept",
            "no_show",
            "DNA",
            "cancelled",
            "Patient Canceled",
            "F",
            "Female",
            "follow_up",
            "Follow-up",
            "first",
            "New",
            "yes",
            "Y",
            "Mon",
            "MONDAY");
    saveAll(
        table ->
            ("sep=;\r\nRésumé\r\n\r\n"
                    + SampleForms.delimited(
                        SampleForms.mapped(
                            SampleForms.respelt(table, "d.M.uu", "H:mm", "NA"),
                            cell ->
                                cell.matches("\\d+")
                                    ? cell + ",0"
                                    : words.getOrDefault(cell, cell)),
                        ";",
                        "\r\n")
                    + ";;\r\nTotal;"
                    + table.size()
                    + "\r\n")
                .getBytes("windows-1252"));
  }

  @Test
  void asAnAmericanReportingToolSavesIt() throws IOException {
    saveAll(
        table -> {
          List<List<String>> rows =
              new ArrayList<>(SampleForms.respelt(table, "M/d/uuuu", "h:mm a", "NULL"));
          rows.set(
              0,
              rows.get(0).stream()
                  .map(name -> " " + name.toUpperCase(Locale.ROOT).replace('_', ' '))
                  .toList());
          return SampleForms.delimited(rows, "\t", "\r").getBytes(StandardCharsets.UTF_16);
        });
  }

  @Test
  void gzippedWithPipesMonthNamesAndNhsCodes() throws IOException {
    Map<String, String> codes =
        Map.of("attended", "5", "no_show", "3", "cancelled", "2", "booked", "0");
    clinic.set("inputs.visits.status.preset=nhs");
    saveAll(
        table -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(
                ("\ufeff"
                        + SampleForms.delimited(
                            SampleForms.mapped(
                                SampleForms.respelt(table, "dd-MMM-uuuu", "HHmm", ""),
                                cell -> codes.getOrDefault(cell, cell.replace("; ", "\n"))),
                            "|",
                            "\n"))
                    .getBytes(StandardCharsets.UTF_8));
          }
          return packed.toByteArray();
        });
  }

  @Test
  void asAFolderWhoseFilesDifferInOrderAndInHowTheyCountTime() {
    List<List<String>> table = SampleForms.table("visits");
    List<List<String>> serials =
        SampleForms.mapped(
            table.subList(0, 3000),
            cell -> cell.matches("\\d{4}-.*T.*") ? String.valueOf(SampleForms.serial(cell)) : cell);
    List<List<String>> rest =
        Stream.concat(Stream.of(table.get(0)), table.stream().skip(3000)).toList();
    List<List<String>> reversed =
        SampleForms.mapped(
                rest,
                cell ->
                    cell.matches("\\d{4}-.*T.*")
                        ? "" + Instant.parse(SampleForms.instant(cell)).getEpochSecond()
                        : cell)
            .stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(c -> row.get(row.size() - 1 - c))
                        .toList())
            .toList();
    clinic
        .file("parts/b.csv", SampleForms.delimited(serials, ",", "\n"))
        .file("parts/a.csv", SampleForms.delimited(reversed, ",", "\n"))
        .file("parts/_SUCCESS", "")
        .set("inputs.visits.path=parts");
  }

  @Test
  void asWorkbooks() throws IOException {
    saveAll(SampleForms::workbook);
  }

  @Test
  void asJsonLinesWithOffsets() throws IOException {
    saveAll(
        table ->
            SampleForms.lines(
                    SampleForms.objects(
                        SampleForms.mapped(
                            table,
                            cell ->
                                cell.matches("\\d{4}-.*T.*") ? SampleForms.instant(cell) : cell))
                        .stream())
                .getBytes(StandardCharsets.UTF_8));
    clinic.set("inputs.closures.columns.end_date=date");
  }

  @Test
  void asAFhirBulkExport() {
    SampleForms.fhir(clinic);
  }

  @Test
  void asParquetAndAsDeltaWithDeadRows() {
    Function<String, Dataset<Row>> typed =
        input ->
            Slotwise.spark()
                .read()
                .option("header", true)
                .csv(clinic.path(input + ".csv").toString())
                .withColumn("age", col("age").cast("double"));
    typed
        .apply("visits")
        .withColumn("starts_at", col("starts_at").cast("timestamp_ntz"))
        .withColumn("booked_at", col("booked_at").cast("date"))
        .write()
        .partitionBy("status")
        .parquet(clinic.path("parquet").toString());
    typed
        .apply("waiting_list")
        .withColumn("urgent", lit("yes"))
        .write()
        .format("delta")
        .save(clinic.path("delta").toString());
    typed
        .apply("waiting_list")
        .write()
        .format("delta")
        .mode(SaveMode.Overwrite)
        .save(clinic.path("delta").toString());
    clinic.set("inputs.visits.path=parquet", "inputs.waiting_list.path=delta");
  }
}
