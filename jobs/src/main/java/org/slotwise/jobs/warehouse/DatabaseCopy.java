package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Database;
import org.slotwise.jobs.config.PublishSettings;

/**
 * Copies a published run into a SQL database in one transaction, in place of any run of its date
 * that started earlier. Rows stream through the driver, since a transaction has one connection.
 */
public final class DatabaseCopy {
  private static final int BATCH = 5000;
  private static final String LEDGER = "runs";

  private final Connection connection;
  private final DatabaseSchema schema;
  private final Warehouse warehouse;
  private final RunStamp run;

  private DatabaseCopy(
      Connection connection, DatabaseSchema schema, Warehouse warehouse, RunStamp run) {
    this.connection = connection;
    this.schema = schema;
    this.warehouse = warehouse;
    this.run = run;
  }

  /**
   * Also removes the runs dated before {@code keptFrom}, if that is given.
   *
   * @param unlisted the tables whose rows of this run cannot be read
   * @return what became of the copy, in words
   */
  public static String write(
      Warehouse warehouse,
      List<Table<?>> tables,
      Set<String> unlisted,
      RunStamp run,
      PublishSettings settings,
      @Nullable LocalDate keptFrom)
      throws IOException {
    Database database = requireNonNull(settings.database());
    Properties properties = database.credentials();
    properties.setProperty("reWriteBatchedInserts", "true");
    // The server's detail would quote the row that it refused.
    properties.setProperty("logServerErrorDetail", "false");
    try (Connection connection = database.connect(properties)) {
      connection.setAutoCommit(false);
      try {
        DatabaseSchema schema =
            new DatabaseSchema(
                connection, settings.schema(), Duration.ofSeconds(settings.lockWaitSeconds()));
        List<String> stale = schema.update(tables);
        if (!new DatabaseCopy(connection, schema, warehouse, run)
            .copy(tables, unlisted, keptFrom)) {
          return "not copied, since a run of " + run.runDate() + " that started later replaces it";
        }
        connection.commit();
        return "copied"
            + (unlisted.isEmpty() ? "" : ", without " + String.join(", ", new TreeSet<>(unlisted)))
            + (stale.isEmpty()
                ? ""
                : ". These views were in use, so the next run will update them: "
                    + String.join(", ", stale));
      } finally {
        if (!connection.isClosed()) {
          connection.rollback();
        }
      }
    } catch (SQLException e) {
      throw failure(requireNonNullElse(e.getNextException(), e));
    }
  }

  private static IOException failure(SQLException e) {
    return new IOException(
        "The run is published in the warehouse, but publish.jdbc refused it: "
            + e.getMessage()
            + "\nThe database keeps the runs that it had. "
            + (DatabaseSchema.LOCK_NOT_AVAILABLE.equals(e.getSQLState())
                ? "End the transaction that holds its tables, or raise"
                    + " publish.jdbc.lock_wait_seconds, and run again."
                : Database.mayPass(e) ? "Run again later." : "Correct that, and run again."),
        e);
  }

  /** Whether the run still stands, so that its rows should be committed. */
  private boolean copy(List<Table<?>> tables, Set<String> unlisted, @Nullable LocalDate keptFrom)
      throws SQLException {
    schema.excludeOtherRuns();
    if (laterRunIsThere()) {
      return false;
    }
    Ledger ledger = new Ledger(warehouse, LEDGER, List.of());
    Optional<Row> own = published(ledger);
    if (own.isEmpty()) {
      return false;
    }
    PublishedRows stored = ledger.rows();
    try {
      for (Table<?> table : tables) {
        clear(table, keptFrom);
        if (table.name().equals(LEDGER)) {
          insert(table, own.stream().iterator());
        } else if (!unlisted.contains(table.name())) {
          try (ParquetSource rows = stored.stream(table.name(), own.get()).orElseThrow()) {
            insert(table, rows);
          }
        }
      }
    } catch (Damage e) {
      if (published(ledger).isPresent()) {
        throw e;
      }
    }
    // A later run may have taken this one's rows out of the warehouse while they were read.
    return published(ledger).isPresent();
  }

  private Optional<Row> published(Ledger ledger) {
    return ledger.published().stream()
        .filter(row -> Ledger.idOf(row).equals(run.runId()))
        .findFirst();
  }

  /** Ids are compared here, since the database's collation may order them otherwise. */
  private boolean laterRunIsThere() throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT run_id FROM " + schema.quoted(LEDGER) + " WHERE run_date = ?")) {
      query.setObject(1, run.runDate());
      try (ResultSet ids = query.executeQuery()) {
        while (ids.next()) {
          if (ids.getString(1).compareTo(run.runId()) > 0) {
            return true;
          }
        }
        return false;
      }
    }
  }

  private void clear(Table<?> table, @Nullable LocalDate keptFrom) throws SQLException {
    try (PreparedStatement delete =
        connection.prepareStatement(
            "DELETE FROM " + schema.quoted(table.name()) + " WHERE run_date = ? OR run_date < ?")) {
      delete.setObject(1, run.runDate());
      delete.setObject(2, requireNonNullElse(keptFrom, LocalDate.of(1, 1, 1)));
      delete.executeUpdate();
    }
  }

  private void insert(Table<?> table, Iterator<Row> rows) throws SQLException {
    String[] columns = table.schema().fieldNames();
    String sql =
        "INSERT INTO "
            + schema.quoted(table.name())
            + " ("
            + Stream.of(columns).map(schema::quoted).collect(Collectors.joining(", "))
            + ") VALUES (?"
            + ", ?".repeat(columns.length - 1)
            + ")";
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      long count = 0;
      while (rows.hasNext()) {
        Row row = rows.next();
        for (int c = 0; c < columns.length; c++) {
          Object value = row.getAs(columns[c]);
          insert.setObject(
              c + 1,
              value instanceof Instant instant
                  ? instant.atOffset(ZoneOffset.UTC)
                  : value instanceof String text ? text.replace('\0', '\ufffd') : value);
        }
        insert.addBatch();
        if (++count % BATCH == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
  }
}
