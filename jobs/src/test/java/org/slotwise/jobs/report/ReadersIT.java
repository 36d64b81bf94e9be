package org.slotwise.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  static void run(@TempDir Path folder) {
    clinic =
        AwkwardNames.clinic(folder)
            .set(
                "simulation.weeks=3",
                "simulation.replications=2",
                "simulation.planners=[first-available, weekly]");
    clinic.command("simulate").succeeded();
    clinic.command("run").succeeded();
  }

  @Test
  void theReportShowsTheTablesFiguresAndTreatsNamesAsText() throws Exception {
    Slotwise.Result browser =
        Programs.run(
                clinic.warehouse(),
                Map.of(),
                List.of(
                    "chromium",
                    "--headless",
                    "--no-sandbox",
                    "--disable-gpu",
                    "--disable-background-networking",
                    "--enable-logging=stderr",
                    "--user-data-dir=" + clinic.path("profile"),
                    "--virtual-time-budget=20000",
                    "--dump-dom",
                    clinic.warehouse().resolve("reports/2026-03-09/index.html").toUri()
                        + "#practitioner=%3D1%2B1"))
            .succeeded();
    String page = browser.out().replaceAll("(?s)<script.*?</script>", "");
    String text = StringEscapeUtils.unescapeHtml4(page.replaceAll("<[^>]*>", ""));
    Map<String, String> run = clinic.export("runs").get(0);
    Map<String, String> overrun =
        clinic.export("session_forecast").stream()
            .max(Comparator.comparing(row -> Double.valueOf(row.get("overrun_probability"))))
            .orElseThrow();
    Map<String, String> call =
        clinic.export("booked_risk").stream()
            .filter(row -> row.get("starts_date").compareTo("2026-03-12") <= 0)
            .min(Comparator.comparing(row -> Double.valueOf(row.get("show_probability"))))
            .orElseThrow();

    assertThat(browser.err()).doesNotContain("Uncaught");
    assertThat(page)
        .contains("<title>Slotwise morning report 2026-03-09</title>")
        .doesNotContain("<img");
    assertThat(page.split("<svg ")).hasSize(5);
    assertThat(text)
        .contains(
            "Appointments proposed" + run.get("booked"),
            String.format(Locale.ROOT, "Net value%,.0f", Double.valueOf(run.get("net_value"))),
            String.format(
                Locale.ROOT,
                "most likely to overrun: %.0f%%",
                100 * Double.parseDouble(overrun.get("overrun_probability")) + 1e-9),
            call.get("patient_id") + "",
            "Group <img src=x",
            "From the simulation of");
    assertThat(page.split("class=\"entry risk\\d proposed\""))
        .hasSize(
            1
                + (int)
                    clinic.export("appointments").stream()
                        .filter(row -> row.get("practitioner_id").equals("'=1+1"))
                        .count());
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
