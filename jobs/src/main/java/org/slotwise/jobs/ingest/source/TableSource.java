package org.slotwise.jobs.ingest.source;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.to_json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.SparkSessions;
import org.slotwise.jobs.config.InputSettings;

/** Sources that Spark reads itself: Parquet and Delta. */
final class TableSource {
  private TableSource() {}

  /** A row's line is its position in the table as read. */
  static RawTable delta(SparkSession spark, InputSettings settings) {
    String name = new Path(settings.path()).getName();
    Dataset<Row> table;
    try {
      table = spark.read().format("delta").load(settings.path());
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them.
      throw unreadable(settings, "Delta");
    }
    Header header = header(table, settings);
    JavaRDD<RawRow> rows =
        table
            .select(flat(table).toArray(Column[]::new))
            .javaRDD()
            .zipWithIndex()
            .map(row -> raw(header, name, row._2() + 1, row._1(), Map.of()));
    return new RawTable(rows, "Delta", List.of(header), types(table, Map.of()), List.of());
  }

  /** A row's line is its position in its file. Values in folders' names stay text. */
  static RawTable parquet(SparkSession spark, InputSettings settings, List<SourceFile> files) {
    Dataset<Row> table;
    Map<String, ParquetTimes.Kind> times = new HashMap<>();
    try {
      DataFrameReader reader =
          SparkSessions.like(
                  spark, Map.of("spark.sql.sources.partitionColumnTypeInference.enabled", "false"))
              .read()
              .option("mergeSchema", true)
              .option("datetimeRebaseMode", "CORRECTED")
              .option("int96RebaseMode", "CORRECTED");
      table =
          ParquetTimes.schema(spark, files, times)
              .map(reader::schema)
              .orElse(reader)
              .parquet(settings.path());
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) { // As above.
      throw unreadable(settings, "Parquet");
    }
    Header header = header(table, settings);
    int width = header.names().size();
    String root = new Path(settings.path()).getParent().toUri().getRawPath();
    JavaRDD<RawRow> rows =
        table
            .select(
                Stream.concat(
                        flat(table),
                        Stream.of(col("_metadata.file_path"), col("_metadata.row_index")))
                    .toArray(Column[]::new))
            .javaRDD()
            .map(
                row ->
                    raw(
                        header,
                        below(root, row.getString(width)),
                        row.getLong(width + 1) + 1,
                        row,
                        times));
    return new RawTable(rows, "Parquet", List.of(header), types(table, times), List.of());
  }

  private static BadInputException unreadable(InputSettings settings, String format) {
    return new BadInputException(
        new Path(settings.path()).getName()
            + " cannot be read as "
            + format
            + ". Export it again, with the same column types in every file, or correct "
            + settings.key("format")
            + ".");
  }

  static boolean nested(DataType type) {
    return type instanceof StructType || type instanceof ArrayType || type instanceof MapType;
  }

  /** Every column, with nested ones as JSON. */
  private static Stream<Column> flat(Dataset<Row> table) {
    return Stream.of(table.schema().fields())
        .map(
            field -> {
              Column column = col("`" + field.name().replace("`", "``") + "`");
              return nested(field.dataType()) ? to_json(column) : column;
            });
  }

  private static Map<String, DataType> types(
      Dataset<Row> table, Map<String, ParquetTimes.Kind> times) {
    Map<String, DataType> types = new HashMap<>();
    for (StructField field : table.schema().fields()) {
      ParquetTimes.Kind kind = times.get(field.name());
      DataType type = kind == null ? field.dataType() : kind.type();
      types.put(field.name(), type.equals(DataTypes.NullType) ? DataTypes.StringType : type);
    }
    return types;
  }

  /** With its folders, since a partitioned table gives its files the same name in each. */
  private static String below(String root, String file) {
    int start = file.indexOf(root);
    return start < 0 ? file : file.substring(start + root.length()).replaceFirst("^/", "");
  }

  private static Header header(Dataset<Row> table, InputSettings settings) {
    try {
      return new Header(List.of(table.columns()), settings);
    } catch (BadInputException e) {
      throw e.at(new Path(settings.path()).getName());
    }
  }

  private static RawRow raw(
      Header header, String source, long line, Row row, Map<String, ParquetTimes.Kind> times) {
    List<String> fields = new ArrayList<>();
    for (String name : header.names()) {
      Object value = row.get(fields.size());
      ParquetTimes.Kind kind = times.get(name);
      fields.add(
          kind != null && value instanceof Number count
              ? kind.text(count.longValue())
              : text(value));
    }
    return header.row(source, line, fields, Grid.join(fields, ','));
  }

  /** A typed value as a text file would hold it. */
  static String text(@Nullable Object value) {
    if (value instanceof BigDecimal
        || ((value instanceof Double || value instanceof Float)
            && Double.isFinite(((Number) value).doubleValue()))) {
      return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
    return value instanceof byte[] bytes ? Bytes.text(bytes) : Objects.toString(value, "");
  }
}
