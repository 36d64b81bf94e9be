package org.slotwise.jobs.warehouse;

import io.delta.kernel.Operation;
import io.delta.kernel.Snapshot;
import io.delta.kernel.Transaction;
import io.delta.kernel.TransactionBuilder;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.exceptions.ConcurrentWriteException;
import io.delta.kernel.exceptions.TableAlreadyExistsException;
import io.delta.kernel.expressions.Literal;
import io.delta.kernel.hook.PostCommitHook;
import io.delta.kernel.types.StructField;
import io.delta.kernel.utils.CloseableIterable;
import io.delta.kernel.utils.DataFileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.types.StructType;
import org.slotwise.jobs.config.Locations;

/**
 * One table's Delta log, which says what files the table holds. Delta Kernel reads it and writes
 * every commit, without a Spark query. No commit holds statistics, which would copy patient ids
 * into a log that outlives the rows.
 */
final class TableLog {
  private static final Logger LOG = LogManager.getLogger(TableLog.class);
  private static final int ATTEMPTS = 20;

  /** The table at one version. */
  record Contents(StructType schema, List<DataFile> files) {}

  /** What one commit does. */
  record Change(List<DataFile> added, List<DataFile> removed) {
    static final Change NONE = new Change(List.of(), List.of());
  }

  private final Warehouse warehouse;
  private final String name;
  private final Engine engine;

  TableLog(Warehouse warehouse, String name, Engine engine) {
    this.warehouse = warehouse;
    this.name = name;
    this.engine = engine;
  }

  LogFolder folder() {
    return new LogFolder(warehouse, name);
  }

  /** The table must exist. */
  Contents read() {
    Snapshot snapshot = reading(() -> table().getLatestSnapshot(engine));
    return contents(snapshot, entries(snapshot));
  }

  /** Throws unless Slotwise could commit to the table, which must exist. */
  void checkWritable() {
    begin();
  }

  private Transaction begin() {
    Transaction transaction = reading(() -> builder(Operation.WRITE).build(engine));
    DeltaFeatures.check(warehouse.path(name), transaction.getTransactionState(engine));
    return transaction;
  }

  /** Turns Kernel's failure to read the log into a message that names the file at fault. */
  private <T> T reading(Supplier<T> read) {
    try {
      return read.get();
    } catch (RuntimeException e) {
      Optional<Damage> culprit = folder().culprit();
      if (culprit.isPresent()) {
        throw culprit.get();
      }
      if (String.valueOf(e.getMessage())
          .matches("(?is)unsupported delta.*|.*table feature.*|.*column mapping.*")) {
        throw DeltaFeatures.refusal(
            warehouse.path(name), "a feature of Delta such as a change data feed or a constraint");
      }
      // Every file in use could just be read, so a file system's fault has passed.
      try {
        return read.get();
      } catch (RuntimeException again) {
        LOG.debug("The log of {} cannot be read.", place(), again);
        throw new Damage(folder().path(), "cannot be read as a Delta log");
      }
    }
  }

  /** Commits files, first making the table or adding the columns that it lacks. */
  void append(StructType schema, List<String> partitionedBy, List<DataFile> files) {
    retrying(
        () -> {
          boolean exists = warehouse.has(name);
          Transaction transaction;
          try {
            transaction = exists ? begin() : reading(() -> creation(schema, partitionedBy));
          } catch (RuntimeException e) {
            if (!exists && warehouse.has(name)) {
              return false;
            }
            throw e;
          }
          if (!holds(transaction.getSchema(engine), schema)) {
            addColumns(schema);
            return false;
          }
          if (!exists || !files.isEmpty()) {
            commit(transaction, additions(transaction, files));
          }
          return true;
        });
  }

  private Transaction creation(StructType schema, List<String> partitionedBy) {
    TransactionBuilder builder =
        builder(Operation.CREATE_TABLE).withSchema(engine, StoredType.forKernel(schema));
    return (partitionedBy.isEmpty() ? builder : builder.withPartitionColumns(engine, partitionedBy))
        .build(engine);
  }

  /**
   * Commits the change that a function chooses for the table's contents. If another commit comes
   * between, the function is asked again, so that its choice never rests on an old version.
   */
  void change(Function<Contents, Change> choice) {
    retrying(
        () -> {
          Snapshot snapshot = reading(() -> table().getLatestSnapshot(engine));
          Map<DataFile, Row> entries = entries(snapshot);
          Change change = choice.apply(contents(snapshot, entries));
          if (change.equals(Change.NONE)) {
            return true;
          }
          Transaction transaction = begin();
          if (transaction.getReadTableVersion() != snapshot.getVersion()) {
            return false;
          }
          List<Row> actions = additions(transaction, change.added());
          Set<DataFile> removed = Set.copyOf(change.removed());
          entries.forEach(
              (file, entry) -> {
                if (removed.contains(file)) {
                  actions.add(KernelInternals.removal(entry));
                }
              });
          commit(transaction, actions);
          return true;
        });
  }

  private io.delta.kernel.Table table() {
    return io.delta.kernel.Table.forPath(engine, warehouse.path(name).toString());
  }

  private String place() {
    return Locations.shown(warehouse.path(name));
  }

  /** Kernel's own retries assume that a commit only appends. */
  private TransactionBuilder builder(Operation operation) {
    return table().createTransactionBuilder(engine, "Slotwise", operation).withMaxRetries(0);
  }

  private Contents contents(Snapshot snapshot, Map<DataFile, Row> entries) {
    if (entries.values().stream()
        .anyMatch(entry -> !entry.isNullAt(entry.getSchema().indexOf("deletionVector")))) {
      throw DeltaFeatures.hasDeletionVectors(warehouse.path(name));
    }
    if (snapshot.getSchema().fields().stream().anyMatch(DeltaFeatures::renamed)) {
      throw DeltaFeatures.refusal(warehouse.path(name), "column mapping");
    }
    return new Contents(
        StoredType.forSpark(snapshot.getSchema(), place()), List.copyOf(entries.keySet()));
  }

  private Map<DataFile, Row> entries(Snapshot snapshot) {
    return reading(() -> KernelInternals.listed(engine, snapshot));
  }

  private static boolean holds(io.delta.kernel.types.StructType stored, StructType wanted) {
    for (StructField field : StoredType.forKernel(wanted).fields()) {
      int at = stored.indexOf(field.getName());
      if (at < 0 || !stored.at(at).getDataType().equivalent(field.getDataType())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Kernel adds columns only under column mapping, which reader version 1 lacks. So Delta's Spark
   * connector does it, once, on the first run of a release that brings a column.
   */
  private void addColumns(StructType schema) {
    warehouse
        .spark()
        .createDataFrame(List.<org.apache.spark.sql.Row>of(), schema)
        .write()
        .format("delta")
        .mode(SaveMode.Append)
        .option("mergeSchema", true)
        .save(warehouse.path(name).toString());
  }

  private List<Row> additions(Transaction transaction, List<DataFile> files) {
    Row state = transaction.getTransactionState(engine);
    List<Row> actions = new ArrayList<>();
    for (DataFile file : files) {
      Map<String, Literal> partition = new HashMap<>();
      file.partition()
          .forEach(
              (column, text) ->
                  partition.put(
                      column,
                      column.equals(DataFile.RUN_DATE)
                          ? Literal.ofDate(Math.toIntExact(LocalDate.parse(text).toEpochDay()))
                          : Literal.ofString(text)));
      DataFileStatus status =
          new DataFileStatus(file.path(), file.bytes(), file.modified(), Optional.empty());
      actions.addAll(
          Transaction.generateAppendActions(
                  engine,
                  state,
                  KernelInternals.iterator(List.of(status)),
                  Transaction.getWriteContext(engine, state, partition))
              .toInMemoryList());
    }
    return actions;
  }

  private void commit(Transaction transaction, List<Row> actions) {
    for (PostCommitHook hook :
        transaction
            .commit(engine, CloseableIterable.inMemoryIterable(KernelInternals.iterator(actions)))
            .getPostCommitHooks()) {
      if (hook.getType() == PostCommitHook.PostCommitHookType.CHECKPOINT) {
        try {
          hook.threadSafeInvoke(engine);
          folder().trim();
        } catch (IOException | RuntimeException e) {
          // The commit stands, and a checkpoint only spares readers a longer replay of the log.
          warehouse.warn(
              "The log of "
                  + place()
                  + " could not be shortened this time ("
                  + e.getClass().getSimpleName()
                  + "). If that lasts, run slotwise verify.");
        }
      }
    }
  }

  /** Another run may create the same table, or commit to it, at the same moment. */
  private void retrying(BooleanSupplier attempt) {
    RuntimeException race = null;
    for (int count = 0; count < ATTEMPTS; count++) {
      try {
        if (attempt.getAsBoolean()) {
          return;
        }
      } catch (RuntimeException e) {
        if (!isRace(e)) {
          throw e;
        }
        race = e;
      }
    }
    throw new UncheckedIOException(
        new IOException("other runs kept committing to " + place() + " first", race));
  }

  private static boolean isRace(RuntimeException e) {
    return e instanceof ConcurrentWriteException
        || e instanceof TableAlreadyExistsException
        || e instanceof ConcurrentModificationException
        || ExceptionUtils.indexOfType(e, FileAlreadyExistsException.class) >= 0;
  }
}
