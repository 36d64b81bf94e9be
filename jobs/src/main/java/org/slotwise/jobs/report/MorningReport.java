package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.Stamping;
import org.slotwise.jobs.warehouse.Warehouse;
import org.slotwise.planning.Schedule;
import scala.Tuple2;

/** Writes {@code reports/RUN_DATE/index.html}, which needs no network and no server. */
public final class MorningReport {
  private static final int HEAT_MAP_REQUESTS = 30;

  private MorningReport() {}

  /**
   * Gives the page's path. The page is replaced last, and reads only its own run's folder.
   *
   * @param planners the rows of the latest {@code policy_summary}, if there is one
   */
  public static String write(
      Warehouse warehouse, RunSummary summary, List<Rows> rows, Stamping run, List<Row> planners)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(warehouse.spark().sparkContext());
    String folder = "reports/" + run.runDate();
    List<String> practitioners =
        summary.night().extract().calendars().stream().map(Calendar::practitionerId).toList();
    ReportData data = new ReportData(rows, summary.night().settings());

    Broadcast<ShowModel> model = summary.night().prediction().shared();
    JavaPairRDD<String, LinkedHashMap<String, Object>> heatMaps =
        summary
            .night()
            .planning()
            .teams()
            .flatMapToPair(
                team -> {
                  Map<String, Candidate> candidates = team.team().byRequest();
                  return team.members().stream()
                      .map(
                          member ->
                              new Tuple2<>(
                                  member.practice().id(),
                                  heatMap(member, candidates, model.value())))
                      .iterator();
                });
    String details = warehouse.path(folder + "/" + run.runId()).toString();
    SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
    data.details(spark, practitioners, heatMaps)
        .foreach(
            file -> {
              Path path = new Path(details, file._1() + ".js");
              try (OutputStream out =
                  Locations.withoutChecksums(path.getFileSystem(hadoop.value()))
                      .create(path, true)) {
                out.write(file._2().getBytes(StandardCharsets.UTF_8));
              }
            });

    Map<String, Object> page = data.summary(practitioners);
    page.put(
        "run",
        ReportData.plain(RunSummary.RUNS.row(summary, run), RunSummary.RUNS.schema(), List.of()));
    page.put("problems", summary.night().extract().warnings(summary.night().settings()));
    page.put(
        "planners",
        planners.stream().map(row -> ReportData.plain(row, row.schema(), List.of())).toList());
    warehouse.write(
        folder + "/echarts.min.js",
        resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js")
            .getBytes(StandardCharsets.UTF_8));
    String html =
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace(
                "/*SCRIPT*/",
                resource("parts.js") + resource("practitioner.js") + resource("page.js"))
            .replace("/*DATA*/", ReportData.json(page));
    warehouse.write(folder + "/index.html", html.getBytes(StandardCharsets.UTF_8));
    for (String name : warehouse.list(folder)) {
      if (name.matches("\\d{8}T.*") && name.compareTo(run.runId()) < 0) {
        warehouse.files().delete(warehouse.path(folder + "/" + name), true);
      }
    }
    return Locations.shown(warehouse.path(folder + "/index.html"));
  }

  /**
   * The longest waiting of the first week's shortlist, in that week's free slots, as percentages.
   */
  private static LinkedHashMap<String, Object> heatMap(
      PlannedTeam.Member member, Map<String, Candidate> candidates, ShowModel model) {
    Optional<Schedule.Week> week =
        member.schedule().weeks().stream()
            .filter(one -> !one.plan().shortlist().isEmpty())
            .findFirst();
    List<Slot> slots = week.map(Schedule.Week::freeSlots).orElse(List.of());
    List<Request> requests =
        week.stream()
            .flatMap(one -> one.plan().shortlist().stream())
            .limit(HEAT_MAP_REQUESTS)
            .toList();
    LinkedHashMap<String, Object> map = new LinkedHashMap<>();
    map.put(
        "slots", slots.stream().map(slot -> slot.start().toLocalDateTime().toString()).toList());
    map.put("requests", requests.stream().map(Request::id).toList());
    map.put(
        "percent",
        requests.stream()
            .map(
                request ->
                    requireNonNull(candidates.get(request.id()))
                        .showProbabilities(model, member.practice().id()))
            .map(
                show ->
                    slots.stream()
                        .mapToInt(slot -> (int) Math.round(100 * show.applyAsDouble(slot.start())))
                        .toArray())
            .toList());
    return map;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(MorningReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
