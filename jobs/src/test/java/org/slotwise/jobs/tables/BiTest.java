package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.delta.kernel.Scan;
import io.delta.kernel.Snapshot;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.internal.data.ScanStateRow;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.summary.Publication;

/** Two nights with hashed patient ids, a catalog and a short retention, as BI tools meet them. */
class BiTest {
  private static TestClinic clinic;

  @BeforeAll
  static void runTwoNights(@TempDir Path folder) {
    clinic =
        AwkwardNames.clinic(folder)
            .set(
                "publish.patient_key.env=SLOTWISE_TEST_SECRET",
                "rescheduling.for=all",
                "inputs.waiting_list.carry=[patient_id]",
                "inputs.visits.carry=[patient_id]",
                "planner.overbookable=[{position=1}, {position=3}]",
                "planner.max_show_sum=2");
    clinic.file(
        "waiting_list.csv",
        TestClinic.read(clinic.path("waiting_list.csv"))
            + "bad,P0000001,=1+1,2026-03-01,first,30,F,I10,A,3,no,outpatient,,,never\n");
    clinic.set("date=2026-03-08").command("run").succeeded();
    clinic
        .set("date=2026-03-09", "publish.catalog=bi", "publish.retention_days=0")
        .command("run")
        .succeeded();
  }

  private static SparkSession catalog() {
    SparkSession spark = Slotwise.spark().newSession();
    spark.catalog().setCurrentDatabase("bi");
    return spark;
  }

  @Test
  void everyTableReadsWithoutSparkAtReaderVersionOneAndHoldsNoPatientId() throws IOException {
    Engine engine = DefaultEngine.create(new Configuration());
    Map<String, List<String>> rows = new HashMap<>();
    for (String table : Publication.NIGHT.names()) {
      Snapshot snapshot =
          io.delta.kernel.Table.forPath(engine, clinic.warehouse().resolve(table).toString())
              .getLatestSnapshot(engine);
      assertThat(((SnapshotImpl) snapshot).getProtocol().getMinReaderVersion()).as(table).isOne();
      assertThat(snapshot.getSchema().fields())
          .as(table)
          .allMatch(field -> field.getMetadata().contains("comment"));
      rows.put(table, textOfRows(engine, snapshot.getScanBuilder().build()));
    }
    assertThat(rows.get("appointments")).hasSameSizeAs(clinic.export("appointments"));
    assertThat(rows.get("rejected_rows")).hasSize(1);
    assertThat(rows)
        .allSatisfy(
            (table, text) ->
                assertThat(text)
                    .as(table)
                    .noneMatch(
                        row ->
                            row.matches("(?s).*P000\\d{4}.*")
                                || row.contains(System.getenv("SLOTWISE_TEST_SECRET"))));
  }

  private static List<String> textOfRows(Engine engine, Scan scan) throws IOException {
    List<String> rows = new ArrayList<>();
    io.delta.kernel.data.Row state = scan.getScanState(engine);
    for (FilteredColumnarBatch files : scan.getScanFiles(engine).toInMemoryList()) {
      for (io.delta.kernel.data.Row file : files.getRows().toInMemoryList()) {
        CloseableIterator<ColumnarBatch> stored =
            engine
                .getParquetHandler()
                .readParquetFiles(
                    Utils.singletonCloseableIterator(InternalScanFileUtils.getAddFileStatus(file)),
                    ScanStateRow.getPhysicalDataReadSchema(state),
                    Optional.empty())
                .map(FileReadResult::getData);
        for (FilteredColumnarBatch batch :
            Scan.transformPhysicalData(engine, state, file, stored).toInMemoryList()) {
          batch
              .getRows()
              .forEachRemaining(
                  row ->
                      rows.add(
                          IntStream.range(0, row.getSchema().length())
                              .filter(
                                  c ->
                                      row.getSchema().at(c).getDataType()
                                              instanceof io.delta.kernel.types.StringType
                                          && !row.isNullAt(c))
                              .mapToObj(row::getString)
                              .collect(Collectors.joining(" "))));
        }
      }
    }
    return rows;
  }

  @Test
  void theViewsShowTheCurrentPlanAndEveryDashboardQueryGivesRows() {
    SparkSession spark = catalog();

    assertThat(
            spark
                .sql("SELECT practitioner_id FROM current_practitioners")
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactlyInAnyOrderElementsOf(AwkwardNames.PRACTITIONERS);
    assertThat(AwkwardNames.dashboardQueries())
        .hasSize(8)
        .allSatisfy(sql -> assertThat(spark.sql(sql).collectAsList()).as(sql).isNotEmpty());
  }

  @Test
  void exportedTextCannotRunAsAFormula() {
    assertThat(clinic.export("practitioners"))
        .extracting(row -> row.get("practitioner_id"))
        .contains("'=1+1", "../x")
        .doesNotContain("=1+1");
  }

  @Test
  void retentionRemovesTheOldNightAndNoNameBecomesAFile() throws IOException {
    try (Stream<Path> files = Files.walk(clinic.warehouse())) {
      assertThat(
              files
                  .map(file -> clinic.warehouse().relativize(file).toString())
                  .filter(name -> !name.startsWith("models")))
          .noneMatch(
              name -> name.contains("2026-03-08") || name.contains("Brien") || name.endsWith("/x"))
          .contains("reports/2026-03-09/index.html");
    }
    try (Stream<Path> files = Files.walk(clinic.warehouse().resolve("reports"))) {
      StringBuilder text = new StringBuilder();
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(unpacked(TestClinic.read(file)));
      }
      assertThat(text.toString())
          .contains("R1-1")
          .doesNotContainPattern("P000\\d{4}")
          .doesNotContain("<script>document.title");
    }
  }

  private static String unpacked(String file) throws IOException {
    if (!file.startsWith("receive(")) {
      return file;
    }
    try (InputStream rows =
        new GZIPInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(file.split("'")[3])))) {
      return new String(rows.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void theDeskGetsAdviceForEverySlotAndRulesThatGiveNotice() {
    assertThat(clinic.export("slot_advice"))
        .hasSize(31 * 14)
        .allMatch(row -> Double.parseDouble(row.get("follow_up_gain_if_shows")) < 50);
    Map<String, String> times =
        Stream.concat(clinic.export("appointments").stream(), clinic.export("booked_risk").stream())
            .collect(
                Collectors.toMap(
                    row -> row.getOrDefault("request_id", row.get("appointment_id")),
                    row -> row.get("starts_time")));

    assertThat(clinic.export("reschedule_rules"))
        .isNotEmpty()
        .allSatisfy(
            rule -> {
              String id = rule.get("move_ids").split("; ")[0];
              LocalTime due =
                  LocalTime.parse(rule.get("instruction").replaceFirst(".*?\\((.....)\\).*", "$1"));
              assertThat(due)
                  .isAfterOrEqualTo(LocalTime.parse(times.get(id)))
                  .isAfterOrEqualTo(LocalTime.parse(rule.get("check_time")).plusHours(1))
                  .isBefore(LocalTime.parse(rule.get("move_times").split("; ")[0]));
            });
  }

  @Test
  void whatChangedSinceTheNightBeforeIsPublished() {
    Map<String, String> times =
        clinic.export("appointments").stream()
            .collect(Collectors.toMap(row -> row.get("request_id"), row -> row.get("starts_at")));

    assertThat(clinic.export("plan_changes"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row.get("starts_at"))
                    .isEqualTo(times.getOrDefault(row.get("request_id"), ""))
                    .isNotEqualTo(row.get("previous_starts_at")));
  }
}
