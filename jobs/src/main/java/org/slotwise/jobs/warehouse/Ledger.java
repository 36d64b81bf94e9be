package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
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
  private static final int MOST_LEDGER_FILES = 10;

  /** A run that was published, and that the ledger no longer lists. */
  public record Missing(LocalDate date, String id) {}

  Journal journal() {
    return new Journal(warehouse, name);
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
    return byFile(log.read()).values().stream()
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

  List<Row> read(DataFile file, StructType schema) {
    return warehouse.ledgerFiles.computeIfAbsent(
        List.of(file, List.of(schema.fieldNames())),
        key -> {
          FileCheck.ledgerFile(warehouse, file, schema);
          return new ParquetSource(warehouse.hadoop(), List.of(file).iterator(), schema).toList();
        });
  }

  public static LocalDate dateOf(Row run) {
    return run.getLocalDate(run.fieldIndex("run_date"));
  }

  public static String idOf(Row run) {
    return run.getString(run.fieldIndex("run_id"));
  }

  /**
   * Writes rows that stay invisible until {@link #commit}, and gives what it wrote to each table.
   */
  public Map<String, Receipt.Stored> stage(List<Rows> all, RunStamp stamp) {
    Map<String, Receipt.Stored> staged = new ConcurrentHashMap<>();
    writing(
        () -> {
          journal().adopt(tables);
          journal().begin(new Journal.Entry(stamp.runDate(), stamp.runId(), false));
          List<List<ParquetSink.Written>> files = RunFiles.write(warehouse, all);
          Concurrently.run(
              IntStream.range(0, all.size())
                  .<Supplier<Boolean>>mapToObj(
                      t ->
                          () ->
                              staged.put(
                                      all.get(t).table().name(),
                                      append(all.get(t).table(), files.get(t)))
                                  == null)
                  .toList());
        });
    return new TreeMap<>(staged);
  }

  private Receipt.Stored append(Table<?> table, List<ParquetSink.Written> files) {
    warehouse
        .log(table.name())
        .append(
            table.schema(),
            RunFiles.PARTITIONED_BY,
            files.stream().map(ParquetSink.Written::file).toList());
    return new Receipt.Stored(
        files.stream().mapToLong(ParquetSink.Written::rows).sum(),
        files.stream()
            .collect(Collectors.toMap(one -> one.file().name(), ParquetSink.Written::crc)));
  }

  /**
   * Publishes the run in one Delta commit, unless a run of its date that started later has.
   *
   * @param staged as {@link #stage} gave it
   */
  public void commit(Rows row, Map<String, Receipt.Stored> staged) {
    StructType declared = row.table().schema();
    Row run = inColumns(declared, row.rdd().first(), declared);
    Journal.Entry entry = Journal.Entry.of(run);
    Predicate<Row> sameDate = other -> dateOf(other).equals(dateOf(run));
    writing(
        () -> {
          journal().write(entry.as(false), Receipt.of(run, staged));
          TableLog log = warehouse.log(name);
          log.append(declared, List.of(), List.of());
          log.change(
              contents -> {
                Map<DataFile, List<Row>> runs = byFile(contents);
                return runs.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(sameDate.and(other -> idOf(other).compareTo(idOf(run)) >= 0))
                    ? TableLog.Change.NONE
                    : rewrite(runs, sameDate, List.of(inColumns(contents.schema(), run, declared)));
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

  /** A row's values under other columns, of which those that it lacks are empty. */
  static Row inColumns(StructType wanted, Row row, StructType own) {
    List<String> names = List.of(own.fieldNames());
    return new GenericRowWithSchema(
        Stream.of(wanted.fieldNames())
            .map(column -> names.contains(column) ? row.get(names.indexOf(column)) : null)
            .toArray(),
        wanted);
  }

  /** Unpublishes the runs dated before a day. */
  void expire(LocalDate keptFrom) {
    if (warehouse.has(name)) {
      warehouse
          .log(name)
          .change(
              contents ->
                  rewrite(byFile(contents), run -> dateOf(run).isBefore(keptFrom), List.of()));
    }
  }

  private Map<DataFile, List<Row>> byFile(TableLog.Contents contents) {
    Map<DataFile, List<Row>> runs = new LinkedHashMap<>();
    contents.files().forEach(file -> runs.put(file, read(file, contents.schema())));
    if (!contents.files().isEmpty()) {
      FileCheck.columns(
          warehouse,
          contents.files().get(0),
          contents.schema(),
          warehouse.log(name).folder().path());
    }
    return runs;
  }

  /**
   * Puts one new file in place of those that hold a dropped run, or of them all once there are too
   * many to read quickly.
   */
  private TableLog.Change rewrite(
      Map<DataFile, List<Row>> runs, Predicate<Row> dropped, List<Row> added) {
    List<DataFile> replaced = new ArrayList<>();
    List<Row> kept = new ArrayList<>(added);
    runs.forEach(
        (file, rows) -> {
          if (runs.size() >= MOST_LEDGER_FILES || rows.stream().anyMatch(dropped)) {
            replaced.add(file);
            rows.stream().filter(dropped.negate()).forEach(kept::add);
          }
        });
    return new TableLog.Change(write(kept), replaced);
  }

  /** One file with its checksum in its name, or none for no runs. */
  List<DataFile> write(List<Row> runs) {
    if (runs.isEmpty()) {
      return List.of();
    }
    try {
      ParquetSink.Written written =
          ParquetSink.write(
              warehouse.hadoop(),
              warehouse.path(name),
              runs.get(0).schema(),
              Map.of(),
              runs.iterator());
      DataFile file = written.file();
      Path named = warehouse.path(name + "/" + FileCheck.nameWith(file.name(), written.crc()));
      if (!warehouse.files().rename(new Path(file.path()), named)) {
        throw new IOException("cannot rename to " + named);
      }
      return List.of(new DataFile(named.toString(), file.bytes(), file.modified(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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
