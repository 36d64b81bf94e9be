package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Rows;

/** All that tonight's tables say of one patient. */
public final class PatientRows {
  /** The tables, and the columns that are read from each. */
  public enum From {
    REQUESTS(
        "request_id state listed from_list doubt practitioner_id pool requested_date urgent"
            + " priority priority_written target_date latest_date visit_type appointment_type"
            + " appointment_type_written minutes series_visits site resources closed_date details"
            + " after_request"),
    REQUEST_TIMES(
        "request_id starts_at starts_date starts_time status appointment_id practitioner_id"
            + " replaced"),
    APPOINTMENTS(
        "request_id practitioner_id starts_at starts_date starts_time minutes site resources why"
            + " show_probability overbooked series_visit replaces_appointment_id needs_review"
            + " days_late doubt hold_ended urgent"),
    SOONER_OFFERS(
        "request_id appointment_id practitioner_id starts_at starts_date starts_time ends_at"
            + " booked_for_date site resources why urgent"),
    UNBOOKED(
        "request_id reason reason_code urgent needs_review doubt hold_ended accepted_at"
            + " accepted_date accepted_time accepted_practitioner_id"),
    BREACHES(
        "request_id state practitioner_id appointment_id starts_at starts_date days_late urgent"),
    REQUEST_FORECAST("request_id likely_date early_date late_date chance_late no_date_code"),
    BOOKED_RISK(
        "appointment_id practitioner_id starts_at starts_date starts_time minutes site"
            + " show_probability risk_factors appointment_type_written visit_type details"),
    DISPLACED_BOOKINGS(
        "appointment_id request_id practitioner_id starts_at starts_date starts_time reason"
            + " rebooked replacement_practitioner_id replacement_date replacement_time"
            + " first_listed_date"),
    PLAN_CHANGES(
        "request_id change cause practitioner_id starts_date starts_time previous_practitioner_id"
            + " previous_starts_at"),
    OUTREACH("rank appointment_id practitioner_id starts_at starts_date starts_time why"),
    STANDBY(
        "request_id session_id rank practitioner_id starts_at starts_date starts_time times minutes"
            + " why proposed_date");

    private final String columns;

    From(String columns) {
      this.columns = columns;
    }
  }

  private record Line(String patient, From from, List<@Nullable Object> values)
      implements Serializable {}

  private final String patient;
  private final Map<From, List<Cells>> rows = new EnumMap<>(From.class);
  private final Map<From, Map<String, List<Cells>>> byRequest = new EnumMap<>(From.class);

  private final Map<From, Map<Instant, List<Cells>>> byStart = new EnumMap<>(From.class);

  private PatientRows(List<Line> lines, Map<From, StructType> schemas) {
    patient = lines.get(0).patient();
    for (Line line : lines) {
      rows.computeIfAbsent(line.from(), none -> new ArrayList<>(1))
          .add(
              new Cells(
                  RowFactory.create(line.values().toArray()),
                  requireNonNull(schemas.get(line.from()))));
    }
    // A shuffle gives them in no fixed order.
    Comparator<Cells> inOrder =
        Comparator.comparing(
                (Cells row) -> row.has("starts_at") ? row.instantOrNull("starts_at") : null,
                Comparator.nullsLast(Comparator.<Instant>naturalOrder()))
            .thenComparing(Cells::toString);
    rows.values().forEach(own -> own.sort(inOrder));
  }

  /** Brings the published rows together, on the executors. Controls are left out of the calls. */
  public static JavaRDD<PatientRows> of(List<Rows> tables, int partitions) {
    EnumMap<From, StructType> schemas = new EnumMap<>(From.class);
    List<JavaRDD<Line>> parts = new ArrayList<>();
    for (From from : From.values()) {
      Rows table = Rows.named(tables, Words.underscored(from));
      StructType whole = table.table().schema();
      int[] kept = Stream.of(from.columns.split(" ")).mapToInt(whole::fieldIndex).toArray();
      List<String> names = List.of(whole.fieldNames());
      int[] ids =
          Stream.of("patient_id", "request_id", "appointment_id")
              .mapToInt(names::indexOf)
              .toArray();
      StructType schema = new StructType();
      for (int column : kept) {
        schema = schema.add(names.get(column), whole.fields()[column].dataType());
      }
      schemas.put(from, schema);
      int arm = names.indexOf("arm");
      parts.add(
          table
              .rdd()
              .filter(row -> arm < 0 || !Call.CONTROL.equals(row.get(arm)))
              .map(row -> new Line(key(row, ids), from, values(row, kept))));
    }
    JavaRDD<Line> lines = parts.stream().reduce(JavaRDD::union).orElseThrow().coalesce(partitions);
    return Packed.grouped(lines, Line::patient, partitions)
        .map(own -> new PatientRows(own, schemas));
  }

  private static List<@Nullable Object> values(Row row, int[] columns) {
    List<@Nullable Object> values = new ArrayList<>(columns.length);
    for (int column : columns) {
      values.add(row.get(column));
    }
    return values;
  }

  /**
   * Rows that name no patient stay with their request or booking, under a name that starts with a
   * space.
   */
  private static String key(Row row, int[] ids) {
    for (int id = 0; id < ids.length; id++) {
      if (ids[id] >= 0 && row.get(ids[id]) instanceof String text) {
        return id == 0 ? text : Memory.nobody(text);
      }
    }
    return " " + row;
  }

  /** What the rows were grouped by. */
  public String key() {
    return patient;
  }

  /** As published. Null for rows that name nobody. */
  public @Nullable String patientId() {
    return patient.startsWith(" ") ? null : patient;
  }

  /** In order of time, where the table has one. */
  public List<Cells> all(From table) {
    return rows.getOrDefault(table, List.of());
  }

  public List<Cells> all(From table, @Nullable String requestId) {
    return byRequest
        .computeIfAbsent(
            table,
            none ->
                all(table).stream()
                    .collect(
                        Collectors.groupingBy(
                            row -> Objects.toString(row.textOrNull("request_id"), ""))))
        .getOrDefault(Objects.toString(requestId, " "), List.of());
  }

  public Optional<Cells> first(From table, @Nullable String requestId) {
    return all(table, requestId).stream().findFirst();
  }

  /** Every request that has a record or could not be read, in order of id. */
  public SortedSet<String> requestIds() {
    SortedSet<String> ids = new TreeSet<>();
    for (From table : List.of(From.REQUESTS, From.UNBOOKED, From.APPOINTMENTS, From.BREACHES)) {
      all(table).forEach(row -> ids.add(row.text("request_id")));
    }
    return ids;
  }

  /**
   * A table's row about the same booking as another row. A booking with two practitioners has a row
   * for each, and its request's record names only one of them.
   */
  public Optional<Cells> about(From table, Cells booking) {

    String id = booking.textOrNull("appointment_id");
    String practitioner = booking.textOrNull("practitioner_id");
    return byStart
        .computeIfAbsent(
            table,
            none ->
                all(table).stream().collect(Collectors.groupingBy(row -> row.instant("starts_at"))))
        .getOrDefault(booking.instant("starts_at"), List.of())
        .stream()
        .filter(
            row ->
                Objects.equals(id, row.textOrNull("appointment_id"))
                    && (table == From.REQUEST_TIMES
                        ? row.text("status").matches("booked|lost")
                        : Objects.equals(practitioner, row.textOrNull("practitioner_id"))))
        .findFirst();
  }

  /** The request that a booking answers. */
  public @Nullable String requestOf(Cells booking) {
    return about(From.REQUEST_TIMES, booking).map(time -> time.text("request_id")).orElse(null);
  }
}
