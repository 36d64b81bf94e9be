package org.slotwise.jobs.warehouse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One Parquet file of a table.
 *
 * @param partition the columns that its folder's name holds instead of the file, with their values
 */
record DataFile(String path, long bytes, long modified, Map<String, String> partition)
    implements Serializable {
  static final String RUN_ID = "run_id";
  static final String RUN_DATE = "run_date";

  DataFile {
    partition = Map.copyOf(partition);
  }

  /** The Parquet files in one of the warehouse's folders, the oldest first. */
  static List<DataFile> in(Warehouse warehouse, String folder, Map<String, String> partition) {
    return warehouse.statuses(folder).stream()
        .filter(file -> file.getPath().getName().matches("[^._].*\\.parquet"))
        .map(
            file ->
                new DataFile(
                    file.getPath().toString(),
                    file.getLen(),
                    file.getModificationTime(),
                    partition))
        .sorted(Comparator.comparingLong(DataFile::modified).thenComparing(DataFile::path))
        .toList();
  }

  String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Empty for a ledger's file. */
  String runDate() {
    return partition.getOrDefault(RUN_DATE, "");
  }

  /** Empty for a ledger's file, which may hold several runs. */
  String runId() {
    return partition.getOrDefault(RUN_ID, "");
  }
}
