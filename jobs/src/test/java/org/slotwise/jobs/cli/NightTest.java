package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/** One night on the sample clinic, looked at from every side. */
class NightTest {
  private static TestClinic clinic;
  private static Slotwise.Result night;
  private static List<Map<String, String>> appointments;

  @BeforeAll
  static void run(@TempDir Path folder) {
    clinic =
        TestClinic.sample(folder)
            .set(
                "planner.overbookable=[{position=1}]",
                "planner.by_practitioner={DR02=saa, DR03=spacing}",
                "planner.joint.leave_room=false",
                "evaluation.replications=3",
                "evaluation.scenarios=2000");
    clinic.file(
        "waiting_list.csv",
        TestClinic.read(clinic.path("waiting_list.csv"))
            + "=1+1,P1,DR99,2026-03-01,first,30,F,I10,A,3,no,outpatient,,,\n"
            + "bad,P2,DR01,2026-03-01,first,30,F,I10,A,3,no,outpatient,,,never\n");
    night = clinic.command("run").succeeded();
    appointments = clinic.export("appointments");
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void everyRequestIsBookedOrToldWhyNot() {
    List<Map<String, String>> unbooked = clinic.export("unbooked");

    assertThat(
            Stream.concat(appointments.stream(), unbooked.stream())
                .map(row -> row.get("request_id")))
        .hasSize(962)
        .doesNotHaveDuplicates();
    assertThat(unbooked)
        .extracting(row -> row.get("request_id"), row -> row.get("reason_code"))
        .contains(tuple("'=1+1", "no_calendar"), tuple("bad", "rejected_row"));
    assertThat(clinic.export("rejected_rows"))
        .extracting(row -> row.get("line"), row -> row.get("column"))
        .containsExactly(tuple("963", "availability"));
  }

  @Test
  void theSummaryAndTheRunsRowAgreeWithTheTables() {
    Map<String, String> run = clinic.export("runs").get(0);
    long answered =
        clinic.export("unbooked").stream()
            .filter(row -> row.get("reason_code").matches("already_booked|duplicate_request"))
            .count();

    assertThat(run)
        .containsEntry("booked", "" + appointments.size())
        .containsEntry("left_waiting", "" + (962 - answered - appointments.size()))
        .containsEntry("rejected_rows", "1");
    assertThat(number(run, "expected_attendance"))
        .isCloseTo(
            appointments.stream()
                .mapToDouble(row -> number(row, "show_probability"))
                .average()
                .orElseThrow(),
            within(1e-5));
    assertThat(night.out())
        .containsPattern("Proposed +" + appointments.size())
        .contains("Tables: " + clinic.warehouse());
  }

  @Test
  void anAppointmentOnTheGridCarriesItsSlotsPublishedProbability() {
    Map<String, String> chances =
        clinic.export("show_probabilities").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("request_id") + row.get("starts_at"),
                    row -> row.get("show_probability")));

    assertThat(appointments)
        .filteredOn(
            row ->
                row.get("practitioner_id").equals("DR01") && row.get("overbooked").equals("false"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(chances)
                    .containsEntry(
                        row.get("request_id") + row.get("starts_at"), row.get("show_probability")));
    assertThat(appointments).anyMatch(row -> row.get("overbooked").equals("true"));
  }

  @Test
  void forecastsMatchTheShowProbabilitiesWithinTheirErrors() {
    Map<String, Double> expected =
        Stream.concat(appointments.stream(), clinic.export("booked_risk").stream())
            .collect(
                Collectors.groupingBy(
                    row -> row.get("practitioner_id") + row.get("starts_date"),
                    Collectors.summingDouble(row -> number(row, "show_probability"))));

    // Among 31 sessions, 4.5 standard errors give a false alarm once in 5,000 seeds.
    assertThat(clinic.export("session_forecast"))
        .hasSize(31)
        .allSatisfy(
            row ->
                assertThat(number(row, "expected_seen"))
                    .isCloseTo(
                        expected.get(row.get("practitioner_id") + row.get("starts_date")),
                        within(4.5 * number(row, "expected_seen_se"))));
  }

  @Test
  void retimingPlannersLeaveTheGridInStepsAndSaaSaysHowCloseItCame() {
    for (String practitioner : List.of("DR02", "DR03")) {
      assertThat(appointments)
          .filteredOn(row -> row.get("practitioner_id").equals(practitioner))
          .extracting(row -> row.get("starts_time"))
          .allMatch(time -> time.matches(".*[05]"))
          .anyMatch(time -> !time.matches(".*[03]0"));
    }
    // In the seventh session, on 17 March, bookings hem in every free slot and nobody can move.
    assertThat(clinic.export("timing_gaps"))
        .hasSize(6)
        .allSatisfy(
            row ->
                assertThat(number(row, "gap"))
                    .isBetween(number(row, "gap_low"), number(row, "gap_high"))
                    .isLessThan(0.2 * number(row, "upper_bound")));
  }

  @Test
  void theModelIsSavedWithItsHoldOutMetrics() {
    Map<String, Double> brier =
        clinic.export("model_metrics").stream()
            .filter(row -> row.get("period").equals("hold-out"))
            .collect(Collectors.toMap(row -> row.get("model"), row -> number(row, "brier")));

    assertThat(brier.get("tree")).isLessThan(brier.get("base rate"));
    assertThat(clinic.warehouse().resolve("models"))
        .isDirectoryContaining("glob:**/2026-03-09-*.json");
  }

  @Test
  void exportNamesTheNearestTableAndThePublishedDates() {
    assertThat(Slotwise.run("export", "apointments"))
        .extracting(
            Slotwise.Result::status, result -> result.err().contains("Did you mean appointments?"))
        .containsExactly(2, true);
    assertThat(
            Slotwise.run(
                    "export", "runs", "--warehouse", clinic.warehouse(), "--date", "2026-03-10")
                .err())
        .contains("The latest dates are: 2026-03-09");
  }

  @Test
  void aTruncatedExtractStopsTheRunAndKeepsThePublishedPlan() {
    String whole = TestClinic.read(clinic.path("visits.csv"));
    Slotwise.Result result =
        clinic.visits(whole.lines().limit(1000).toArray(String[]::new)).command("run");
    clinic.file("visits.csv", whole);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .contains("visits has 999 rows, where the run of 2026-03-09 read 8,000");
    assertThat(clinic.export("appointments")).isEqualTo(appointments);
  }
}
