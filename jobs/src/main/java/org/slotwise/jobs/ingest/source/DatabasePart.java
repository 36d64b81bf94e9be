package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Database;
import org.slotwise.jobs.config.InputSettings;

/**
 * A table or query, fetched once by one task. Its lines are positions in the order that the
 * database gave. Spark's own JDBC reader is not used, as it passes times through the JVM's zone.
 */
record DatabasePart(Login login, Header header, List<DatabaseColumn> columns) implements Part {
  private static final int FETCH_ROWS = 10_000;

  /** How to reach the rows. The driver reads the password, since executors may not have it. */
  record Login(InputSettings settings, Database database, Properties properties, ZoneId zone)
      implements Serializable {
    boolean mysql() {
      return database.url().matches("jdbc:(mysql|mariadb):.*");
    }

    /** Drivers put their session in the JVM's zone, which must decide nothing. */
    Connection connect() throws SQLException {
      Connection connection = database.connect(properties);
      try {
        if (mysql()) {
          try (Statement statement = connection.createStatement()) {
            statement.execute(
                settings.times().ignoreZone()
                    ? "SET time_zone = DEFAULT"
                    : "SET time_zone = '+00:00'");
          }
        } else if (database.url().startsWith("jdbc:postgresql:")) {
          try (PreparedStatement set =
              connection.prepareStatement("SELECT set_config('TimeZone', ?, false)")) {
            // A bare number is hours east of Greenwich, where "+02:00" would be hours west.
            set.setString(
                1,
                zone.normalized() instanceof ZoneOffset fixed
                    ? String.valueOf(fixed.getTotalSeconds() / 3600.0)
                    : zone.getId());
            set.execute();
          }
          // Otherwise the whole table is fetched into memory.
          connection.setAutoCommit(false);
        }
        return connection;
      } catch (SQLException e) {
        connection.close();
        throw e;
      }
    }

    String name() {
      return settings.path().startsWith("(") ? settings.input().key() + " query" : settings.path();
    }

    /** Throws if the failure is the user's to correct. */
    IOException failure(SQLException e) {
      if (Database.mayPass(e)) {
        return new IOException(
            "The database of "
                + settings.key("jdbc")
                + " cannot be reached: "
                + e.getMessage()
                + "\nRun again when it can.",
            e);
      }
      throw new BadInputException(
          settings.key("jdbc")
              + " cannot be read: "
              + e.getMessage()
              + "\n"
              + "Check its url, table, user and password, and that the database's driver is on the"
              + " class path.");
    }

    @Override
    public String toString() {
      return name();
    }
  }

  static DatabasePart of(InputSettings settings, Database database, ZoneId zone)
      throws IOException {
    Login login = new Login(settings, database, database.credentials(), zone);
    if (login.mysql()) {
      // Otherwise the codes 1, 2 and 3 in a TINYINT(1) would all be true.
      login.properties().setProperty("tinyInt1isBit", "false");
    }
    List<String> names = new ArrayList<>();
    List<DatabaseColumn> columns = new ArrayList<>();

    try (Connection connection = login.connect();
        Statement statement = connection.createStatement();
        ResultSet none =
            statement.executeQuery("SELECT * FROM " + settings.path() + " WHERE 1 = 0")) {
      ResultSetMetaData about = none.getMetaData();
      for (int c = 1; c <= about.getColumnCount(); c++) {
        DatabaseColumn column =
            DatabaseColumn.of(about, c, login.mysql() && !settings.times().ignoreZone());
        names.add(about.getColumnLabel(c));
        columns.add(column);
      }
    } catch (SQLException e) {
      throw login.failure(e);
    }
    try {
      return new DatabasePart(login, new Header(names, settings), columns);
    } catch (BadInputException e) {
      throw e.at(login.name());
    }
  }

  RawTable read(JavaSparkContext spark) {
    Map<String, DataType> types = new HashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      types.put(header.names().get(c), columns.get(c).type());
    }
    return new RawTable(
        PartedSource.rows(spark, List.of(this)).persist(StorageLevel.DISK_ONLY()),
        detected(),
        List.of(header),
        types,
        List.of());
  }

  @Override
  public String name() {
    return login.name();
  }

  @Override
  public String detected() {
    return "a database table";
  }

  @Override
  public Cursor open() {
    return new Cursor() {
      private @Nullable Connection connection;
      private @Nullable ResultSet rows;
      private long line;

      @Override
      public @Nullable RawRow next() throws IOException {
        try {
          if (rows == null) {
            connection = login.connect();
            Statement statement = connection.createStatement();
            // MySQL's own driver fetches the whole table for any other size, and MariaDB's refuses
            // this one.
            statement.setFetchSize(
                connection.getMetaData().getDriverName().startsWith("MySQL")
                    ? Integer.MIN_VALUE
                    : FETCH_ROWS);
            rows = statement.executeQuery("SELECT * FROM " + login.settings().path());
          }
          if (!rows.next()) {
            return null;
          }
          List<String> fields = new ArrayList<>();
          for (DatabaseColumn column : columns) {
            fields.add(column.text(rows, fields.size() + 1));
          }
          return header.row(name(), ++line, fields, Grid.join(fields, ','));
        } catch (SQLException e) {
          // A query that fails on a row may quote it.
          throw login.failure(
              String.valueOf(e.getSQLState()).startsWith("22")
                  ? new SQLException(
                      "a value does not suit the query (SQLSTATE " + e.getSQLState() + ").")
                  : e);
        }
      }

      @Override
      public void close() throws IOException {
        try {
          if (connection != null) {
            connection.close();
          }
        } catch (SQLException e) {
          throw new IOException(e);
        }
      }
    };
  }
}
