package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;

/** Checks one table against what its runs recorded, and lists again whatever of it is sound. */
final class TableRepair {
  private final Verification verification;
  private final Warehouse warehouse;
  private final Journal journal;
  private final String name;
  private final StructType schema;
  private final Map<Journal.Entry, Receipt> runs;
  private final List<DataFile> kept = new ArrayList<>();
  private TableFiles files;
  private boolean sound = true;

  /** A receipt in {@code runs} is replaced when a repair changes it. */
  TableRepair(
      Verification verification,
      Journal journal,
      Table<?> table,
      Map<Journal.Entry, Receipt> runs) {
    this.verification = verification;
    this.journal = journal;
    this.runs = runs;
    warehouse = verification.warehouse();
    name = table.name();
    schema = table.schema();
    files = TableFiles.none(warehouse, name);
  }

  void run() throws IOException {
    boolean logRead = true;
    if (warehouse.has(name) || warehouse.exists(name + "/_delta_log/_last_checkpoint")) {
      logRead = passes(() -> files = TableFiles.read(warehouse, name));
      if (logRead) {
        passes(() -> warehouse.log(name).checkWritable());
      }
    }
    for (Journal.Entry run : List.copyOf(runs.keySet())) {
      Receipt receipt = requireNonNull(runs.get(run));
      if (receipt.lost().contains(name)) {
        verification.say(
            "Note: "
                + name
                + " has no rows for "
                + run.date()
                + ", since a repair set them aside.");
      } else if (logRead && passes(() -> files.check(run, receipt.tables().get(name)))) {
        kept.addAll(files.of(run));
      } else {
        recover(run, receipt);
      }
    }
    // Other readers of the table fail on any listed file that is missing or broken.
    Set<String> published =
        runs.keySet().stream().map(Journal.Entry::id).collect(Collectors.toSet());
    for (DataFile file : files.all()) {
      if (!published.contains(file.runId())) {
        passes(() -> FileCheck.rows(warehouse, file, files.schema()));
      }
    }
    if (!sound && verification.repairing()) {
      verification.relist(name, schema, RunFiles.PARTITIONED_BY, kept);
    }
  }

  private boolean passes(Runnable check) {
    try {
      check.run();
      return true;
    } catch (Damage e) {
      verification.found(e);
      sound = false;
      return false;
    }
  }

  /** A part of a run's rows would pass for the whole, so it keeps all of them or none. */
  private void recover(Journal.Entry run, Receipt receipt) throws IOException {
    Receipt.Stored recorded = receipt.tables().get(name);
    Predicate<DataFile> original =
        file ->
            recorded == null
                ? !file.name().matches("part-\\d{5}-.*")
                : recorded.files().containsKey(file.name());
    List<DataFile> listed = files.of(run);
    long rows = listed.stream().allMatch(original) ? -1 : rows(listed, recorded);
    if (rows >= 0) {
      // Somebody edited the rows with Delta, perhaps to erase a patient, and that must not be
      // undone.
      kept.addAll(listed);
      record(
          run,
          receipt.holding(name, new Receipt.Stored(rows, Map.of())),
          "keeps the " + Words.counted(rows, "{row|rows}") + " that it now has");
      return;
    }
    List<DataFile> there = files.onDisk(run);
    Map<Boolean, List<DataFile>> byOrigin =
        there.stream().collect(Collectors.partitioningBy(original));
    for (boolean first : List.of(true, false)) {
      List<DataFile> chosen = byOrigin.getOrDefault(first, List.of());
      long found = rows(chosen, recorded);
      if (recorded == null
          ? found > 0 || (there.isEmpty() && listed.isEmpty())
          : found == recorded.rows()) {
        kept.addAll(chosen);
        return;
      }
    }
    sound = false;
    there.forEach(
        file -> passes(() -> TableFiles.rows(warehouse, List.of(file), recorded, schema)));
    verification.setAside(warehouse.path(name + "/" + run.folder()));
    for (DataFile file : listed) {
      verification.setAside(new Path(file.path()));
    }
    record(
        run,
        receipt.losing(name),
        "has lost its rows. Run that date again, or restore a backup, if they are needed");
  }

  /** Negative unless they are all sound. */
  private long rows(List<DataFile> chosen, Receipt.@Nullable Stored recorded) {
    try {
      return TableFiles.rows(warehouse, chosen, recorded, schema);
    } catch (Damage e) {
      return -1;
    }
  }

  private void record(Journal.Entry run, Receipt receipt, String outcome) {
    if (verification.repairing()) {
      journal.write(run, receipt);
      runs.put(run, receipt);
      verification.say("For " + run.date() + ", " + name + " " + outcome + ".");
    }
  }
}
