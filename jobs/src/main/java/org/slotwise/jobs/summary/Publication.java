package org.slotwise.jobs.summary;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.tables.NightRows;
import org.slotwise.jobs.tables.PolicyTables;
import org.slotwise.jobs.tables.ReplayTable;
import org.slotwise.jobs.tables.StudyTables;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.jobs.warehouse.Warehouse;

/** What each command publishes: a ledger, and the tables that it vouches for. */
public enum Publication {
  NIGHT("runs"),
  BACKTEST("backtest_runs"),
  WHAT_IF("what_if_runs"),
  SIMULATION("simulation_runs"),
  REPLAY("replay_runs");

  private final String ledger;

  Publication(String ledger) {
    this.ledger = ledger;
  }

  public List<Table<?>> tables() {
    return switch (this) {
      case NIGHT -> NightRows.TABLES;
      case BACKTEST -> List.of(StudyTables.BACKTEST);
      case SIMULATION ->
          List.of(
              PolicyTables.SUMMARY,
              PolicyTables.WEEKS,
              PolicyTables.GROUPS,
              PolicyTables.PRIORITIES);
      case REPLAY -> List.of(ReplayTable.TABLE);
      case WHAT_IF -> List.of(StudyTables.WHAT_IF);
    };
  }

  public Table<?> table(String name) {
    return tables().stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }

  public Table<?> ledgerTable() {
    return this == NIGHT ? RunSummary.RUNS : studyLedger();
  }

  /** The ledger of any product but the night. */
  public Table<Settings> studyLedger() {
    return new Table<Settings>(ledger, "published " + Words.hyphenated(this))
        .text("version", "Slotwise's version", settings -> RunSummary.VERSION)
        .text(
            "timezone",
            "The zone of the local dates and times",
            settings -> settings.zone().getId())
        .text("configuration", "Every setting, as JSON", Settings::json);
  }

  /** The ledger's name, then the others'. */
  public List<String> names() {
    return Stream.concat(Stream.of(ledger), tables().stream().map(Table::name)).toList();
  }

  public Ledger in(Warehouse warehouse) {
    return new Ledger(warehouse, ledger, tables().stream().map(Table::name).toList());
  }
}
