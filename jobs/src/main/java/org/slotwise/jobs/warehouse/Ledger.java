package org.slotwise.jobs.warehouse;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.slotwise.jobs.Together;

/**
 * A table with one row for each published date, such as {@code runs}, and the tables that it
 * vouches for. Delta has no transaction across tables, so a run's rows count only once its ledger
 * row is there.
 *
 * <p>Of two runs for one date, the one that started later wins, whichever ends first. A run removes
 * only rows of runs that started before the published one, so it cannot harm a winner still at
 * work.
 */
public record Ledger(Warehouse warehouse, String name, List<String> tables) {
  private static final int ATTEMPTS = 8;
  private static final int MOST_LEDGER_FILES = 30;

  /** Until this long after it started, a run may be at work or a reader may be using its files. */
  private static final Duration GRACE = Duration.ofHours(24);

  /** The published runs, latest date first. */
  public List<Row> published() {
    return warehouse.has(name)
        ? warehouse.table(name).collectAsList().stream()
            .sorted(Comparator.comparing(Ledger::dateOf).reversed())
            .toList()
        : List.of();
  }

  public static LocalDate dateOf(Row run) {
    return run.getLocalDate(run.fieldIndex("run_date"));
  }

  public static String idOf(Row run) {
    return run.getString(run.fieldIndex("run_id"));
  }

  /** Writes rows that stay invisible until {@link #commit}. */
  public void stage(List<Rows> all) {
    writing(
        () ->
            Together.run(all.stream().<Supplier<Boolean>>map(rows -> () -> append(rows)).toList()));
  }

  private boolean append(Rows rows) {
    String table = rows.table().name();
    if (rows.rdd().getNumPartitions() == 0 && warehouse.has(table)) {
      return false;
    }
    retrying(
        () ->
            rows.frame(warehouse.spark())
                .write()
                .format("delta")
                .mode(SaveMode.Append)
                .option("mergeSchema", true)
                .partitionBy("run_date", "run_id")
                .save(warehouse.path(table).toString()));
    return true;
  }

  /** Publishes the run in one Delta commit. */
  public void commit(Rows row) {
    Dataset<Row> frame = row.frame(warehouse.spark());
    writing(
        () ->
            retrying(
                () -> {
                  if (warehouse.has(name)) {
                    delta(name)
                        .as("old")
                        .merge(frame.as("new"), "old.run_date = new.run_date")
                        .withSchemaEvolution()
                        .whenMatched("old.run_id < new.run_id")
                        .updateAll()
                        .whenNotMatched()
                        .insertAll()
                        .execute();
                  } else {
                    frame
                        .write()
                        .format("delta")
                        .mode(SaveMode.ErrorIfExists)
                        .save(warehouse.path(name).toString());
                  }
                }));
  }

  /** Unpublishes the runs dated before a day. {@link #tidy} then removes their rows. */
  public void expire(LocalDate keptFrom) {
    if (published().stream().anyMatch(run -> dateOf(run).isBefore(keptFrom))) {
      retrying(() -> delta(name).delete(col("run_date").lt(lit(keptFrom))));
    }
  }

  /** Removes the rows and files of runs that were replaced, failed or expired. */
  public void tidy(LocalDate keptFrom, Instant now) throws IOException {
    Map<LocalDate, String> winners =
        published().stream().collect(Collectors.toMap(Ledger::dateOf, Ledger::idOf));
    String settled = Stamping.idsFrom(now.minus(GRACE));
    List<Supplier<Boolean>> work = new ArrayList<>();
    for (String table : tables) {
      Set<String> dead = new TreeSet<>();
      List<String> folders = new ArrayList<>();
      for (String dateFolder :
          warehouse.list(table).stream()
              .filter(folder -> folder.startsWith("run_date="))
              .toList()) {
        LocalDate date = LocalDate.parse(dateFolder.substring("run_date=".length()));
        String winner = winners.getOrDefault(date, "");
        for (String runFolder : warehouse.list(table + "/" + dateFolder)) {
          String id = runFolder.replace("run_id=", "");
          boolean forGood =
              !id.equals(winner) && (id.compareTo(settled) < 0 || date.isBefore(keptFrom));
          if (runFolder.startsWith("run_id=") && (forGood || id.compareTo(winner) < 0)) {
            dead.add(id);
          }
          if (runFolder.startsWith("run_id=") && forGood) {
            folders.add(
                winner.isEmpty() && date.isBefore(keptFrom)
                    ? dateFolder
                    : dateFolder + "/" + runFolder);
          }
        }
      }
      if (!dead.isEmpty()) {
        work.add(() -> remove(table, dead, folders));
      }
    }
    Together.run(work);
    if (warehouse.list(name).size() > MOST_LEDGER_FILES
        && warehouse.table(name).inputFiles().length > MOST_LEDGER_FILES) {
      retrying(() -> delta(name).optimize().executeCompaction());
    }
  }

  /** Each run has folders of its own, so deleting them after the commit does what VACUUM would. */
  private boolean remove(String table, Set<String> runs, List<String> folders) {
    if (warehouse.has(table)) {
      retrying(() -> delta(table).delete(col("run_id").isin(runs.toArray())));
    }
    try {
      for (String folder : folders) {
        warehouse.files().delete(warehouse.path(table + "/" + folder), true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  private DeltaTable delta(String table) {
    return DeltaTable.forPath(warehouse.spark(), warehouse.path(table).toString());
  }

  private void writing(Runnable write) {
    try {
      write.run();
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them.
      if (ExceptionUtils.getThrowableList(e).stream()
          .anyMatch(cause -> cause instanceof IOException)) {
        throw warehouse.unwritable(e);
      }
      throw e;
    }
  }

  /** Another run may create the same table, or commit to it, at the same moment. */
  private static void retrying(Runnable write) {
    for (int attempt = 1; ; attempt++) {
      try {
        write.run();
        return;
      } catch (Exception e) { // As above.
        boolean raced =
            e instanceof ConcurrentModificationException
                || String.valueOf(e.getMessage()).contains("DELTA_PATH_EXISTS");
        if (!raced || attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
