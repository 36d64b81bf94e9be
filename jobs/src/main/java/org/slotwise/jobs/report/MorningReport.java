package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Warehouse;

/** Writes {@code reports/RUN_DATE/index.html}, which needs no network and no server. */
public final class MorningReport {

  private static final String CHARTS = "echarts-5.3.1.js";

  private MorningReport() {}

  /**
   * Gives the page's path. The page is replaced last, and reads only its own run's folder.
   *
   * @param planners the rows of the latest {@code policy_summary}, if there is one
   */
  public static String write(
      Warehouse warehouse, RunSummary summary, List<Rows> rows, RunStamp run, List<Row> planners)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(warehouse.spark().sparkContext());
    String folder = "reports/" + run.runDate();
    List<String> practitioners =
        summary.night().extract().calendars().stream().map(Calendar::practitionerId).toList();
    Settings settings = summary.night().settings();
    JavaRDD<ListForecast> lists = summary.night().foresight().lists();
    ReportData data = new ReportData(rows, settings);

    Broadcast<ShowModel> model = summary.night().prediction().shared();
    JavaRDD<ReportData.Detail> unpublished =
        summary
            .night()
            .planning()
            .teams()
            .flatMap(
                team -> {
                  Map<String, Candidate> candidates = team.team().byRequest();
                  return team.members().stream()
                      .flatMap(
                          member ->
                              Stream.concat(
                                  Stream.of(
                                      new ReportData.Detail(
                                          member.practice().id(),
                                          "heat",
                                          HeatMap.of(member, candidates, model.value()))),
                                  KeptSlotTable.slots(member).stream()
                                      .map(
                                          slot ->
                                              new ReportData.Detail(
                                                  member.practice().id(), "kept", slot))))
                      .iterator();
                });
    String details = warehouse.path(folder + "/" + run.runId()).toString();
    Broadcast<SerializableConfiguration> hadoop = warehouse.hadoopForTasks();
    data.details(
            spark,
            practitioners,
            unpublished.union(lists.flatMap(list -> FutureChart.of(list, settings).iterator())))
        .foreach(
            file -> {
              Path path = new Path(details, file._1() + ".js");
              try (OutputStream out =
                  Locations.withoutChecksums(path.getFileSystem(hadoop.value().value()))
                      .create(path, true)) {
                out.write(file._2().getBytes(StandardCharsets.UTF_8));
              } catch (FSError e) { // A full local disk. As an Error it would end the executor.
                throw new IOException(e.getCause());
              }
            });

    Map<String, Object> page = data.summary(practitioners);
    page.put("run", new Cells(RunSummary.RUNS.row(summary, run), RunSummary.RUNS.schema()).whole());
    page.put("problems", summary.night().extract().warnings(settings));
    page.put(
        "futures",
        settings.forecast().weeks() == 0 ? List.of() : FutureChart.index(lists, practitioners));
    page.put(
        "actuals", SessionActuals.weeks(summary.night().foresight().actuals(), settings.zone()));
    page.put(
        "planners", planners.stream().map(row -> new Cells(row, row.schema()).whole()).toList());
    writeCharts(warehouse, run.runDate().toString());
    String html =
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace("/*SCRIPT*/", script())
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
   * The chart library is a megabyte, so the pages share one copy. It lies outside {@code reports},
   * which scripts list to find the dates. Only the latest date's folder has its own too, so that it
   * can be handed to the desk by itself.
   */
  private static void writeCharts(Warehouse warehouse, String date) throws IOException {
    byte[] library =
        resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js")
            .getBytes(StandardCharsets.UTF_8);
    List<String> others =
        warehouse.list("reports").stream()
            .filter(name -> name.matches("\\d{4}-\\d\\d-\\d\\d") && !name.equals(date))
            .toList();
    warehouse.write("_charts/" + CHARTS, library);
    if (others.isEmpty() || others.get(others.size() - 1).compareTo(date) < 0) {
      warehouse.write("reports/" + date + "/" + CHARTS, library);
      for (String earlier : others.subList(Math.max(0, others.size() - 3), others.size())) {
        warehouse.files().delete(warehouse.path("reports/" + earlier + "/" + CHARTS), false);
      }
    }
  }

  private static String script() throws IOException {
    StringBuilder script = new StringBuilder();
    for (String part :
        List.of("parts", "practitioner", "desk", "futures", "manager", "analyst", "page")) {
      script.append(resource(part + ".js"));
    }
    return script.toString();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(MorningReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
