package org.slotwise.jobs.ingest.source;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.from_json;
import static org.apache.spark.sql.functions.lit;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.SparkSessions;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.InputSql;

/** Applies an input's {@code where} and its columns' {@code sql} to rows of any format. */
final class Expressions {
  private static final String ROW = "slotwise row";
  private static final StructType CARRIED =
      new StructType()
          .add("kind", DataTypes.StringType)
          .add("source", DataTypes.StringType)
          .add("line", DataTypes.LongType)
          .add("cells", DataTypes.createArrayType(DataTypes.StringType))
          .add("asRead", DataTypes.StringType)
          .add("note", DataTypes.StringType);

  /**
   * A column that SQL gives.
   *
   * @param reads the cells that it is made from, or none if it may give nothing on purpose
   */
  private record Derived(String key, int cell, List<Integer> reads) implements Serializable {}

  private Expressions() {}

  static RawTable apply(SparkSession spark, RawTable table, InputSettings settings, ZoneId zone) {
    Map<String, String> sources = new HashMap<>();
    table.headers().forEach(header -> sources.putAll(header.readBySql()));
    List<String> words = settings.sql().names();
    int first = settings.allColumns().size();
    Dataset<Row> frame = frame(spark, table, settings, zone, sources);
    List<Column> wanted = new ArrayList<>(List.of(col("`" + ROW + "`")));
    String where = settings.sql().where();
    wanted.add(
        where == null ? lit(true) : checked(frame, table, settings.key("where"), where, true));
    List<Derived> derived = new ArrayList<>();
    settings
        .sql()
        .columns()
        .forEach(
            (column, sql) -> {
              String key = settings.key("columns." + column + ".sql");
              wanted.add(checked(frame, table, key, sql, false));
              derived.add(
                  new Derived(
                      key,
                      settings.allColumns().indexOf(column),
                      sql.matches("(?is).*(\\bcase\\b|null|\\btry_).*")
                          ? List.of()
                          : InputSql.names(sql).stream()
                              .filter(sources::containsKey)
                              .map(word -> first + words.indexOf(word))
                              .toList()));
            });
    String whereKey = settings.key("where");
    boolean versioned = table.matched().containsKey("updated_at");
    return table.withRows(
        frame
            .select(wanted.toArray(Column[]::new))
            .javaRDD()
            .map(row -> result(row, derived, whereKey, versioned)));
  }

  /**
   * The source's columns that the SQL names, in their own types. A failed cast gives null, as ANSI
   * mode would quote a patient's value in the log, and would differ between versions of Spark.
   */
  private static Dataset<Row> frame(
      SparkSession spark,
      RawTable table,
      InputSettings settings,
      ZoneId zone,
      Map<String, String> sources) {
    List<Column> columns = new ArrayList<>(List.of(col("*")));
    int cell = settings.allColumns().size();
    for (String word : settings.sql().names()) {
      String source = sources.get(word);
      if (source != null) {
        DataType type = table.types().getOrDefault(source, DataTypes.StringType);
        Column text = col("`" + ROW + "`").getField("cells").getItem(cell);
        columns.add(
            (TableSource.nested(type)
                    ? from_json(text, type)
                    : type.equals(DataTypes.BinaryType) ? Bytes.of(text) : text.cast(type))
                .as(word));
      }
      cell++;
    }
    return SparkSessions.like(
            spark,
            Map.of(
                "spark.sql.ansi.enabled", "false",
                "spark.sql.caseSensitive", "false",
                "spark.sql.legacy.timeParserPolicy", "CORRECTED",
                "spark.sql.datetime.java8API.enabled", "true",
                "spark.sql.session.timeZone", settings.times().ignoreZone() ? "UTC" : zone.getId()))
        .createDataFrame(
            table
                .rows()
                .map(
                    raw ->
                        RowFactory.create(
                            RowFactory.create(
                                raw.kind().name(),
                                raw.source(),
                                raw.line(),
                                raw.cells(),
                                raw.asRead(),
                                raw.note()))),
            new StructType().add(ROW, CARRIED))
        .select(columns.toArray(Column[]::new));
  }

  /** Spark allows in a condition only what gives one value a row, so that is the test. */
  private static Column checked(
      Dataset<Row> frame, RawTable table, String key, String sql, boolean condition) {
    try {
      Column column = expr(sql);
      frame.where(condition ? column : column.isNull()).queryExecution().optimizedPlan();
      return column;
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them.
      throw new BadInputException(
          key
              + " cannot be used: "
              + String.valueOf(e.getMessage())
                  .strip()
                  .replaceFirst(
                      "(?s)^(\\[[A-Z_.]+\\] )?(.*?)( Did you mean| SQLSTATE|;|\n|$).*", "$2")
              + "\nCorrect its Spark SQL, with any name that has spaces in backticks. "
              + ColumnHints.list(
                  table.headers().stream()
                      .flatMap(header -> header.names().stream())
                      .distinct()
                      .toList()));
    }
  }

  /** With {@code versioned}, a row that is left out keeps its cells, as it may outdate another. */
  private static RawRow result(Row row, List<Derived> derived, String whereKey, boolean versioned) {
    Row carried = row.getStruct(0);
    @Nullable String[] cells = carried.<String>getList(3).toArray(new String[0]);
    RawRow raw =
        new RawRow(
            RawRow.Kind.valueOf(carried.getString(0)),
            carried.getString(1),
            carried.getLong(2),
            cells,
            carried.getString(4),
            carried.getString(5));
    for (int d = 0; d < derived.size() && cells.length > 0; d++) {
      Derived column = derived.get(d);
      cells[column.cell()] = Header.value(TableSource.text(row.get(d + 2)));
      if (row.isNullAt(d + 2)
          && !column.reads().isEmpty()
          && column.reads().stream().allMatch(cell -> cells[cell] != null)) {
        raw =
            raw.noting(
                "values from which "
                    + column.key()
                    + " gives nothing. Check its casts and formats");
      }
    }
    if (raw.kind() == RawRow.Kind.DATA && (row.isNullAt(1) || !row.getBoolean(1))) {
      return new RawRow(
          RawRow.Kind.FILTERED,
          raw.source(),
          raw.line(),
          versioned ? cells : new String[0],
          "",
          row.isNullAt(1)
              ? "a blank or unreadable value that makes "
                  + whereKey
                  + " neither true nor false, so they were left out. Say what such a value means"
                  + " with coalesce or is null"
              : "");
    }
    return raw;
  }
}
