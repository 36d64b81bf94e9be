package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;

/**
 * Parquet's nanosecond timestamps and its times of day, which Spark refuses. They are read as the
 * whole numbers that they are stored as.
 */
final class ParquetTimes {
  /** What such a number counts. */
  enum Kind {
    INSTANT,
    WALL_CLOCK,
    MILLIS_OF_DAY,
    MICROS_OF_DAY,
    NANOS_OF_DAY;

    String text(long count) {
      return switch (this) {
        case INSTANT -> Instant.EPOCH.plusNanos(count).toString();
        case WALL_CLOCK ->
            LocalDateTime.ofInstant(Instant.EPOCH.plusNanos(count), ZoneOffset.UTC).toString();
        case MILLIS_OF_DAY -> NANOS_OF_DAY.text(count * 1_000_000);
        case MICROS_OF_DAY -> NANOS_OF_DAY.text(count * 1000);
        case NANOS_OF_DAY -> LocalTime.MIDNIGHT.plusNanos(count).toString();
      };
    }

    DataType type() {
      return this == INSTANT
          ? DataTypes.TimestampType
          : this == WALL_CLOCK ? DataTypes.TimestampNTZType : DataTypes.StringType;
    }
  }

  private ParquetTimes() {}

  /**
   * The schema to read the files with, or empty if Spark can work it out.
   *
   * @param kinds is given each column that is read as a number
   */
  static Optional<StructType> schema(
      SparkSession spark, List<SourceFile> files, Map<String, Kind> kinds) throws IOException {
    if (fields(files.get(0)).stream().allMatch(field -> kind(field) == null)) {
      return Optional.empty();
    }
    Map<String, Type> merged = new LinkedHashMap<>();
    Map<String, Type> stored = new HashMap<>();
    for (SourceFile file : files) {
      for (Type field : fields(file)) {
        Type earlier = stored.putIfAbsent(field.getName(), field);
        if (earlier != null && !sameType(earlier, field)) {
          throw new BadInputException(
              file.name()
                  + ": column "
                  + field.getName()
                  + " has another type than in the files before it. Export them all alike.");
        }
        Kind kind = kind(field);
        if (kind != null) {
          kinds.put(field.getName(), kind);
        }
        merged.put(
            field.getName(),
            kind == null
                ? field
                : new PrimitiveType(
                    field.getRepetition(),
                    field.asPrimitiveType().getPrimitiveTypeName(),
                    field.getName()));
      }
    }
    return Optional.of(
        new ParquetToSparkSchemaConverter(spark.sessionState().conf())
            .convert(new MessageType("input", List.copyOf(merged.values()))));
  }

  /** Whether a column may be blank makes no difference. */
  private static boolean sameType(Type one, Type other) {
    return one.toString()
        .replaceAll("required|optional", "")
        .equals(other.toString().replaceAll("required|optional", ""));
  }

  private static List<Type> fields(SourceFile file) throws IOException {
    Configuration hadoop = file.hadoop().get();
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(new Path(file.path()), hadoop),
            HadoopReadOptions.builder(hadoop).build())) {
      return reader.getFileMetaData().getSchema().getFields();
    }
  }

  private static @Nullable Kind kind(Type field) {
    LogicalTypeAnnotation type = field.getLogicalTypeAnnotation();
    if (type instanceof TimestampLogicalTypeAnnotation stamp && stamp.getUnit() == TimeUnit.NANOS) {
      return stamp.isAdjustedToUTC() ? Kind.INSTANT : Kind.WALL_CLOCK;
    }
    return type instanceof TimeLogicalTypeAnnotation time
        ? switch (time.getUnit()) {
          case MILLIS -> Kind.MILLIS_OF_DAY;
          case MICROS -> Kind.MICROS_OF_DAY;
          case NANOS -> Kind.NANOS_OF_DAY;
        }
        : null;
  }
}
