package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.summary.RunSummary;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.NightTables;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Warehouse;

/** Writes {@code reports/RUN_DATE/index.html}, which needs no network and no server. */
public final class MorningReport {

  private static final String CHARTS = "echarts-5.3.1.js";

  private MorningReport() {}

  /**
   * Gives the page's path. The page is replaced last, and reads only its own run's folder.
   *
   * @param runs the ledger's row for this run, and then those for earlier dates, the latest first
   * @param planners the rows of the latest {@code policy_summary}, if there is one
   */
  public static String write(
      Warehouse warehouse,
      RunSummary summary,
      NightTables tables,
      RunStamp run,
      List<Row> runs,
      List<Row> planners)
      throws IOException {
    String folder = "reports/" + run.runDate();
    NightResults night = summary.night();
    Shelves shelves = Shelves.of(tables.directory(), NightTables.requests(night));
    List<PageFiles.Written> files =
        PageFiles.write(
            warehouse,
            warehouse.path(folder + "/" + run.runId()).toString(),
            night,
            tables,
            shelves);
    Map<String, Object> page = PageSummary.ofTheRun(summary, run, runs, planners);
    page.putAll(PageSummary.ofTheFiles(shelves, files));
    page.putAll(PageSummary.ofTheTables(tables.rows()));
    page.put(
        "futures",
        night.settings().forecast().weeks() == 0
            ? List.of()
            : FutureChart.index(night.foresight().lists(), shelves.numbers()));
    writeCharts(warehouse, run.runDate().toString());
    String html =
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace("/*SCRIPT*/", script())
            .replace("/*DATA*/", Piece.safeJson(page));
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
        List.of(
            "parts",
            "files",
            "address",
            "desk",
            "patient",
            "calendar",
            "futures",
            "manager",
            "analyst",
            "page")) {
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
