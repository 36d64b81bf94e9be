package org.slotwise.jobs.warehouse;

import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.types.BooleanType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.DoubleType;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.TimestampType;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.slotwise.clinic.BadInputException;

/** The types that a column may have, each as Spark, Delta Kernel and Parquet know it. */
enum StoredType {
  TEXT,
  COUNT,
  NUMBER,
  FLAG,
  DATE,
  INSTANT;

  private org.apache.spark.sql.types.DataType spark() {
    return switch (this) {
      case TEXT -> DataTypes.StringType;
      case COUNT -> DataTypes.LongType;
      case NUMBER -> DataTypes.DoubleType;
      case FLAG -> DataTypes.BooleanType;
      case DATE -> DataTypes.DateType;
      case INSTANT -> DataTypes.TimestampType;
    };
  }

  private DataType kernel() {
    return switch (this) {
      case TEXT -> StringType.STRING;
      case COUNT -> LongType.LONG;
      case NUMBER -> DoubleType.DOUBLE;
      case FLAG -> BooleanType.BOOLEAN;
      case DATE -> DateType.DATE;
      case INSTANT -> TimestampType.TIMESTAMP;
    };
  }

  PrimitiveType parquet(String name) {
    return (switch (this) {
          case TEXT ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case COUNT -> Types.optional(PrimitiveTypeName.INT64);
          case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
          case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
          case INSTANT ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
        })
        .named(name);
  }

  void write(Object value, RecordConsumer to) {
    switch (this) {
      case TEXT -> to.addBinary(Binary.fromConstantByteArray(utf8((String) value)));
      case COUNT -> to.addLong((Long) value);
      case NUMBER -> to.addDouble((Double) value);
      case FLAG -> to.addBoolean((Boolean) value);
      case DATE -> to.addInteger(Math.toIntExact(((LocalDate) value).toEpochDay()));
      case INSTANT -> to.addLong(micros((Instant) value));
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static long micros(Instant instant) {
    return Math.multiplyExact(instant.getEpochSecond(), 1_000_000L) + instant.getNano() / 1000;
  }

  Object read(ColumnVector column, int row) {
    return switch (this) {
      case TEXT -> column.getString(row);
      case COUNT -> column.getLong(row);
      case NUMBER -> column.getDouble(row);
      case FLAG -> column.getBoolean(row);
      case DATE -> LocalDate.ofEpochDay(column.getInt(row));
      case INSTANT -> Instant.EPOCH.plus(column.getLong(row), ChronoUnit.MICROS);
    };
  }

  /** A value again from its {@code toString}. */
  Object parse(String text) {
    return switch (this) {
      case TEXT -> text;
      case COUNT -> Long.valueOf(text);
      case NUMBER -> Double.valueOf(text);
      case FLAG -> Boolean.valueOf(text);
      case DATE -> LocalDate.parse(text);
      case INSTANT -> Instant.parse(text);
    };
  }

  /** Rising order, with text by code point, as in SQL. */
  int compare(Object a, Object b) {
    return switch (this) {
      case TEXT -> byCodePoint((String) a, (String) b);
      case COUNT -> ((Long) a).compareTo((Long) b);
      case NUMBER -> ((Double) a).compareTo((Double) b);
      case FLAG -> ((Boolean) a).compareTo((Boolean) b);
      case DATE -> ((LocalDate) a).compareTo((LocalDate) b);
      case INSTANT -> ((Instant) a).compareTo((Instant) b);
    };
  }

  private static int byCodePoint(String a, String b) {
    for (int i = 0; i < a.length() && i < b.length(); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  static StoredType[] of(StructType schema) {
    return Stream.of(schema.fields()).map(StoredType::of).toArray(StoredType[]::new);
  }

  private static StoredType of(StructField field) {
    return Stream.of(values())
        .filter(type -> type.spark().equals(field.dataType()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No column can be stored as " + field));
  }

  /** The same columns, with their comments. */
  static io.delta.kernel.types.StructType forKernel(StructType schema) {
    return new io.delta.kernel.types.StructType(
        Stream.of(schema.fields())
            .map(
                field ->
                    new io.delta.kernel.types.StructField(
                        field.name(), of(field).kernel(), true, comment(field)))
            .toList());
  }

  private static FieldMetadata comment(StructField field) {
    return field.getComment().isEmpty()
        ? FieldMetadata.empty()
        : FieldMetadata.builder().putString("comment", field.getComment().get()).build();
  }

  /** The columns of the stored table that is at {@code place}. */
  static StructType forSpark(io.delta.kernel.types.StructType schema, String place) {
    return DataTypes.createStructType(
        schema.fields().stream()
            .map(
                field ->
                    DataTypes.createStructField(field.getName(), of(field, place).spark(), true))
            .toList());
  }

  private static StoredType of(io.delta.kernel.types.StructField field, String place) {
    return Stream.of(values())
        .filter(type -> type.kernel().equivalent(field.getDataType()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The column "
                        + field.getName()
                        + " of "
                        + place
                        + " has the type "
                        + field.getDataType()
                        + ", which Slotwise never writes. Keep columns of your own in another"
                        + " table."));
  }
}
