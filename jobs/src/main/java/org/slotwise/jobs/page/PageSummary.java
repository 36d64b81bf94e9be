package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.Directory;
import org.slotwise.jobs.desk.Task;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.summary.NightTotals;
import org.slotwise.jobs.summary.RunSummary;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.SessionActuals;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import scala.Tuple2;

/** What the page itself holds. None of it names a patient, or grows with patients. */
final class PageSummary {
  private static final int MOST_GROUPS = 200;
  private static final List<String> SMALL_TABLES =
      List.of(
          "model_calibration", "model_metrics", "model_rules", "outreach_effect", "resource_weeks");

  private record MostPatients() implements Comparator<Cells>, Serializable {
    @Override
    public int compare(Cells one, Cells other) {
      int order = Long.compare(other.count("patients"), one.count("patients"));
      return order != 0 ? order : one.toString().compareTo(other.toString());
    }
  }

  private PageSummary() {}

  /** The run, the clinic's settings that the sentences need, and what the analyst is told. */
  static Map<String, Object> ofTheRun(
      RunSummary summary, RunStamp stamp, List<Row> runs, List<Row> planners) {
    List<Row> earlier = runs.subList(1, runs.size());
    NightResults night = summary.night();
    Settings settings = night.settings();
    Map<String, Object> page = new LinkedHashMap<>();
    page.put("run", new Cells(runs.get(0), runs.get(0).schema()).whole());
    page.put("saidBefore", saidBefore(earlier, settings.desk().day()));
    page.put("hashed", stamp.hidesPatients());
    page.put(
        "tasks",
        Stream.of(Task.values())
            .map(
                task ->
                    List.of(
                        Words.underscored(task),
                        task.title(),
                        task.instruction(),
                        task.timeHeading()))
            .toList());
    page.put("urgentWaiting", summary.totals().get(NightTotals.Count.URGENT_WAITING));
    page.put(
        "callsUntil",
        WorkingDays.after(settings.date(), settings.desk().workingDaysAhead()).toString());
    page.put("fee", settings.block("prices").get("follow_up").number());
    settings.block("prices").find("currency").ifPresent(code -> page.put("currency", code.text()));
    page.put(
        "keepsProposals",
        !earlier.isEmpty() && settings.block("planner").get("stability").get("enabled").flag());
    page.put(
        "inputs",
        night.extract().reports().stream()
            .map(
                input ->
                    List.of(
                        input.settings().input().key(),
                        input.tally().rows(),
                        input.tally().rejected(),
                        input.tally().setAside() - input.tally().rejected()))
            .toList());
    night
        .learnt()
        .live()
        .flatMap(PredictionScores::drift)
        .ifPresent(drift -> page.put("drift", drift));
    page.put("actuals", SessionActuals.weeks(night.foresight().actuals(), settings.zone()));
    page.put(
        "planners", planners.stream().map(row -> new Cells(row, row.schema()).whole()).toList());
    return page;
  }

  /** The notes of the last working day's report. Nobody may have read a weekend's. */
  private static List<String> saidBefore(List<Row> earlier, LocalDate deskDay) {
    return earlier.stream()
        .map(run -> new Cells(run, run.schema()))
        .filter(run -> !run.has("desk_date") || !deskDay.equals(run.dateOrNull("desk_date")))
        .limit(1)
        .flatMap(run -> Stream.of("warnings", "desk_notes").filter(run::has).map(run::textOrNull))
        .filter(Objects::nonNull)
        .flatMap(String::lines)
        .toList();
  }

  /** Whom the page can show, and where their rows are. */
  static Map<String, Object> ofTheFiles(Shelves shelves, List<PageFiles.Written> files) {
    Map<String, Long> counts = new TreeMap<>();
    Map<String, SortedSet<String>> scopes = new TreeMap<>();
    for (PageFiles.Written file : files) {
      file.lists().forEach((list, count) -> counts.merge(list, count, Long::sum));
      file.scopes()
          .forEach(
              scope -> scopes.computeIfAbsent(scope, none -> new TreeSet<>()).add(file.file()));
    }
    Directory directory = shelves.directory();
    return new TreeMap<>(
        Map.of(
            "practitioners",
                directory.practitioners().stream()
                    .map(
                        id ->
                            Stream.concat(
                                    Stream.of(id),
                                    directory.of(id, null, List.of()).pools().stream())
                                .toList())
                    .toList(),
            "perFile", Shelves.PRACTITIONERS_A_FILE,
            "listFiles", shelves.practitionerFiles(),
            "patientFiles", shelves.patientFiles(),
            "large", shelves.large(),
            "counts", counts,
            "scopes", scopes));
  }

  /** The small tables whole, and sums over the large ones. */
  static Map<String, Object> ofTheTables(List<Rows> tables) {
    Map<String, List<Object>> small = new TreeMap<>();
    SMALL_TABLES.forEach(name -> small.put(name, new ArrayList<>()));
    SMALL_TABLES.stream()
        .map(name -> Rows.named(tables, name).cells().map(row -> new Tuple2<>(name, row.whole())))
        .reduce(JavaRDD::union)
        .orElseThrow()
        .coalesce(1)
        .collect()
        .forEach(row -> requireNonNull(small.get(row._1())).add(row._2()));
    Map<String, Object> page = new TreeMap<>(small);
    page.put(
        "fairness",
        Rows.named(tables, "fairness").cells().takeOrdered(MOST_GROUPS, new MostPatients()).stream()
            .map(Cells::whole)
            .toList());
    page.put(
        "sums",
        Rows.named(tables, "session_forecast")
            .cells()
            .flatMapToPair(row -> ofASession(row).iterator())
            .union(Rows.named(tables, "unbooked").cells().mapToPair(PageSummary::reason))
            .union(
                Rows.named(tables, "uptake")
                    .cells()
                    .mapToPair(
                        row -> one("uptake", row.text("practitioner_id"), row.text("result"))))
            .reduceByKeyLocally(Long::sum)
            .entrySet()
            .stream()
            .sorted(Comparator.comparing(sum -> sum.getKey().toString()))
            .map(
                sum ->
                    Stream.<Object>concat(sum.getKey().stream(), Stream.of(sum.getValue()))
                        .toList())
            .toList());
    return page;
  }

  private static Tuple2<List<String>, Long> one(String... key) {
    return new Tuple2<>(List.of(key), 1L);
  }

  private static List<Tuple2<List<String>, Long>> ofASession(Cells row) {
    double error = requireNonNullElse(row.numberOrNull("net_value_gain_se"), 0.0);
    return List.of(
        one("waits", bar(row.numberOrNull("mean_wait_minutes"))),
        one("overtimes", bar(row.numberOrNull("mean_overtime_minutes"))),
        new Tuple2<>(List.of("variance_in_thousandths"), Math.round(1000 * error * error)));
  }

  /** The start of a five-minute bar. The last takes everything from two hours up. */
  private static String bar(@Nullable Double minutes) {
    return Integer.toString(minutes == null ? 0 : 5 * (int) Math.min(24, minutes / 5));
  }

  /** Without the names that differ from one request to the next. */
  private static Tuple2<List<String>, Long> reason(Cells unbooked) {
    String code = unbooked.text("reason_code");
    if (SetAside.settled(code).isPresent()) {
      return one("settled", code);
    }
    return one(
        "reason",
        code.equals("rejected_row")
            ? "Its row could not be read."
            : unbooked.text("reason").replaceFirst("(?s)\\. It (waits for|needs|names) .*", "."));
  }
}
