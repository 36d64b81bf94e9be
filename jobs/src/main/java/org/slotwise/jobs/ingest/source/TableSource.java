package org.slotwise.jobs.ingest.source;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Database;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;

/** Sources that Spark reads itself: Parquet, Delta and databases. */
final class TableSource {
  private TableSource() {}

  /** A row's line is its position in its Parquet file, or in the Delta table as read. */
  static RawTable files(SparkSession spark, InputSettings settings, InputSettings.Format format) {
    String name = new Path(settings.path()).getName();
    String words = format == InputSettings.Format.DELTA ? "Delta" : "Parquet";
    Dataset<Row> table;
    try {
      table =
          spark
              .read()
              .format(Words.hyphenated(format))
              .option("mergeSchema", true)
              .load(settings.path());
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them.
      throw new BadInputException(
          name
              + " cannot be read as "
              + words
              + ". Export it again, or correct "
              + settings.key("format")
              + ".");
    }
    Header header = header(table, settings, name);
    int width = table.columns().length;
    if (format == InputSettings.Format.DELTA) {
      return new RawTable(
          table
              .javaRDD()
              .zipWithIndex()
              .map(row -> raw(header, name, row._2() + 1, row._1(), width)),
          words,
          header.matched());
    }
    String root = new Path(settings.path()).getParent().toUri().getRawPath();
    JavaRDD<RawRow> rows =
        table
            .select(col("*"), col("_metadata.file_path"), col("_metadata.row_index"))
            .javaRDD()
            .map(
                row ->
                    raw(
                        header,
                        below(root, row.getString(width)),
                        row.getLong(width + 1) + 1,
                        row,
                        width));
    return new RawTable(rows, words, header.matched());
  }

  /** The table is fetched once, and its lines are positions in the order that the database gave. */
  static RawTable database(SparkSession spark, InputSettings settings, Database database) {
    Properties properties = database.credentials();
    properties.setProperty("fetchsize", "10000");
    // Without this, a timestamp that has no zone would be read in the JVM's.
    properties.setProperty("preferTimestampNTZ", "true");
    String name =
        settings.path().startsWith("(") ? settings.input().key() + " query" : settings.path();
    Dataset<Row> table;
    try {
      table = spark.read().jdbc(database.url(), settings.path(), properties);
    } catch (Exception e) { // As above.
      Throwable cause = ExceptionUtils.throwableOfType(e, java.sql.SQLException.class);
      if (cause instanceof java.sql.SQLException sql
          && String.valueOf(sql.getSQLState()).startsWith("08")
          && !String.valueOf(sql.getMessage()).contains("suitable driver")) {
        throw new UncheckedIOException(
            new IOException(
                "The database of "
                    + settings.key("jdbc")
                    + " cannot be reached: "
                    + sql.getMessage(),
                e));
      }
      throw new BadInputException(
          settings.key("jdbc")
              + " cannot be read: "
              + (cause == null ? e : cause).getMessage()
              + "\n"
              + "Check its url, table, user and password, and that the database's driver is on the"
              + " class path.");
    }
    Header header = header(table, settings, name);
    int width = table.columns().length;
    JavaRDD<RawRow> rows =
        table
            .javaRDD()
            .persist(StorageLevel.DISK_ONLY())
            .zipWithIndex()
            .map(row -> raw(header, name, row._2() + 1, row._1(), width));
    return new RawTable(rows, "a database table", header.matched());
  }

  /** With its folders, since a partitioned table gives its files the same name in each. */
  private static String below(String root, String file) {
    int start = file.indexOf(root);
    return start < 0 ? file : file.substring(start + root.length()).replaceFirst("^/", "");
  }

  private static Header header(Dataset<Row> table, InputSettings settings, String name) {
    try {
      return new Header(List.of(table.columns()), settings);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  private static RawRow raw(Header header, String source, long line, Row row, int width) {
    List<String> fields = IntStream.range(0, width).mapToObj(c -> text(row.get(c))).toList();
    return header.row(source, line, fields, Grid.join(fields, ','));
  }

  private static String text(@Nullable Object value) {
    if (value instanceof BigDecimal
        || ((value instanceof Double || value instanceof Float)
            && Double.isFinite(((Number) value).doubleValue()))) {
      return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
    return value instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.UTF_8)
        : Objects.toString(value, "");
  }
}
