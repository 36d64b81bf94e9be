package org.slotwise.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** The report in headless Chromium, and the notebooks in Jupyter. */
@Tag("external")
class ReadersIT {
  private static TestClinic clinic;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    clinic =
        AwkwardNames.clinic(folder)
            .set(
                "simulation.weeks=3",
                "simulation.replications=2",
                "simulation.planners=[first-available, weekly]");
    clinic.command("simulate").succeeded();
    clinic.command("run").succeeded();
    // As in every folder but the latest, the page must find the shared chart library.
    Files.delete(clinic.path("warehouse/reports/2026-03-09/echarts-5.3.1.js"));
  }

  @Test
  void theReportShowsTheTablesFiguresAndTreatsNamesAsText() throws Exception {
    Slotwise.Result browser =
        open(clinic.warehouse().resolve("reports/2026-03-09/index.html"), "#practitioner=%3D1%2B1");
    String page = browser.out().replaceAll("(?s)<script.*?</script>", "");
    String text = StringEscapeUtils.unescapeHtml4(page.replaceAll("<[^>]*>", ""));
    Map<String, String> run = clinic.export("runs").get(0);
    Map<String, String> overrun =
        clinic.export("session_forecast").stream()
            .max(Comparator.comparing(row -> Double.valueOf(row.get("overrun_probability"))))
            .orElseThrow();
    Map<String, String> call =
        clinic.export("outreach").stream()
            .filter(row -> row.get("rank").equals("1"))
            .findFirst()
            .orElseThrow();

    assertThat(browser.err()).doesNotContain("Uncaught");
    assertThat(page)
        .contains("<title>Slotwise morning report 2026-03-09</title>")
        .doesNotContain("<img");
    assertThat(page.split("<svg ")).hasSize(7);
    assertThat(text)
        .contains(
            "Appointments proposed" + run.get("booked"),
            String.format(Locale.ROOT, "Net value%,.0f", Double.valueOf(run.get("net_value"))),
            String.format(
                Locale.ROOT,
                "most likely to overrun: %.0f%%",
                100 * Double.parseDouble(overrun.get("overrun_probability")) + 1e-9),
            "ComesWhy" + call.get("patient_id"),
            run.get("breaches") + " of the " + run.get("with_target") + " requests with a target",
            "distance in km",
            clinic.export("list_outlook").stream()
                .filter(row -> row.get("practitioner_id").equals("../x"))
                .findFirst()
                .orElseThrow()
                .get("advice"),
            "Group <img src=x",
            "From the simulation of")
        .doesNotContain("distance_km", "undefined", "NaN");
    assertThat(page.split("class=\"entry risk\\d proposed\""))
        .hasSize(
            1
                + (int)
                    clinic.export("appointments").stream()
                        .filter(row -> row.get("practitioner_id").equals("'=1+1"))
                        .count());
  }

  @Test
  void axeFindsNothingWrongForAnyReader() throws Exception {
    Path report = clinic.warehouse().resolve("reports/2026-03-09/index.html");
    try (InputStream axe = ReadersIT.class.getResourceAsStream("/axe.min.js")) {
      Files.copy(axe, report.resolveSibling("axe.js"));
    }
    String audit =
        """
        <script src="axe.js"></script>
        <script>
        addEventListener('load', async () => {
          const found = [];
          for (const tab of document.querySelectorAll('nav a')) {
            tab.click();
            await new Promise(done => setTimeout(done, 500));
            const { violations, passes } = await axe.run();
            found.push(`${tab.text}: ${passes.length > 20} [${violations.map(one => one.id + ' ' + one.nodes[0].target)}]`);
          }
          document.title = found.join('; ');
        });
        </script>
        """;
    Path audited =
        Files.writeString(
            report.resolveSibling("audited.html"),
            Files.readString(report).replace("</body>", audit + "</body>"));

    assertThat(StringUtils.substringBetween(open(audited, "").out(), "<title>", "</title>"))
        .isEqualTo("For the desk: true []; For the manager: true []; For the analyst: true []");
  }

  private static Slotwise.Result open(Path page, String view) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-first-run",
                "--enable-logging=stderr",
                "--user-data-dir=" + clinic.path("profile"),
                "--window-size=1280,900",
                "--virtual-time-budget=60000",
                "--dump-dom",
                page.toUri() + view));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    return Programs.run(clinic.warehouse(), Map.of(), command).succeeded();
  }

  @Test
  void theNotebooksRun() throws Exception {
    // One table is left for a notebook to export by itself.
    for (String table :
        List.of(
            "appointments",
            "session_forecast",
            "unbooked",
            "model_metrics",
            "model_calibration",
            "policy_summary",
            "policy_weeks")) {
      clinic.file(
          "exports/" + table + ".csv",
          Slotwise.run("export", table, "--warehouse", clinic.warehouse()).succeeded().out());
    }
    for (String notebook : List.of("plan", "model", "policy")) {
      String executed =
          Programs.run(
                  Slotwise.HOME.resolve("notebooks"),
                  Map.of(
                      "SLOTWISE_EXPORTS",
                      clinic.path("exports").toString(),
                      "SLOTWISE_WAREHOUSE",
                      clinic.warehouse().toString(),
                      "PYTHONDONTWRITEBYTECODE",
                      "1"),
                  List.of(
                      "jupyter-nbconvert",
                      "--to",
                      "notebook",
                      "--execute",
                      "--stdout",
                      notebook + ".ipynb"))
              .succeeded()
              .out();
      assertThat(executed).as(notebook).contains("image/png");
    }
  }
}
