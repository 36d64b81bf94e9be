package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A published row, read by column. A name that the table lacks is an error, never an empty cell.
 */
public record Cells(Row row, StructType schema) implements Serializable {
  /** Leaves out the schema, since ties between rows are settled by this text. */
  @Override
  public String toString() {
    return row.toString();
  }

  private @Nullable Object get(String column) {
    return row.get(schema.fieldIndex(column));
  }

  /** Dates and instants as in ISO 8601. */
  public @Nullable String textOrNull(String column) {
    return Objects.toString(get(column), null);
  }

  /** Several names as one cell, which is empty for none. */
  public static @Nullable String joined(List<String> names) {
    return names.isEmpty() ? null : String.join("; ", names);
  }

  /** The names in such a cell. */
  public List<String> names(String column) {
    String text = textOrNull(column);
    return text == null ? List.of() : List.of(text.split("; "));
  }

  public String text(String column) {
    return requireNonNull(textOrNull(column), column);
  }

  public @Nullable Double numberOrNull(String column) {
    return (Double) get(column);
  }

  public double number(String column) {
    return requireNonNull(numberOrNull(column), column);
  }

  public @Nullable Long countOrNull(String column) {
    return (Long) get(column);
  }

  public long count(String column) {
    return requireNonNull(countOrNull(column), column);
  }

  public boolean flag(String column) {
    return Objects.equals(get(column), true);
  }

  public boolean has(String column) {
    return schema.getFieldIndex(column).isDefined();
  }

  public @Nullable LocalDate dateOrNull(String column) {
    return (LocalDate) get(column);
  }

  public LocalDate date(String column) {
    return requireNonNull(dateOrNull(column), column);
  }

  public @Nullable Instant instantOrNull(String column) {
    return (Instant) get(column);
  }

  public Instant instant(String column) {
    return (Instant) requireNonNull(get(column), column);
  }

  /** An instant in epoch seconds. */
  public long second(String column) {
    return instant(column).getEpochSecond();
  }

  /** A date in days since 1970. */
  public int day(String column) {
    return (int) date(column).toEpochDay();
  }

  /** A constant that was written by {@code Words.underscored}. */
  public <E extends Enum<E>> @Nullable E constantOrNull(String column, Class<E> type) {
    String text = textOrNull(column);
    return text == null ? null : Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
  }

  /** Every filled cell but the configuration, for a page that shows the row as it is. */
  public Map<String, Object> whole() {
    Map<String, Object> values = filled(schema.fieldNames());
    values.remove("configuration");
    return values;
  }

  /** The same for some columns, which are parted by spaces. A flag that is false is left out. */
  public Map<String, Object> only(String columns) {
    Map<String, Object> values = filled(columns.split(" "));
    values.values().removeIf(Boolean.FALSE::equals);
    return values;
  }

  private Map<String, Object> filled(String[] columns) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String column : columns) {
      Object value = get(column);
      if (value != null) {
        values.put(column, value instanceof Temporal ? value.toString() : value);
      }
    }
    return values;
  }
}
