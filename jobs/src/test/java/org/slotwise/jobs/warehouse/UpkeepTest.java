package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.jobs.SparkSessions;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** What retention, a lost ledger and Delta's own tools do to a warehouse. */
class UpkeepTest extends SmallLedger {
  private void nights(int from, int until) {
    IntStream.range(from, until)
        .forEach(day -> publish(run(DATE.plusDays(day), day), "day " + day, 3));
  }

  /** Every published run's rows, as a command would read them. */
  private List<String> read() {
    PublishedRows rows = ledger.rows();
    return ledger.published((listed, missing) -> true).stream()
        .flatMap(run -> rows.stream("items", run).orElseThrow().toList().stream())
        .map(row -> row.<String>getAs("item"))
        .toList();
  }

  private int verify(boolean repair) throws IOException {
    Verification verification =
        new Verification(new Configuration(), folder.toString(), repair, Instant.now(), line -> {});
    verification.publication(RUNS, List.of(ITEMS));
    return verification.findings();
  }

  /** Delta's SQL would take the percent sign in the usual folder for an escape. */
  private void inPlainFolder() throws IOException {
    folder = folder.resolveSibling("plain");
    ledger =
        new Ledger(Warehouse.open(Slotwise.spark(), folder.toString()), "runs", List.of("items"));
  }

  private void sql(String statement, String table) {
    SparkSessions.like(
            Slotwise.spark(),
            Map.of(
                "spark.databricks.delta.retentionDurationCheck.enabled",
                "false",
                "spark.sql.sources.parallelPartitionDiscovery.parallelism",
                "1"))
        .sql(statement.replace("@", "delta.`" + folder.resolve(table) + "`"))
        .collectAsList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"runs", "runs/_delta_log _journal", "runs/_delta_log/00000000000000000003.json"})
  void aLedgerThatIsLostOrOldCostsNoHistoryAndIsRebuilt(String lost) throws IOException {
    nights(0, 3);
    for (String name : lost.split(" ")) {
      FileUtils.forceDelete(folder.resolve(name).toFile());
    }

    publish(run(DATE.plusDays(3), 3), "day 3", 2);
    ledger.tidy(LocalDate.MIN, NOW.plus(Duration.ofDays(9)));

    assertThat(verify(true)).isPositive();
    assertThat(read()).containsExactly("day 3", "day 2", "day 1", "day 0");
    assertThat(verify(false)).isZero();
  }

  @Test
  void underRetentionNoFolderGrows() throws IOException {
    for (int day = 0; day < 24; day++) {
      publish(run(DATE.plusDays(day), day), "day " + day, 2);
      ledger.tidy(DATE.plusDays(day - 1), NOW);
    }

    Warehouse warehouse = ledger.warehouse();
    assertThat(read()).containsExactly("day 23", "day 22");
    assertThat(warehouse.list("items")).hasSize(3);
    assertThat(warehouse.list("_journal/runs")).hasSize(3);
    assertThat(warehouse.list("runs")).hasSizeLessThanOrEqualTo(23);
    for (String table : List.of("items", "runs")) {
      assertThat(warehouse.list(table + "/_delta_log"))
          .filteredOn(name -> name.endsWith("json"))
          .hasSizeBetween(21, 30)
          .doesNotContain("00000000000000000000.json");
    }
    assertThat(stored()).containsExactlyInAnyOrder("day 22", "day 23");
  }

  @Test
  void optimizeAndVacuumChangeNothingAndAFlippedBitInTheirFileIsSeen() throws IOException {
    inPlainFolder();
    RunStamp run = run(DATE, 0);
    ledger.commit(
        RUNS.rows(TestClinic.context(), List.of(""), run),
        ledger.stage(
            List.of(ITEMS.rows(TestClinic.context().parallelize(List.of("one", "two"), 2), run)),
            run));
    nights(1, 2);

    sql("OPTIMIZE @", "runs");
    sql("OPTIMIZE @", "items");
    sql("VACUUM @ RETAIN 0 HOURS", "items");

    assertThat(read()).containsExactlyInAnyOrder("one", "two", "day 1");
    assertThat(verify(false)).isZero();
    DataFile joined =
        TableFiles.read(ledger.warehouse(), "items")
            .of(new Journal.Entry(DATE, run.runId(), true))
            .get(0);
    Path file = Path.of(new org.apache.hadoop.fs.Path(joined.path()).toUri());
    Files.delete(file.resolveSibling("." + joined.name() + ".crc"));
    Files.writeString(
        file,
        Files.readString(file, StandardCharsets.ISO_8859_1).replaceFirst("one", "ond"),
        StandardCharsets.ISO_8859_1);
    assertThatThrownBy(this::read).hasMessageContainingAll(joined.name(), "pages' checksums");
  }

  @Test
  void aRestoredTableIsRefusedAndAnErasedRowStaysErased() throws IOException {
    inPlainFolder();
    RunStamp run = run(DATE, 0);
    ledger.commit(
        RUNS.rows(TestClinic.context(), List.of(""), run),
        ledger.stage(
            List.of(ITEMS.rows(TestClinic.context(), List.of("kept", "erased"), run)), run));
    nights(1, 2);

    sql("RESTORE TABLE @ TO VERSION AS OF 0", "items");
    assertThatThrownBy(this::read)
        .hasMessageContaining("lists 0 rows, and not the 1 that the run of 2026-03-10 wrote");
    sql("DELETE FROM @ WHERE item = 'erased'", "items");

    assertThat(verify(true)).isEqualTo(2);
    assertThat(read()).containsExactly("day 1", "kept");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'delta.enableChangeDataFeed' = 'true'", "'delta.columnMapping.mode' = 'name'"})
  void aFeatureThatWouldOutliveRetentionIsRefusedAndCanBeTakenOff(String property)
      throws IOException {
    inPlainFolder();
    nights(0, 1);
    sql("ALTER TABLE @ SET TBLPROPERTIES (" + property + ")", "items");

    RunStamp next = run(DATE.plusDays(1), 1);
    List<Rows> rows = List.of(ITEMS.rows(TestClinic.context(), List.of("day 1"), next));
    assertThatThrownBy(() -> ledger.stage(rows, next, Set.of("items")))
        .hasMessageContainingAll("items has been given", "verify --repair");

    assertThat(verify(true)).isEqualTo(1);
    nights(2, 3);
    assertThat(read()).containsExactly("day 2", "day 0");
  }
}
