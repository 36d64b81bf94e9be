package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.Concurrently;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

class LedgerTest extends SmallLedger {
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
    Concurrently.run(
        List.<Supplier<Boolean>>of(
            () -> publish(run(DATE, 0), "earlier", 3), () -> publish(run(DATE, 1), "later", 3)));
    assertThat(visible()).containsExactly("later");

    publish(run(DATE, -5), "started first, ended last", 3);
    assertThat(stored()).containsExactly("later");
  }

  @Test
  void runsOfDifferentDatesThatPublishTogetherLoseNothing() {
    List<String> items = IntStream.range(0, 8).mapToObj(String::valueOf).toList();

    Concurrently.run(
        IntStream.range(0, items.size())
            .<Supplier<Boolean>>mapToObj(
                day -> () -> publish(run(DATE.plusDays(day), day), items.get(day), 3))
            .toList());

    assertThat(visible()).containsExactlyInAnyOrderElementsOf(items);
  }

  @Test
  void retentionRemovesOldRunsAndTheirFiles() throws IOException {
    publish(run(DATE.minusDays(9), 0), "old", 2);
    publish(run(DATE, 1), "new", 2);

    ledger.tidy(DATE.minusDays(7), NOW);

    assertThat(stored()).containsExactly("new");
    assertThat(ledger.published()).hasSize(1);
    assertThat(folder.resolve("items/run_date=2026-02-28")).doesNotExist();
  }

  @Test
  void aLongHistoryIsCheckpointedAndItsLedgerKeptInFewFiles() {
    List<String> items = IntStream.range(0, 13).mapToObj(day -> "day " + day).toList();
    for (int day = 0; day < items.size(); day++) {
      publish(run(DATE.plusDays(day), day), day == 2 ? "replaced" : items.get(day), 3);
    }
    publish(run(DATE.plusDays(2), 20), "day 2", 3);

    assertThat(stored()).containsExactlyInAnyOrderElementsOf(items);
    assertThat(ledger.published())
        .extracting(run -> run.<String>getAs("note"))
        .containsExactlyInAnyOrderElementsOf(items);
    assertThat(ledger.warehouse().table("runs").inputFiles()).hasSizeLessThanOrEqualTo(10);
    assertThat(folder.resolve("items/_delta_log"))
        .isDirectoryContaining("glob:**.checkpoint.parquet");
  }

  @Test
  void aLaterReleaseAddsColumnsAndTablesAndEarlierRunsLeaveThemEmpty() throws IOException {
    Table<String> items =
        new Table<String>("items", "item")
            .count("letters", "Its length", String::length)
            .text("item", "An item", item -> item);
    Table<String> runs =
        new Table<String>("runs", "run")
            .flag("late", "Whether", note -> true)
            .text("note", "A note", note -> note);
    Table<String> extras =
        new Table<String>("extras", "extra").text("extra", "An extra", extra -> extra);
    RunStamp before = run(DATE, 0);
    RunStamp after = run(DATE.plusDays(1), 1);

    Warehouse warehouse = ledger.warehouse();
    publish(before, "old", 3);
    assertThat(
            ledger
                .rows()
                .scan(items, ledger.published(), "item", "letters")
                .map(Cells::row)
                .collect())
        .containsExactly(RowFactory.create("old", null));
    assertThat(ledger.rows().scan(extras, ledger.published(), "extra").map(Cells::row).collect())
        .isEmpty();

    Ledger.Staged staged =
        ledger.stage(
            List.of(
                items.rows(TestClinic.context(), List.of("newer"), after),
                extras.rows(TestClinic.context(), List.of(), after)),
            after);
    ledger.commit(runs.rows(TestClinic.context(), List.of("newer"), after), staged);

    assertThat(
            ledger
                .rows()
                .scan(items, ledger.published(), "item", "letters", "run_date")
                .map(Cells::row)
                .collect())
        .containsExactlyInAnyOrder(
            RowFactory.create("old", null, DATE), RowFactory.create("newer", 5L, DATE.plusDays(1)));
    assertThat(ledger.published())
        .extracting(run -> run.getAs("note"), run -> run.getAs("late"))
        .containsExactly(tuple("newer", true), tuple("old", null));
    assertThat(warehouse.table("extras").count()).isZero();
    for (String table : List.of("items", "runs", "extras")) {
      for (String commit : warehouse.list(table + "/_delta_log")) {
        if (commit.matches("\\d+\\.json")) {
          assertThat(folder.resolve(table + "/_delta_log/" + commit))
              .content()
              .doesNotContainPattern("minReaderVersion\":[^1]")
              .doesNotContain("newer");
        }
      }
    }
  }

  @Test
  void sparkReadsEveryTypeAsItWasWrittenAndSoDoesTheWarehouse() {
    Table<ZonedDateTime> table =
        new Table<ZonedDateTime>("items", "moment")
            .moment("seen", "When", time -> time)
            .text("name", "Text", time -> "N\u00fa\u00f1ez \ud83d\ude00")
            .count("year", "A count", ZonedDateTime::getYear)
            .number("third", "A number", time -> time.getYear() / 3.0)
            .number("unknown", "An empty cell", time -> Double.NaN)
            .flag("early", "A flag", time -> time.getYear() < 2000);
    RunStamp run = run(DATE, 0);
    List<ZonedDateTime> times =
        List.of(
            ZonedDateTime.parse("1969-12-31T23:59:59.25Z"),
            ZonedDateTime.parse("2026-03-09T09:30:00+01:00"));
    List<Row> rows = times.stream().map(time -> table.row(time, run)).toList();

    ledger.commit(
        RUNS.rows(TestClinic.context(), List.of(""), run),
        ledger.stage(List.of(table.rows(TestClinic.context().parallelize(times, 3), run)), run));

    assertThat(ledger.warehouse().table("items").collectAsList())
        .containsExactlyInAnyOrderElementsOf(rows);
    assertThat(ledger.rows().stream("items", ledger.published().get(0)).orElseThrow().toList())
        .containsExactlyInAnyOrderElementsOf(rows);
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
