package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The files that a table's log lists for each run, and whether they are what the run wrote. */
final class TableFiles {
  private final Warehouse warehouse;
  private final String table;
  private final StructType schema;
  private final Map<String, List<DataFile>> byRun;
  private boolean columnsChecked;

  private TableFiles(Warehouse warehouse, String table, TableLog.Contents contents) {
    this.warehouse = warehouse;
    this.table = table;
    schema = contents.schema();
    byRun =
        contents.files().stream()
            .collect(Collectors.groupingBy(file -> RunFiles.folder(file.runDate(), file.runId())));
  }

  static TableFiles read(Warehouse warehouse, String table) {
    return new TableFiles(warehouse, table, warehouse.log(table).read());
  }

  /** For a table that has no log. */
  static TableFiles none(Warehouse warehouse, String table) {
    return new TableFiles(warehouse, table, new TableLog.Contents(new StructType(), List.of()));
  }

  StructType schema() {
    return schema;
  }

  List<DataFile> all() {
    return byRun.values().stream().flatMap(List::stream).toList();
  }

  List<DataFile> of(Journal.Entry run) {
    return byRun.getOrDefault(run.folder(), List.of());
  }

  /** The Parquet files in the run's folder, listed or not. */
  List<DataFile> onDisk(Journal.Entry run) {
    Map<String, String> partition =
        Map.of(DataFile.RUN_DATE, run.date().toString(), DataFile.RUN_ID, run.id());
    return DataFile.in(warehouse, table + "/" + run.folder(), partition);
  }

  /**
   * Throws {@link Damage} unless the log lists sound files with as many rows as the run wrote.
   *
   * @param recorded null if the run left no record of this table
   */
  void check(Journal.Entry run, Receipt.@Nullable Stored recorded) {
    List<DataFile> listed = of(run);
    long rows = rows(warehouse, listed, recorded, schema);
    LogFolder log = warehouse.log(table).folder();
    if (recorded == null ? listed.isEmpty() && !onDisk(run).isEmpty() : rows != recorded.rows()) {
      String what =
          recorded == null
              ? "none of the rows"
              : rows < 0
                  ? "only some of the files"
                  : String.format(Locale.ROOT, "%,d rows, and not the %,d", rows, recorded.rows());
      throw log.emptied()
          .orElseGet(
              () ->
                  new Damage(
                      log.path(), "lists " + what + " that the run of " + run.date() + " wrote"));
    }
    if (!listed.isEmpty() && !columnsChecked) {
      FileCheck.columns(warehouse, listed.get(0), schema, log.path());
      columnsChecked = true;
    }
  }

  /**
   * Checks each file, and gives their rows; -1 if they are only some of those that were recorded.
   */
  static long rows(
      Warehouse warehouse,
      List<DataFile> files,
      Receipt.@Nullable Stored recorded,
      StructType schema) {
    Map<String, Long> checksums = recorded == null ? Map.of() : recorded.files();
    List<DataFile> own = files.stream().filter(file -> checksums.containsKey(file.name())).toList();
    own.forEach(
        file -> FileCheck.bytes(warehouse, file, requireNonNull(checksums.get(file.name()))));
    if (recorded != null && own.size() == files.size() && !own.isEmpty()) {
      return own.size() == checksums.size() ? recorded.rows() : -1;
    }
    return files.stream().mapToLong(file -> FileCheck.rows(warehouse, file, schema)).sum();
  }
}
