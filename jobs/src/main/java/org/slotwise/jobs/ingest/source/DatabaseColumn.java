package org.slotwise.jobs.ingest.source;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.Optional;
import java.util.TimeZone;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** How a database's column is fetched. No way depends on the JVM's zone. */
enum DatabaseColumn {
  TEXT,
  BYTES,
  FLAG,
  WHOLE,
  NUMBER,
  DATE,
  WALL_CLOCK,
  INSTANT,
  /** An instant that the database gives as UTC's wall clock, as MySQL does a TIMESTAMP. */
  UTC_CLOCK;

  private static final int ORACLE_WITH_ZONE = -101;
  private static final int ORACLE_WITH_LOCAL_ZONE = -102;
  private static final int SQL_SERVER_WITH_OFFSET = -155;

  static DatabaseColumn of(ResultSetMetaData about, int column, boolean timestampsInUtc)
      throws SQLException {
    String name = about.getColumnTypeName(column);
    return switch (about.getColumnType(column)) {
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BYTES;
      case Types.BOOLEAN, Types.BIT -> about.getPrecision(column) > 1 ? TEXT : FLAG;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> WHOLE;
      case Types.NUMERIC, Types.DECIMAL, Types.REAL, Types.FLOAT, Types.DOUBLE -> NUMBER;
      case Types.DATE -> DATE;
      case Types.TIMESTAMP_WITH_TIMEZONE,
          ORACLE_WITH_ZONE,
          ORACLE_WITH_LOCAL_ZONE,
          SQL_SERVER_WITH_OFFSET ->
          INSTANT;
      case Types.TIMESTAMP ->
          name.equalsIgnoreCase("timestamptz")
              ? INSTANT
              : timestampsInUtc && name.equalsIgnoreCase("timestamp") ? UTC_CLOCK : WALL_CLOCK;
      default -> TEXT;
    };
  }

  /** What it is to an input's SQL. */
  DataType type() {
    return switch (this) {
      case TEXT -> DataTypes.StringType;
      case BYTES -> DataTypes.BinaryType;
      case FLAG -> DataTypes.BooleanType;
      case WHOLE -> DataTypes.LongType;
      case NUMBER -> DataTypes.createDecimalType(38, 10);
      case DATE -> DataTypes.DateType;
      case WALL_CLOCK -> DataTypes.TimestampNTZType;
      case INSTANT, UTC_CLOCK -> DataTypes.TimestampType;
    };
  }

  String text(ResultSet rows, int column) throws SQLException {
    try {
      return TableSource.text(
          switch (this) {
            // As text, a ZEROFILL id keeps its zeros, and a time of day has no date to shift.
            case TEXT, WHOLE -> rows.getString(column);
            case BYTES -> rows.getBytes(column);
            case FLAG, NUMBER -> rows.getObject(column);
            case DATE -> rows.getObject(column, LocalDate.class);
            case WALL_CLOCK ->
                Optional.ofNullable(inUtc(rows, column))
                    .map(time -> LocalDateTime.ofInstant(time, ZoneOffset.UTC))
                    .orElse(null);
            case INSTANT -> rows.getObject(column, OffsetDateTime.class);
            case UTC_CLOCK -> inUtc(rows, column);
          });
    } catch (SQLException | DateTimeException e) {
      // A date of zeros, say. The row's reader decides what becomes of it.
      return TableSource.text(rows.getString(column));
    }
  }

  /** UTC skips no hour. MariaDB's driver passes even a LocalDateTime through the JVM's zone. */
  private static @Nullable Instant inUtc(ResultSet rows, int column) throws SQLException {
    Timestamp time =
        rows.getTimestamp(column, new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC)));
    return time == null ? null : time.toInstant();
  }
}
