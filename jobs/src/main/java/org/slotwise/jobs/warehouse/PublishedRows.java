package org.slotwise.jobs.warehouse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.HadoopForTasks;

/** Reads the rows of a ledger's runs, once they are seen to be what each run recorded. */
public final class PublishedRows {
  /** Files of about this many bytes are read by one task. */
  private static final long BYTES_A_TASK = 16L << 20;

  private final Warehouse warehouse;
  private final Journal journal;
  private final Map<String, Optional<TableFiles>> tables = new HashMap<>();
  private final Map<String, Optional<Receipt>> receipts = new HashMap<>();
  private final Set<String> checked = new HashSet<>();

  /** It keeps what it has read of the logs, so it does not see a run that is published later. */
  PublishedRows(Warehouse warehouse, Journal journal) {
    this.warehouse = warehouse;
    this.journal = journal;
  }

  /**
   * One run's rows with every stored column, streamed to the driver. Empty if it had no such table.
   */
  public Optional<ParquetSource> stream(String table, Row run) {
    if (lost(table, run)) {
      throw new BadInputException(
          "The rows of "
              + table
              + " for "
              + Ledger.dateOf(run)
              + " were damaged, and a repair set them aside.\n"
              + "Run that date again, or restore the warehouse from a backup.");
    }
    List<DataFile> files = whole(table, run);
    return table(table)
        .map(stored -> new ParquetSource(warehouse.hadoop(), files.iterator(), stored.schema()));
  }

  /** Whether a repair has set that run's rows of the table aside. */
  public boolean lost(String table, Row run) {
    return receipt(run).filter(receipt -> receipt.lost().contains(table)).isPresent();
  }

  /**
   * Some columns of some runs' rows, read by tasks without a SQL query. A column that is newer than
   * a run is empty in its rows, and rows that were set aside are left out with a warning.
   */
  public JavaRDD<Cells> scan(Table<?> table, List<Row> runs, String... columns) {
    StructType declared = table.schema();
    StructType schema =
        new StructType(Stream.of(columns).map(declared::apply).toArray(StructField[]::new));
    List<DataFile> chosen =
        runs.stream()
            .filter(run -> kept(table.name(), run))
            .flatMap(run -> whole(table.name(), run).stream())
            .toList();
    long tasks = 1 + chosen.stream().mapToLong(DataFile::bytes).sum() / BYTES_A_TASK;
    Broadcast<SerializableConfiguration> settings = HadoopForTasks.of(warehouse.context());
    return warehouse
        .context()
        .parallelize(chosen, (int) Math.max(1, Math.min(chosen.size(), tasks)))
        .mapPartitions(
            part -> {
              ParquetSource rows = new ParquetSource(settings.value().value(), part, schema);
              TaskCompletionListener closing = task -> rows.close();
              TaskContext.get().addTaskCompletionListener(closing);
              return rows;
            })
        .map(row -> new Cells(row, schema));
  }

  private boolean kept(String table, Row run) {
    boolean lost = lost(table, run);
    if (lost) {
      warehouse.warn(
          "The rows of "
              + table
              + " for "
              + Ledger.dateOf(run)
              + " were set aside as damaged, so tonight does not build on them. A time that the"
              + " desk has offered may now be proposed to someone else.");
    }
    return !lost;
  }

  /**
   * The runs whose rows of a table can be read. The first that is damaged gets a warning.
   *
   * @param instead what doing without them means, as a sentence
   */
  public List<Row> readable(String table, List<Row> runs, String instead) {
    List<Row> readable = new ArrayList<>();
    boolean warned = false;
    for (Row run : runs) {
      try {
        if (!lost(table, run)) {
          whole(table, run);
          readable.add(run);
        }
      } catch (Damage e) {
        if (!warned) {
          warehouse.warn(e, instead);
        }
        warned = true;
      }
    }
    return readable;
  }

  private List<DataFile> whole(String table, Row run) {
    Journal.Entry entry = Journal.Entry.of(run);
    Receipt.Stored recorded = receipt(run).map(receipt -> receipt.tables().get(table)).orElse(null);
    TableFiles files = table(table).orElseGet(() -> TableFiles.none(warehouse, table));
    if (!checked.contains(table + " " + entry.id())) {
      files.check(entry, recorded);
      checked.add(table + " " + entry.id());
    }
    return files.of(entry);
  }

  private Optional<TableFiles> table(String name) {
    return tables.computeIfAbsent(
        name,
        table ->
            warehouse.has(table)
                ? Optional.of(TableFiles.read(warehouse, table))
                : Optional.empty());
  }

  private Optional<Receipt> receipt(Row run) {
    return receipts.computeIfAbsent(
        Ledger.idOf(run),
        id -> {
          try {
            return journal.receipt(Journal.Entry.of(run));
          } catch (Damage e) {
            warehouse.warn(e, "That run's files were checked only by their pages.");
            return Optional.empty();
          }
        });
  }
}
