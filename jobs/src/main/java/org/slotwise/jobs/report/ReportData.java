package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructType;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/**
 * What the morning report shows, taken from the very rows that are published. The page holds a
 * bounded summary and one line for each practitioner; their weeks are in files that load when asked
 * for.
 */
final class ReportData {
  static final int MOST_ROWS = 200;
  private static final int MOST_SESSIONS = 10;
  private static final int PRACTITIONERS_A_FILE = 20;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  /** One of a practitioner's lines, and the page's list that it belongs in. */
  record Detail(String practitionerId, String list, Object line) {}

  private interface Key<T, K> extends Function<T, K>, Serializable {}

  /** In rising order of a key, and then of the text, so that ties fall alike in every run. */
  private record By<T, K extends Comparable<K>>(Key<T, K> key)
      implements Comparator<T>, Serializable {
    @Override
    public int compare(T a, T b) {
      int order = key.apply(a).compareTo(key.apply(b));
      return order != 0 ? order : a.toString().compareTo(b.toString());
    }
  }

  private final Map<String, Rows> tables;
  private final Settings settings;

  ReportData(List<Rows> rows, Settings settings) {
    tables = rows.stream().collect(Collectors.toMap(table -> table.table().name(), table -> table));
    this.settings = settings;
  }

  private JavaRDD<Cells> rows(Table<?> table) {
    StructType schema = table.schema();
    return requireNonNull(tables.get(table.name())).rdd().map(row -> new Cells(row, schema));
  }

  private static <K extends Comparable<K>> List<Map<String, Object>> first(
      JavaRDD<Cells> rows, Key<Cells, K> key) {
    return rows.takeOrdered(MOST_ROWS, new By<>(key)).stream().map(Cells::whole).toList();
  }

  Map<String, Object> summary(List<String> practitioners) {
    Map<String, Object> data = new LinkedHashMap<>();
    JavaRDD<PageLine.Forecast> forecasts =
        rows(SessionTables.SESSION_FORECAST).map(PageLine.Forecast::of);
    data.put(
        "overruns",
        forecasts.takeOrdered(MOST_SESSIONS, new By<>(session -> -session.overrunProbability())));
    data.putAll(
        LoopTables.page(
            rows(LoopTables.OUTREACH), rows(LoopTables.EFFECT), rows(LoopTables.UPTAKE), settings));
    data.put(
        "displaced",
        settings.inputs().sources().containsKey(Input.CLOSURES)
            ? first(rows(DisplacedBookings.TABLE), row -> row.text("starts_at"))
            : List.of());
    data.put(
        "spread",
        new TreeMap<>(
            forecasts
                .flatMap(
                    session ->
                        List.of(
                                "mean_wait_minutes " + bin(session.meanWaitMinutes()),
                                "mean_overtime_minutes " + bin(session.meanOvertimeMinutes()))
                            .iterator())
                .countByValue()));
    data.put(
        "reasons",
        new TreeMap<>(
            rows(Unbooked.TABLE)
                .map(
                    row ->
                        row.text("reason_code").equals("rejected_row")
                            ? "Its row could not be read."
                            : row.text("reason"))
                .countByValue()));
    data.put("fairness", first(rows(Fairness.TABLE), row -> -row.count("patients")));
    data.put(
        "model_calibration",
        first(rows(ModelTables.MODEL_CALIBRATION), row -> row.number("predicted")));
    data.put("model_metrics", first(rows(ModelTables.MODEL_METRICS), row -> row.text("period")));
    data.put(
        "slotRules",
        first(
            rows(ModelTables.MODEL_RULES)
                .filter(row -> row.numberOrNull("slot_difference") != null),
            row -> -row.number("slot_difference")));
    data.put("lists", first(rows(OutlookTable.TABLE), OutlookTable.Trouble::of));
    data.put(
        "breaches",
        first(
            rows(Breaches.TABLE),
            row -> (row.flag("urgent") ? "0" : "1") + (1_000_000 - row.count("days_late"))));
    data.put("kept", first(rows(KeptSlotTable.TABLE), row -> -row.count("unused")));
    data.putAll(desk());
    data.put("mostRows", MOST_ROWS);
    data.put("practitioners", practitioners);
    data.put("perFile", PRACTITIONERS_A_FILE);
    return data;
  }

  /** The desk's lists, each with what can least wait first. */
  private Map<String, Object> desk() {
    String lastDay = settings.planner().until().toString();
    return new TreeMap<>(
        Map.of(
            "offers",
            first(
                rows(PatientTables.APPOINTMENTS),
                row ->
                    (row.flag("urgent")
                            ? "0"
                            : row.textOrNull("replaces_appointment_id") != null
                                ? "1"
                                : requireNonNullElse(row.countOrNull("days_late"), 0L) > 0
                                    ? "2"
                                    : "3")
                        + row.text("starts_at")),
            "sooner",
            first(
                rows(SoonerOffers.TABLE),
                row -> (row.flag("urgent") ? "0" : "1") + row.text("starts_at")),
            "changes",
            first(
                rows(PlanChanges.TABLE)
                    .filter(row -> row.text("change").matches("moved|withdrawn")),
                row -> row.text("previous_starts_at")),
            "chores",
            first(
                rows(Unbooked.TABLE).filter(row -> chore(row, lastDay) >= 0),
                row -> chore(row, lastDay)),
            "standby",
            first(
                rows(LoopTables.STANDBY),
                row ->
                    row.text("starts_at") + row.text("session_id") + (1000 + row.count("rank")))));
  }

  /** How soon an unbooked request needs a clerk, from 0. It is negative if it can simply wait. */
  private static int chore(Cells row, String lastDay) {
    String code = row.text("reason_code");
    if (Unbooked.settled(code).isPresent()) {
      return 3;
    }
    if (row.flag("urgent") || code.equals(Unbooked.MUST_MOVE)) {
      return 0;
    }
    if (Stream.of("latest_date", "target_date")
        .map(row::textOrNull)
        .anyMatch(day -> day != null && day.compareTo(lastDay) <= 0)) {
      return 1;
    }
    return row.flag("needs_review")
            || row.textOrNull("doubt") != null
            || code.matches("rejected_row|earlier_visit_not_found")
        ? 2
        : -1;
  }

  /** The start of a five-minute bar. The last takes everything from two hours up. */
  private static int bin(double minutes) {
    return 5 * (int) Math.min(24, minutes / 5);
  }

  /** Each numbered file's script, which hands its practitioners' rows to the page. */
  JavaPairRDD<Integer, String> details(
      JavaSparkContext spark, List<String> practitioners, JavaRDD<Detail> unpublished) {
    HashMap<String, Integer> numbers = new HashMap<>();
    practitioners.forEach(id -> numbers.put(id, numbers.size()));
    Broadcast<HashMap<String, Integer>> numberOf = spark.broadcast(numbers);
    JavaPairRDD<Integer, String> lines =
        unpublished
            .union(details(SessionTables.SESSION_FORECAST, PageLine.Forecast::of))
            .union(details(PatientTables.BOOKED_RISK, PageLine.Booking::of))
            .union(details(SessionTables.SESSIONS, PageLine.Session::of))
            .union(details(PatientTables.APPOINTMENTS, PageLine.Proposal::of))
            .filter(detail -> numberOf.value().containsKey(detail.practitionerId()))
            .mapToPair(
                detail -> {
                  int number = requireNonNull(numberOf.value().get(detail.practitionerId()));
                  return new Tuple2<>(
                      number / PRACTITIONERS_A_FILE,
                      json(List.of(number, detail.list(), detail.line())));
                });
    return Packed.grouped(
            lines.map(line -> line), line -> line._1().toString(), 1 + practitioners.size() / 100)
        .mapToPair(
            file ->
                new Tuple2<>(
                    file.get(0)._1(),
                    file.stream()
                        .map(Tuple2::_2)
                        .sorted()
                        .collect(Collectors.joining(",\n", "receive([\n", "]);\n"))));
  }

  private JavaRDD<Detail> details(Table<?> table, Key<Cells, PageLine> reader) {
    String list = table.name();
    String until = settings.planner().until().toString();
    return rows(table)
        .map(row -> reader.apply(row))
        .filter(
            line ->
                line.practitionerId() != null
                    && line.startsTime() != null
                    && line.startsDate().compareTo(until) <= 0)
        .map(line -> new Detail(requireNonNull(line.practitionerId()), list, line));
  }

  /** JSON that is safe inside a script element, whatever text it holds. */
  static String json(Object value) throws JsonProcessingException {
    return JSON.writeValueAsString(value)
        .replace("<", "\\u003c")
        .replace("\u2028", "\\u2028")
        .replace("\u2029", "\\u2029");
  }
}
