package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.slotwise.jobs.Concurrently;
import org.slotwise.jobs.config.Words;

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
  /** A run that was published, and that the ledger no longer lists. */
  public record Missing(LocalDate date, String id) {}

  Journal journal() {
    return new Journal(warehouse, name);
  }

  LedgerFiles files() {
    return new LedgerFiles(warehouse, name);
  }

  /** The published runs, latest date first. */
  public List<Row> published() {
    if (!warehouse.has(name)) {
      return List.of();
    }
    TableLog log = warehouse.log(name);
    Optional<Damage> emptied = log.folder().emptied();
    if (emptied.isPresent()) {
      throw emptied.get();
    }
    return files().byFile(log.read()).values().stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Ledger::dateOf).reversed())
        .toList();
  }

  /**
   * The published runs, for a command that must not take an older run for the latest.
   *
   * @param needed whether, given those that are listed, a missing run would change the answer
   */
  public List<Row> published(BiPredicate<List<Row>, Missing> needed) {
    Journal journal = journal();
    // The journal is marked after a commit, so it is read before the ledger.
    List<Journal.Entry> entries = journal.entries();
    List<Row> runs = published();
    List<Journal.Entry> missing = missing(entries, runs);
    for (Journal.Entry entry : missing) {
      if (needed.test(runs, new Missing(entry.date(), entry.id()))) {
        throw lacks(List.of(entry));
      }
    }
    if (!missing.isEmpty()) {
      warehouse.warn(lacks(missing), "Nothing has been deleted.");
    }
    return runs;
  }

  /** The entries of published runs that are neither listed nor replaced, latest first. */
  List<Journal.Entry> missing(List<Journal.Entry> entries, List<Row> runs) {
    Map<LocalDate, String> winners = winners(runs);
    return entries.stream()
        .filter(
            entry ->
                entry.published()
                    && entry.id().compareTo(winners.getOrDefault(entry.date(), "")) > 0)
        // It may have expired since the journal was listed.
        .filter(entry -> warehouse.exists(journal().name(entry)))
        .sorted(
            Comparator.comparing(Journal.Entry::date).thenComparing(Journal.Entry::id).reversed())
        .toList();
  }

  Damage lacks(List<Journal.Entry> missing) {
    return new Damage(
        warehouse.path(name),
        "does not list the published run of "
            + missing.get(0).date()
            + (missing.size() > 1
                ? " or " + Words.counted(missing.size() - 1, "{other|others}")
                : "")
            + ", so it has been lost, edited or restored to an older version");
  }

  static Map<LocalDate, String> winners(List<Row> runs) {
    return runs.stream()
        .collect(
            Collectors.toMap(
                Ledger::dateOf,
                Ledger::idOf,
                BinaryOperator.maxBy(Comparator.<String>naturalOrder())));
  }

  /**
   * The dates whose runs wrote rows and are not known to have been published. Each failed, or was
   * lost from the ledger before there was a journal. It may write to the warehouse.
   */
  public List<LocalDate> unfinished() {
    journal().adopt(tables);
    return journal().entries().stream()
        .filter(entry -> !entry.published())
        .map(Journal.Entry::date)
        .distinct()
        .toList();
  }

  public PublishedRows rows() {
    return new PublishedRows(warehouse, journal());
  }

  public static LocalDate dateOf(Row run) {
    return run.getLocalDate(run.fieldIndex("run_date"));
  }

  public static String idOf(Row run) {
    return run.getString(run.fieldIndex("run_id"));
  }

  /**
   * What {@link #stage} wrote.
   *
   * @param unlisted the tables whose damaged logs could not list their files
   */
  public record Staged(Map<String, Receipt.Stored> tables, Set<String> unlisted) {}

  /** Writes rows that stay invisible until {@link #commit}. */
  public Staged stage(List<Rows> all, RunStamp stamp) {
    return stage(all, stamp, Set.of());
  }

  /** The same, going on past a damaged log of those tables. A repair will list their rows. */
  public Staged stage(List<Rows> all, RunStamp stamp, Set<String> dispensable) {
    Staged staged = new Staged(new TreeMap<>(), ConcurrentHashMap.newKeySet());
    writing(
        () -> {
          journal().adopt(tables);
          journal().begin(new Journal.Entry(stamp.runDate(), stamp.runId(), false));
          List<List<ParquetSink.Written>> files = RunFiles.write(warehouse, all);
          List<Supplier<Boolean>> commits = new ArrayList<>();
          for (int t = 0; t < all.size(); t++) {
            Table<?> table = all.get(t).table();
            List<ParquetSink.Written> own = files.get(t);
            staged.tables().put(table.name(), Receipt.Stored.of(own));
            commits.add(
                () ->
                    list(table, own, dispensable.contains(table.name()))
                        || staged.unlisted().add(table.name()));
          }
          Concurrently.run(commits);
        });
    return staged;
  }

  /** Whether the table's log took the files. */
  private boolean list(Table<?> table, List<ParquetSink.Written> files, boolean dispensable) {
    try {
      warehouse
          .log(table.name())
          .append(
              table.schema(),
              RunFiles.PARTITIONED_BY,
              files.stream().map(ParquetSink.Written::file).toList());
      return true;
    } catch (Damage e) {
      if (!dispensable || e.isDeliberate()) {
        throw e;
      }
      warehouse.warn(
          e, "Tonight's rows of " + table.name() + " are stored, but unseen until it is repaired.");
      return false;
    }
  }

  /** Publishes the run in one Delta commit, unless a run of its date that started later has. */
  public void commit(Rows row, Staged staged) {
    StructType declared = row.table().schema();
    Row run = LedgerFiles.inColumns(declared, row.rdd().first(), declared);
    Journal.Entry entry = Journal.Entry.of(run);
    Predicate<Row> sameDate = other -> dateOf(other).equals(dateOf(run));
    writing(
        () -> {
          journal().write(entry.as(false), Receipt.of(run, staged.tables()));
          TableLog log = warehouse.log(name);
          log.append(declared, List.of(), List.of());
          log.change(
              contents -> {
                Map<DataFile, List<Row>> runs = files().byFile(contents);
                return runs.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(sameDate.and(other -> idOf(other).compareTo(idOf(run)) >= 0))
                    ? TableLog.Change.NONE
                    : files()
                        .rewrite(
                            runs,
                            sameDate,
                            List.of(LedgerFiles.inColumns(contents.schema(), run, declared)));
              });
        });
    try {
      journal().mark(entry, true);
    } catch (IOException e) {
      warehouse.warn(
          "The run could not be marked in the journal, which the next run will do: "
              + e.getMessage());
    }
  }

  /** Unpublishes the runs dated before a day. */
  void expire(LocalDate keptFrom) {
    if (warehouse.has(name)) {
      warehouse
          .log(name)
          .change(
              contents ->
                  files()
                      .rewrite(
                          files().byFile(contents),
                          run -> dateOf(run).isBefore(keptFrom),
                          List.of()));
    }
  }

  /** Removes the runs that were replaced, and those dated before a day. */
  public void tidy(LocalDate keptFrom, Instant now) throws IOException {
    new Tidying(this, keptFrom, now).run();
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
}
