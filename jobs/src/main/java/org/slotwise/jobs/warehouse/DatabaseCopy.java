package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Database;
import org.slotwise.jobs.config.PublishSettings;

/**
 * Copies a published run into a SQL database in one transaction, in place of any run of its date.
 * Rows stream through the driver a partition at a time, since a transaction has one connection.
 */
public final class DatabaseCopy {
  private static final int BATCH = 5000;

  private final Connection connection;
  private final String quote;

  private DatabaseCopy(Connection connection) throws SQLException {
    this.connection = connection;
    quote = connection.getMetaData().getIdentifierQuoteString().strip();
  }

  /** Also removes the runs dated before {@code keptFrom}, if that is given. */
  public static void write(
      Warehouse warehouse,
      List<Table<?>> tables,
      Stamping run,
      PublishSettings settings,
      @Nullable LocalDate keptFrom)
      throws IOException {
    Database database = requireNonNull(settings.database());
    Properties properties = database.credentials();
    properties.setProperty("reWriteBatchedInserts", "true");
    // The server's detail would quote the row that it refused.
    properties.setProperty("logServerErrorDetail", "false");
    try (Connection connection = connect(database.url(), properties)) {
      connection.setAutoCommit(false);
      try {
        DatabaseCopy copy = new DatabaseCopy(connection);
        if (settings.schema() != null) {
          copy.execute("CREATE SCHEMA IF NOT EXISTS " + copy.quoted(settings.schema()));
          connection.setSchema(settings.schema());
        }
        for (Table<?> table : tables) {
          copy.prepare(table, run.runDate(), keptFrom);
          copy.insert(table, warehouse.rowsOf(table.name(), run.runId()).orElseThrow());
        }
        for (String view : Views.statements()) {
          copy.execute(view);
        }
        connection.commit();
      } finally {
        connection.rollback();
      }
    } catch (SQLException e) {
      throw new IOException(
          "The run is published in the warehouse, but publish.jdbc refused it: "
              + e.getMessage()
              + "\nThe database is unchanged. Correct that, and run again.",
          e);
    }
  }

  /**
   * Under spark-submit the job jar's drivers are on a class loader that DriverManager has not
   * searched.
   */
  private static Connection connect(String url, Properties properties) throws SQLException {
    for (java.sql.Driver driver : ServiceLoader.load(java.sql.Driver.class)) {
      if (driver.acceptsURL(url)) {
        return driver.connect(url, properties);
      }
    }
    return DriverManager.getConnection(url, properties);
  }

  /** Makes the table, adds any column that a later release brought, and clears the date. */
  private void prepare(Table<?> table, LocalDate date, @Nullable LocalDate keptFrom)
      throws SQLException {
    String name = quoted(table.name());
    execute(
        "CREATE TABLE IF NOT EXISTS "
            + name
            + " ("
            + Stream.of(table.schema().fields())
                .map(this::declared)
                .collect(Collectors.joining(", "))
            + ")");
    Set<String> present = new HashSet<>();
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + name + " WHERE 1 = 0")) {
      for (int c = 1; c <= none.getMetaData().getColumnCount(); c++) {
        present.add(none.getMetaData().getColumnName(c));
      }
    }
    for (StructField field : table.schema().fields()) {
      if (!present.contains(field.name())) {
        execute("ALTER TABLE " + name + " ADD " + declared(field));
      }
    }
    if (table.name().equals("runs")
        && connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
      // Two runs of one date would each miss the other's rows. Readers are not held up.
      execute("LOCK TABLE " + name + " IN SHARE ROW EXCLUSIVE MODE");
    }
    try (PreparedStatement delete =
        connection.prepareStatement(
            "DELETE FROM " + name + " WHERE run_date = ? OR run_date < ?")) {
      delete.setObject(1, date);
      delete.setObject(2, requireNonNullElse(keptFrom, LocalDate.of(1, 1, 1)));
      delete.executeUpdate();
    }
  }

  private void insert(Table<?> table, Dataset<Row> rows) throws SQLException {
    String[] columns = table.schema().fieldNames();
    String sql =
        "INSERT INTO "
            + quoted(table.name())
            + " ("
            + Stream.of(columns).map(this::quoted).collect(Collectors.joining(", "))
            + ") VALUES (?"
            + ", ?".repeat(columns.length - 1)
            + ")";
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      long count = 0;
      for (Iterator<Row> each = rows.toLocalIterator(); each.hasNext(); ) {
        Row row = each.next();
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

  private String declared(StructField field) {
    return quoted(field.name())
        + " "
        + switch (field.dataType().typeName()) {
          case "long" -> "BIGINT";
          case "double" -> "DOUBLE PRECISION";
          case "boolean" -> "BOOLEAN";
          case "date" -> "DATE";
          case "timestamp" -> "TIMESTAMP WITH TIME ZONE";
          default -> "TEXT";
        };
  }

  private String quoted(String name) {
    return quote + name + quote;
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
