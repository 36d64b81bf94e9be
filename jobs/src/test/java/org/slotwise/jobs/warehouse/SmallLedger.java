package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** A ledger with one table, in a warehouse of its own. */
abstract class SmallLedger {
  static final Table<String> ITEMS =
      new Table<String>("items", "item").text("item", "An item", item -> item);
  static final Table<String> RUNS =
      new Table<String>("runs", "run").text("note", "A note", note -> note);
  static final LocalDate DATE = LocalDate.of(2026, 3, 9);
  static final Instant NOW = Instant.parse("2026-03-09T03:00:00Z");

  Path folder;
  Ledger ledger;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    folder = temporary.resolve("a name with spaces, 100% odd");
    Files.createDirectories(folder);
    ledger =
        new Ledger(Warehouse.open(Slotwise.spark(), folder.toString()), "runs", List.of("items"));
  }

  static RunStamp run(LocalDate date, int minute) {
    return new RunStamp(
        RunStamp.idsFrom(NOW.plusSeconds(60L * minute)), date, ZoneOffset.UTC, null);
  }

  /** Takes the first steps of publishing, as a driver that is then killed would have. */
  boolean publish(RunStamp run, String item, int steps) {
    Ledger.Staged staged =
        ledger.stage(List.of(ITEMS.rows(TestClinic.context(), List.of(item), run)), run);
    if (steps > 1) {
      ledger.commit(RUNS.rows(TestClinic.context(), List.of(item), run), staged);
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

  List<String> visible() {
    return ledger
        .warehouse()
        .table("items")
        .join(ledger.warehouse().table("runs"), "run_id")
        .select("item")
        .as(Encoders.STRING())
        .collectAsList();
  }

  List<String> stored() {
    return ledger.warehouse().table("items").select("item").as(Encoders.STRING()).collectAsList();
  }
}
