package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.scenario.Estimate;

/**
 * A table's columns, each with its type, its meaning and how it is got from a value. Every table
 * ends with {@code run_id} and {@code run_date}.
 */
public final class Table<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Each minute of the day as HH:MM, since the largest table has one in each of millions of rows.
   */
  private static final List<String> CLOCK_TIMES =
      IntStream.range(0, 24 * 60)
          .mapToObj(minute -> LocalTime.MIDNIGHT.plusMinutes(minute).toString())
          .toList();

  /** A column's value for a row. */
  @FunctionalInterface
  public interface Cell<T, V> extends Serializable {
    @Nullable V of(T row);
  }

  private interface StampedCell<T> extends Serializable {
    @Nullable Object of(T row, RunStamp stamp);
  }

  private final String name;
  private final String grain;
  private final ArrayList<StructField> fields = new ArrayList<>();
  private final ArrayList<StampedCell<T>> cells = new ArrayList<>();

  /** A table with one row for each {@code grain}. Its first columns are the order of an export. */
  public Table(String name, String grain) {
    this.name = name;
    this.grain = grain;
  }

  public String name() {
    return name;
  }

  public String grain() {
    return grain;
  }

  private Table<T> add(String column, DataType type, String comment, StampedCell<T> cell) {
    fields.add(DataTypes.createStructField(column, type, true).withComment(comment));
    cells.add(cell);
    return this;
  }

  public Table<T> text(String column, String comment, Cell<T, String> cell) {
    return add(column, DataTypes.StringType, comment, (row, stamp) -> cell.of(row));
  }

  public Table<T> patientId(Cell<T, String> cell) {
    return add(
        "patient_id",
        DataTypes.StringType,
        "The patient's id, or its keyed hash where publish.patient_key is set",
        (row, stamp) -> stamp.patient(cell.of(row)));
  }

  public Table<T> bookingKey(Cell<T, Long> cell) {
    return add(
        "booking_key",
        DataTypes.LongType,
        "Names the booking alike in every run, even without an appointment_id",
        (row, stamp) -> stamp.bookingKey(requireNonNull(cell.of(row))));
  }

  /** Text that may hold a patient's id, and so is left out where ids are hashed. */
  public Table<T> unmasked(String column, String comment, Cell<T, String> cell) {
    return add(
        column,
        DataTypes.StringType,
        comment + "; empty where publish.patient_key is set",
        (row, stamp) -> stamp.hidesPatients() ? null : cell.of(row));
  }

  /** The columns that the clinic has its inputs carry. */
  public Table<T> details(Cell<T, String> cell) {
    return unmasked("details", "The carried columns, as name: value, parted by semicolons", cell);
  }

  public Table<T> count(String column, String comment, Cell<T, Number> cell) {
    return add(
        column,
        DataTypes.LongType,
        comment,
        (row, stamp) -> Optional.ofNullable(cell.of(row)).map(Number::longValue).orElse(null));
  }

  /** Kept to six decimal places. One that is not a number is left empty. */
  public Table<T> number(String column, String comment, Cell<T, Number> cell) {
    return add(column, DataTypes.DoubleType, comment, (row, stamp) -> rounded(cell.of(row)));
  }

  private static @Nullable Double rounded(@Nullable Number number) {
    return number == null || !Double.isFinite(number.doubleValue())
        ? null
        : Math.rint(number.doubleValue() * 1e6) / 1e6 + 0.0;
  }

  /** A figure and, in a column ending {@code _se}, its standard error. */
  public Table<T> estimate(String column, String comment, Cell<T, Estimate> cell) {
    return number(column, comment, row -> requireNonNull(cell.of(row)).value())
        .number(
            column + "_se",
            "The standard error of " + column,
            row -> requireNonNull(cell.of(row)).standardError());
  }

  public Table<T> flag(String column, String comment, Cell<T, Boolean> cell) {
    return add(column, DataTypes.BooleanType, comment, (row, stamp) -> cell.of(row));
  }

  public Table<T> date(String column, String comment, Cell<T, LocalDate> cell) {
    return add(column, DataTypes.DateType, comment, (row, stamp) -> cell.of(row));
  }

  /**
   * The columns {@code STEM_at}, an instant, and {@code STEM_date} and {@code STEM_time} on the
   * clinic's clock.
   */
  public Table<T> moment(String stem, String comment, Cell<T, ZonedDateTime> cell) {
    return moment(stem, comment, cell, row -> true);
  }

  /** The same, for rows whose time of day may be unknown. */
  public Table<T> moment(
      String stem, String comment, Cell<T, ZonedDateTime> cell, Cell<T, Boolean> timed) {
    return instant(stem + "_at", comment, cell)
        .add(
            stem + "_date",
            DataTypes.DateType,
            "The local date of " + stem + "_at",
            (row, stamp) -> local(cell.of(row), stamp).map(ZonedDateTime::toLocalDate).orElse(null))
        .add(
            stem + "_time",
            DataTypes.StringType,
            "The local time of " + stem + "_at, as HH:MM",
            (row, stamp) ->
                local(cell.of(row), stamp)
                    .filter(time -> Objects.equals(timed.of(row), true))
                    .map(time -> CLOCK_TIMES.get(60 * time.getHour() + time.getMinute()))
                    .orElse(null));
  }

  public Table<T> instant(String column, String comment, Cell<T, ZonedDateTime> cell) {
    return add(
        column,
        DataTypes.TimestampType,
        comment,
        (row, stamp) ->
            Optional.ofNullable(cell.of(row)).map(ZonedDateTime::toInstant).orElse(null));
  }

  private static Optional<ZonedDateTime> local(@Nullable ZonedDateTime time, RunStamp stamp) {
    return Optional.ofNullable(time).map(known -> known.withZoneSameInstant(stamp.zone()));
  }

  /** Adds columns that several tables share. */
  public Table<T> with(UnaryOperator<Table<T>> columns) {
    return columns.apply(this);
  }

  public StructType schema() {
    return DataTypes.createStructType(fields)
        .add("run_id", DataTypes.StringType, true, "The run that wrote the row")
        .add("run_date", DataTypes.DateType, true, "That run's date");
  }

  public Row row(T value, RunStamp stamp) {
    @Nullable Object[] values = new Object[cells.size() + 2];
    for (int c = 0; c < cells.size(); c++) {
      values[c] = cells.get(c).of(value, stamp);
    }
    values[cells.size()] = stamp.runId();
    values[cells.size() + 1] = stamp.runDate();
    return RowFactory.create(values);
  }

  public Rows rows(JavaRDD<T> values, RunStamp stamp) {
    return new Rows(this, values.map(value -> row(value, stamp)));
  }

  /** For values that the driver holds. */
  public Rows rows(JavaSparkContext spark, List<T> values, RunStamp stamp) {
    return new Rows(
        this,
        values.isEmpty()
            ? spark.emptyRDD()
            : spark.parallelize(values.stream().map(value -> row(value, stamp)).toList(), 1));
  }
}
