package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.sql.Row;
import org.slotwise.jobs.Concurrently;

/**
 * Removes a ledger's runs that are known to be replaced or expired. A run that the ledger merely
 * does not list is left alone, since it is the ledger that may be wrong.
 */
final class Tidying {
  /** Until this long after it started, a run may be at work or a reader may be using its files. */
  private static final Duration GRACE = Duration.ofHours(24);

  /**
   * A ledger's latest unlisted files are kept, for readers and for a run that is about to commit.
   */
  private static final int SPARE_LEDGER_FILES = 20;

  private final Ledger ledger;
  private final Warehouse warehouse;
  private final Journal journal;
  private final LocalDate keptFrom;
  private final String settled;
  private final List<Row> published;
  private final Map<LocalDate, String> winners;

  Tidying(Ledger ledger, LocalDate keptFrom, Instant now) {
    this.ledger = ledger;
    this.keptFrom = keptFrom;
    warehouse = ledger.warehouse();
    journal = ledger.journal();
    settled = RunStamp.idsFrom(now.minus(GRACE));
    published = ledger.published();
    winners = Ledger.winners(published);
  }

  void run() throws IOException {
    if (!published.isEmpty()) {
      journal.adopt(ledger.tables());
    }
    witness();
    List<Journal.Entry> dead =
        journal.entries().stream().filter(entry -> dead(entry.date(), entry.id())).toList();
    // Unmarked first, so that an expired run never looks lost.
    for (Journal.Entry entry : dead) {
      journal.mark(entry, false);
    }
    if (winners.keySet().stream().anyMatch(keptFrom::isAfter)) {
      ledger.expire(keptFrom);
    }
    List<Journal.Entry> gone =
        dead.stream()
            .filter(entry -> entry.date().isBefore(keptFrom) || entry.id().compareTo(settled) < 0)
            .toList();
    if (!dead.isEmpty()) {
      Concurrently.run(
          ledger.tables().stream()
              .<Supplier<Boolean>>map(table -> () -> remove(table, gone))
              .toList());
    }
    for (Journal.Entry entry : gone) {
      journal.remove(entry);
    }
    sweepLedger();
  }

  private boolean dead(LocalDate date, String id) {
    return date.isBefore(keptFrom) || id.compareTo(winners.getOrDefault(date, "")) < 0;
  }

  /** Marks the runs of an earlier release, and any that died just after its commit. */
  private void witness() throws IOException {
    Set<Journal.Entry> entries = Set.copyOf(journal.entries());
    for (Row run : published) {
      Journal.Entry entry = Journal.Entry.of(run);
      if (!entries.contains(entry)) {
        if (journal.receipt(entry).isEmpty()) {
          journal.write(entry.as(false), Receipt.of(run, Map.of()));
        }
        journal.mark(entry, true);
      }
    }
  }

  /** Each run has folders of its own, so deleting them after the commit does what VACUUM would. */
  private boolean remove(String table, List<Journal.Entry> gone) {
    List<DataFile> unlisted = new ArrayList<>();
    if (warehouse.has(table)) {
      warehouse
          .log(table)
          .change(
              contents -> {
                unlisted.clear();
                contents.files().stream()
                    .filter(file -> dead(LocalDate.parse(file.runDate()), file.runId()))
                    .forEach(unlisted::add);
                return new TableLog.Change(List.of(), List.copyOf(unlisted));
              });
    }
    try {
      String root = warehouse.path(table) + "/";
      for (DataFile file : unlisted) {
        // Delta may have been told to put rewritten files in folders with random names.
        if (file.path().startsWith(root)
            && !file.path().contains(RunFiles.folder(file.runDate(), file.runId()))) {
          warehouse.files().delete(new Path(file.path()), false);
        }
      }
      for (Journal.Entry entry : gone) {
        Path folder = warehouse.path(table + "/" + entry.folder());
        warehouse
            .files()
            .delete(entry.date().isBefore(keptFrom) ? folder.getParent() : folder, true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  /** Deletes the ledger's old files, if every run in them is still listed or is dead. */
  private void sweepLedger() throws IOException {
    List<DataFile> files = new ArrayList<>(DataFile.in(warehouse, ledger.name(), Map.of()));
    if (files.size() <= SPARE_LEDGER_FILES || !warehouse.has(ledger.name())) {
      return;
    }
    TableLog.Contents contents = warehouse.log(ledger.name()).read();
    Set<String> listed = contents.files().stream().map(DataFile::name).collect(Collectors.toSet());
    files.removeIf(file -> listed.contains(file.name()));
    for (DataFile file : files.subList(0, Math.max(0, files.size() - SPARE_LEDGER_FILES))) {
      try {
        if (ledger.files().read(file, contents.schema()).stream()
            .allMatch(
                run ->
                    dead(Ledger.dateOf(run), Ledger.idOf(run))
                        || Ledger.idOf(run).equals(winners.get(Ledger.dateOf(run))))) {
          warehouse.files().delete(new Path(file.path()), false);
        }
      } catch (Damage e) {
        // Nothing reads it, and what it held is not known, so it stays.
        LogManager.getLogger(Tidying.class).debug(e.finding());
      }
    }
  }
}
