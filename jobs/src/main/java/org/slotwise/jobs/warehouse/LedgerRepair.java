package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Checks a ledger against its journal, and rebuilds each from the other. */
final class LedgerRepair {
  private final Verification verification;
  private final Warehouse warehouse;
  private final Ledger ledger;
  private final Journal journal;
  private final StructType schema;

  /** By date, the latest run that is known to have been published. */
  private final Map<LocalDate, Row> runs = new TreeMap<>();

  private final Map<String, Receipt> receipts = new HashMap<>();

  LedgerRepair(Verification verification, Ledger ledger, StructType schema) {
    this.verification = verification;
    this.ledger = ledger;
    this.schema = schema;
    warehouse = ledger.warehouse();
    journal = ledger.journal();
  }

  /** The runs that should be published, in the order of their dates, each with its receipt. */
  Map<Journal.Entry, Receipt> runs() throws IOException {
    List<Journal.Entry> entries = journal.entries();
    boolean sound = listed(entries);
    for (Journal.Entry entry : entries) {
      try {
        journal.receipt(entry).ifPresent(receipt -> receipts.put(entry.id(), receipt));
      } catch (Damage e) {
        verification.setAside(e);
      }
      if (entry.published() && receipts.containsKey(entry.id())) {
        offer(receipts.get(entry.id()).row(schema));
      }
    }
    sound &= !recovered(sound);
    if (!sound && verification.repairing()) {
      verification.relist(
          ledger.name(), schema, List.of(), ledger.files().write(List.copyOf(runs.values())));
    }
    Map<Journal.Entry, Receipt> found = new LinkedHashMap<>();
    runs.values()
        .forEach(
            run ->
                found.put(
                    Journal.Entry.of(run),
                    receipts.getOrDefault(Ledger.idOf(run), Receipt.of(run, Map.of()))));
    return found;
  }

  private boolean listed(List<Journal.Entry> entries) {
    try {
      List<Row> listed = ledger.published();
      listed.forEach(this::offer);
      if (listed.size() > runs.size()) {
        throw new Damage(warehouse.path(ledger.name()), "lists a date twice");
      }
      List<Journal.Entry> missing = ledger.missing(entries, listed);
      if (!missing.isEmpty()) {
        throw ledger.lacks(missing);
      }
      if (warehouse.has(ledger.name())) {
        warehouse.log(ledger.name()).checkWritable();
      }
      return true;
    } catch (Damage e) {
      verification.found(e);
      return false;
    }
  }

  /**
   * Whether the ledger's files, listed or not, hold a run whose rows are still there and that
   * nothing else vouches for. A run of an earlier release has no receipt.
   */
  private boolean recovered(boolean sound) throws IOException {
    Set<Journal.Entry> unknown = journal.inFolders(ledger.tables());
    unknown.removeIf(
        entry -> !later(entry.date(), entry.id()) || (sound && receipts.containsKey(entry.id())));
    if (sound && unknown.isEmpty()) {
      return false;
    }
    List<Journal.Entry> recovered = new ArrayList<>();
    for (DataFile file : DataFile.in(warehouse, ledger.name(), Map.of())) {
      try {
        for (Row run : ledger.files().read(file, schema)) {
          if (unknown.remove(Journal.Entry.of(run).as(false))) {
            offer(run);
            recovered.add(0, Journal.Entry.of(run));
          }
        }
      } catch (Damage e) {
        if (!sound) {
          verification.setAside(e);
        }
      }
    }
    if (sound && !recovered.isEmpty()) {
      verification.found(ledger.lacks(recovered));
    }
    unknown.stream()
        .filter(entry -> later(entry.date(), entry.id()))
        .sorted(Comparator.comparing(Journal.Entry::id))
        .forEach(
            entry ->
                verification.say(
                    "Note: run "
                        + entry.id()
                        + " of "
                        + entry.date()
                        + " wrote rows, and nothing shows that it was published. Unless it failed,"
                        + " restore "
                        + ledger.name()
                        + " from a backup. Its rows stay, unseen, until that date is run again or"
                        + " expires."));
    return !recovered.isEmpty();
  }

  private boolean later(LocalDate date, String id) {
    Row known = runs.get(date);
    return known == null || id.compareTo(Ledger.idOf(known)) > 0;
  }

  private void offer(Row run) {
    if (later(Ledger.dateOf(run), Ledger.idOf(run))) {
      runs.put(Ledger.dateOf(run), LedgerFiles.inColumns(schema, run, run.schema()));
    }
  }
}
