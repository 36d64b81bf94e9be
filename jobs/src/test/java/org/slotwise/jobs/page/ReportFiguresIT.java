package org.slotwise.jobs.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slotwise.jobs.page.ReportIT.page;
import static org.slotwise.jobs.page.ReportIT.practitioner;
import static org.slotwise.jobs.page.ReportIT.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.tables.AwkwardNames;

/** The report's figures, verdicts and notes, in a browser. */
@Tag("external")
class ReportFiguresIT {
  private static Browser browser;

  @BeforeAll
  static void open(@TempDir Path folder) {
    browser = new Browser(folder);
  }

  @AfterAll
  static void close() {
    browser.close();
  }

  @Test
  void theManagerAndTheAnalystGetTheTablesFigures() throws IOException {
    TestClinic sample = AwkwardNames.published();
    Map<String, String> run = sample.export("runs").get(0);
    BiFunction<String, String, String> figure =
        (format, column) -> String.format(Locale.ROOT, format, Double.valueOf(run.get(column)));
    assertThat(browser.open(page(sample), "reader", "manager").text("main"))
        .contains(
            "Appointments proposed " + run.get("booked"),
            figure.apply("Net value €%,.0f", "net_value"),
            figure.apply("from %.1f", "baseline_mean_wait_minutes")
                + figure.apply(" to %.1f minutes", "mean_wait_minutes"),
            "In all " + run.get("left_waiting"),
            run.get("breaches") + " of the " + run.get("with_target") + " requests with a target",
            sample.export("list_outlook").stream()
                .filter(row -> practitioner(row).equals("../x"))
                .findFirst()
                .orElseThrow()
                .get("advice"),
            "Group <img src=x",
            "From the simulation of");
    assertThat(browser.texts("[role=img]")).hasSize(4);
    assertThat(browser.texts("img")).isEmpty();
    assertThat(
            browser.ask(
                """
                Object.assign(run, { net_value: 900, baseline_net_value: 1000, expected_revenue: 1250, baseline_expected_revenue: 1200 });
                const costlier = verdict();
                Object.assign(run, { expected_revenue: 1080, booked: 10, baseline_booked: 12 });
                arguments[0]([costlier, verdict()]);
                """))
        .satisfiesExactly(
            costlier ->
                assertThat(costlier)
                    .contains(
                        "worth €100 less",
                        "because its waiting, idle time and overtime cost €150 more, which its €50"
                            + " of further fees do not make up for"),
            cheaper ->
                assertThat(cheaper)
                    .contains(
                        "because its fees are €120 lower, and it proposes 2 appointments fewer,"
                            + " which the €20 that it saves in waiting and overtime does not make"
                            + " up for"));

    Map<String, String> held =
        sample.export("model_metrics").stream()
            .filter(row -> row.get("chosen").equals("true") && row.get("period").equals("hold-out"))
            .findFirst()
            .orElseThrow();
    double came = Double.parseDouble(held.get("actual"));
    assertThat(browser.open(page(sample), "reader", "analyst").reload().text("main"))
        .contains(
            "It beats the base rate",
            String.format(
                Locale.ROOT,
                "(lower is better) %.3f %.3f",
                Double.valueOf(held.get("brier")),
                came * (1 - came)),
            figure.apply("visits %,.0f 0 ", "visits"))
        .doesNotContain("undefined", "NaN");
    assertThat(browser.texts("[role=img]")).hasSize(2);
  }

  @Test
  void aSecondNightFoldsWhatWasSaidBeforeAndGivesLiveScoresAndDrift(@TempDir Path folder) {
    Function<String, String[]> visits =
        status ->
            rows(
                "appointment_id,patient_id,practitioner_id,starts_at,status",
                200,
                n ->
                    "a"
                        + n
                        + ",q"
                        + n
                        + ",cy,"
                        + (n < 100
                            ? "2026-03-02 09:00," + (n < 10 ? "no_show" : "attended")
                            : "2026-03-10 09:00," + status));
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "planner.name=first-available",
                "inputs.max_rejected_share=1",
                "evaluation.scenarios=100")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,pool",
                "ana,Fri,09:00,10:00,30,eyes",
                "bo,Fri,09:00,10:00,30,eyes",
                "cy,Fri,09:00,10:00,30,")
            .requests(
                "request_id,patient_id,pool,requested_at,urgent,earliest_date",
                "r1,p1,eyes,2026-02-01,yes,2027-01-01",
                "r2,p2,eyes,never,,",
                "r3,p1,eyes,2026-02-01,yes,2027-01-01");
    clinic.visits(visits.apply("booked")).command("run").succeeded();
    assertThat(browser.open(page(clinic)).text("#attention"))
        .contains("1 row of the waiting list could not be read")
        .doesNotContain("same as");
    for (String member : List.of("ana", "bo", "cy")) {
      assertThat(
              browser
                  .open(page(clinic), "practitioner", member)
                  .texts("#by_hand .under .id")
                  .contains("r1"))
          .as(member)
          .isEqualTo(!member.equals("cy"));
    }

    assertThat(browser.open(page(clinic), "reader", "manager").text("#reasons, #needless"))
        .contains(
            "In all 2", "1 request on the list that needs no new appointment (1 listed twice)");

    clinic
        .visits(visits.apply("no_show"))
        .closures("date", "soon")
        .set("date=2026-03-11")
        .command("run")
        .succeeded();
    Path second = clinic.warehouse().resolve("reports/2026-03-11/index.html");
    assertThat(browser.open(second).text("#attention"))
        .contains(
            "1 urgent request has no appointment",
            "1 closure could not be read",
            "1 note is the same as in the last report")
        .doesNotContain("1 row of the waiting list");
    assertThat(browser.type("#attention summary", Keys.ENTER).text("#attention"))
        .contains("1 row of the waiting list");

    Map<String, String> live =
        clinic.export("model_metrics").stream()
            .filter(row -> row.get("period").equals("live"))
            .findFirst()
            .orElseThrow();
    assertThat(browser.open(second, "reader", "analyst").text("#live, #scores"))
        .contains(
            "have met 100 appointments",
            "Drift: 0.0% of 100 recent appointments were attended",
            String.format(
                Locale.ROOT,
                "Brier score (lower is better) %.3f 0.000",
                Double.valueOf(live.get("brier"))));
  }
}
