package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.Together;
import org.slotwise.jobs.cli.Slotwise;

class LedgerTest {
  private static final Table<String> ITEMS =
      new Table<String>("items", "item").text("item", "An item", item -> item);
  private static final Table<String> RUNS =
      new Table<String>("runs", "run").text("note", "A note", note -> note);
  private static final LocalDate DATE = LocalDate.of(2026, 3, 9);
  private static final Instant NOW = Instant.parse("2026-03-09T03:00:00Z");

  private Path folder;
  private Ledger ledger;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    folder = temporary;
    ledger =
        new Ledger(Warehouse.open(Slotwise.spark(), folder.toString()), "runs", List.of("items"));
  }

  private static Stamping run(LocalDate date, int minute) {
    return new Stamping(
        Stamping.idsFrom(NOW.plusSeconds(60L * minute)), date, ZoneOffset.UTC, null);
  }

  /** Takes the first steps of publishing, as a driver that is then killed would have. */
  private boolean publish(Stamping run, String item, int steps) {
    ledger.stage(List.of(ITEMS.rows(TestClinic.context(), List.of(item), run)));
    if (steps > 1) {
      ledger.commit(RUNS.rows(TestClinic.context(), List.of(item), run));
    }
    try {
      if (steps > 2) {
        ledger.tidy(LocalDate.MIN, NOW);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  private List<String> visible() {
    return ledger
        .warehouse()
        .table("items")
        .join(ledger.warehouse().table("runs"), "run_id")
        .select("item")
        .as(Encoders.STRING())
        .collectAsList();
  }

  private List<String> stored() {
    return ledger.warehouse().table("items").select("item").as(Encoders.STRING()).collectAsList();
  }

  @Test
  void readersSeeOneWholeRunWhereverPublishingStopsAndARerunTidiesUp() throws IOException {
    publish(run(DATE, 0), "first", 3);
    publish(run(DATE, 1), "killed before its commit", 1);
    assertThat(visible()).containsExactly("first");

    publish(run(DATE, 2), "killed after its commit", 2);
    assertThat(visible()).containsExactly("killed after its commit");

    publish(run(DATE, 3), "rerun", 3);
    assertThat(stored()).containsExactly("rerun");
    ledger.tidy(LocalDate.MIN, NOW.plus(Duration.ofDays(2)));
    assertThat(ledger.warehouse().list("items/run_date=2026-03-09"))
        .containsExactly("run_id=" + run(DATE, 3).runId());
  }

  @Test
  void ofTwoRunsTogetherTheLaterStarterIsPublishedWhole() {
    Together.run(
        List.<Supplier<Boolean>>of(
            () -> publish(run(DATE, 0), "earlier", 3), () -> publish(run(DATE, 1), "later", 3)));
    assertThat(visible()).containsExactly("later");

    publish(run(DATE, -5), "started first, ended last", 3);
    assertThat(stored()).containsExactly("later");
  }

  @Test
  void retentionRemovesOldRunsAndTheirFiles() throws IOException {
    publish(run(DATE.minusDays(9), 0), "old", 2);
    publish(run(DATE, 1), "new", 2);
    ledger.expire(DATE.minusDays(7));
    ledger.tidy(DATE.minusDays(7), NOW);

    assertThat(stored()).containsExactly("new");
    assertThat(ledger.published()).hasSize(1);
    assertThat(folder.resolve("items/run_date=2026-02-28")).doesNotExist();
  }

  @Test
  void aWriteThatFailsSaysSoAndLosesNothing() throws IOException {
    publish(run(DATE, 0), "first", 2);
    Files.writeString(folder.resolve("items/run_date=2026-03-10"), "in the way");

    assertThatThrownBy(() -> publish(run(DATE.plusDays(1), 1), "second", 3))
        .hasMessageContaining("cannot be written")
        .hasMessageContaining("What was published before is unchanged");
    assertThat(visible()).containsExactly("first");
    assertThatThrownBy(
            () ->
                Warehouse.open(
                        Slotwise.spark(),
                        folder.resolve("items/run_date=2026-03-10/below").toString())
                    .prepare())
        .hasMessageContaining("cannot be written");
  }

  @Test
  void aNewerWarehouseIsRefused() throws IOException {
    Files.writeString(folder.resolve("_slotwise_format"), "2\n");

    assertThatThrownBy(() -> Warehouse.open(Slotwise.spark(), folder.toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has format 2")
        .hasMessageContaining("Upgrade Slotwise");
  }
}
