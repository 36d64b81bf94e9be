package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The tables and views in a SQL database. Changing one locks its readers out, so only what differs
 * is changed, each in a short transaction of its own. On most nights that is nothing.
 */
final class DatabaseSchema {
  static final String LOCK_NOT_AVAILABLE = "55P03";

  /** New readers queue behind a change that waits for its lock, so it soon steps aside. */
  private static final Duration IN_THE_QUEUE = Duration.ofMillis(100);

  private static final Duration BETWEEN_TRIES = Duration.ofMillis(900);

  private final Connection connection;
  private final @Nullable String schema;
  private final Duration patience;
  private final Instant deadline;
  private final String quote;
  private final boolean postgres;

  private interface Change {
    void make() throws SQLException;
  }

  /** All its changes together wait for locks no longer than {@code patience}. */
  DatabaseSchema(Connection connection, @Nullable String schema, Duration patience)
      throws SQLException {
    this.connection = connection;
    this.schema = schema;
    this.patience = patience;
    deadline = Instant.now().plus(patience);
    quote = connection.getMetaData().getIdentifierQuoteString().strip();
    postgres = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
  }

  /** Makes what is missing, and gives the views that were in use and so stay as they were. */
  List<String> update(List<Table<?>> tables) throws SQLException, IOException {
    change(this::createSchema);
    List<String> columns = new ArrayList<>();
    for (Table<?> table : tables) {
      change(() -> prepare(table));
      columns.addAll(List.of(table.schema().fieldNames()));
    }
    List<String> stale = new ArrayList<>();
    for (String sql : Views.statements()) {
      String view = sql.replaceFirst("(?s).*?VIEW (\\w+).*", "$1");
      // A view's * stands for the columns that there were when it was made.
      String mark = "Slotwise " + DigestUtils.sha256Hex(sql + columns).substring(0, 12);
      try {
        change(() -> replace(view, sql, mark));
      } catch (SQLException e) {
        if (!LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
          throw e;
        }
        stale.add(view);
      }
    }
    return stale;
  }

  /** Keeps other runs from writing until this transaction ends. Readers are not held up. */
  void excludeOtherRuns() throws SQLException {
    begin(patience.plus(IN_THE_QUEUE));
    if (postgres) {
      execute("LOCK TABLE runs IN SHARE ROW EXCLUSIVE MODE");
    }
  }

  private void change(Change change) throws SQLException, InterruptedIOException {
    while (true) {
      try {
        begin(IN_THE_QUEUE);
        if (postgres) {
          // Two runs that both find a table missing would both make it.
          execute("SELECT pg_advisory_xact_lock(hashtext('slotwise'))");
        }
        change.make();
        connection.commit();
        return;
      } catch (SQLException e) {
        if (!LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
          throw e;
        }
        connection.rollback();
        if (Instant.now().isAfter(deadline)) {
          throw e;
        }
        pause();
      }
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(BETWEEN_TRIES.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for a lock in publish.jdbc.");
    }
  }

  /** Behind a pooler, each transaction may get another session. */
  private void begin(Duration lockWait) throws SQLException {
    if (postgres) {
      execute("SET LOCAL lock_timeout = " + lockWait.toMillis());
      if (schema != null) {
        execute("SET LOCAL search_path = " + quoted(schema));
      }
    }
  }

  /** PostgreSQL asks for the right to create a schema even of one that is there already. */
  private void createSchema() throws SQLException {
    if (schema != null
        && (!postgres
            || first("SELECT nspname FROM pg_namespace WHERE nspname = ?", schema) == null)) {
      execute("CREATE SCHEMA IF NOT EXISTS " + quoted(schema));
    }
    if (schema != null && !postgres) {
      connection.setSchema(schema);
    }
  }

  /** Makes the table and its index, and adds any column that a later release brought. */
  private void prepare(Table<?> table) throws SQLException {
    String name = quoted(table.name());
    execute(
        Stream.of(table.schema().fields())
            .map(this::declared)
            .collect(Collectors.joining(", ", "CREATE TABLE IF NOT EXISTS " + name + " (", ")")));
    List<String> present = columns(table);
    if (!present.containsAll(List.of("run_id", "run_date"))) {
      throw new SQLException(
          "it already has a table "
              + name
              + " that Slotwise did not make. Set publish.jdbc.schema to a schema of its own.");
    }
    for (StructField field : table.schema().fields()) {
      if (!present.contains(field.name())) {
        execute("ALTER TABLE " + name + " ADD " + declared(field));
      }
    }
    // The views and each night's deletions pick rows by their run.
    String index = quoted(table.name() + "_by_run");
    if (postgres && first("SELECT to_regclass(?)::text", index) == null) {
      execute("CREATE INDEX " + index + " ON " + name + " (run_date, run_id)");
    }
  }

  private List<String> columns(Table<?> table) throws SQLException {
    List<String> present = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet none =
            statement.executeQuery("SELECT * FROM " + quoted(table.name()) + " WHERE 1 = 0")) {
      for (int c = 1; c <= none.getMetaData().getColumnCount(); c++) {
        present.add(none.getMetaData().getColumnName(c));
      }
    }
    return present;
  }

  /** A view's comment records which definition it has. */
  private void replace(String view, String sql, String mark) throws SQLException {
    if (!postgres) {
      execute(sql);
    } else if (!mark.equals(first("SELECT obj_description(to_regclass(?), 'pg_class')", view))) {
      execute(sql);
      execute("COMMENT ON VIEW " + view + " IS '" + mark + "'");
    }
  }

  private @Nullable String first(String sql, String parameter) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      query.setString(1, parameter);
      try (ResultSet rows = query.executeQuery()) {
        return rows.next() ? rows.getString(1) : null;
      }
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

  String quoted(String name) {
    return quote + name + quote;
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
