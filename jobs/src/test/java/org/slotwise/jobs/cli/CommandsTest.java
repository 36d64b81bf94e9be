package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void aPlannerOverItsBudgetFallsBackWithStatusThreeAndARerunReplacesIt() {
    TestClinic clinic = new TestClinic(folder).set("planner.max_choices=2");
    assertThat(clinic.command("run").status()).isEqualTo(3);
    assertThat(clinic.export("practitioners"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.get("trouble")).contains("first-available", "planner.max_choices"));

    clinic.set("planner.max_choices=100").command("run").succeeded();
    assertThat(
            Slotwise.spark()
                .read()
                .format("delta")
                .load(clinic.warehouse().resolve("appointments").toString())
                .select("run_id")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly(clinic.export("runs").get(0).get("run_id"));
  }

  @Test
  void aLaterNightJudgesEarlierPredictionsAndFlagsDrift() {
    TestClinic clinic =
        new TestClinic(folder)
            .visits(
                Stream.concat(
                        Stream.of("appointment_id,starts_at,status"),
                        IntStream.range(0, 100).mapToObj(i -> i + ",2026-03-10,no_show"))
                    .toArray(String[]::new));
    clinic.command("run").succeeded();

    assertThat(clinic.set("date=2026-03-12").command("run").succeeded().out())
        .contains(
            "Drift: 0.0% of 100 recent appointments were attended, where 75.0% was predicted");
  }

  @Test
  void whatIfVariesSettingsOnCommonRandomNumbers() {
    TestClinic clinic =
        TestClinic.sample(folder)
            .set("planner.until=2026-03-11", "what_if.vary.session.doctor_lateness=[0,30]");
    assertThat(Slotwise.leftCachedBy(() -> clinic.command("what-if").succeeded())).isZero();
    Map<String, List<Map<String, String>>> sessions =
        clinic.export("what_if").stream()
            .collect(Collectors.groupingBy(row -> row.get("session_id")));

    assertThat(sessions)
        .hasSize(4)
        .allSatisfy(
            (id, rows) -> {
              assertThat(rows.get(1).get("expected_seen"))
                  .isEqualTo(rows.get(0).get("expected_seen"));
              assertThat(Double.parseDouble(rows.get(1).get("mean_wait_minutes")))
                  .isGreaterThan(Double.parseDouble(rows.get(0).get("mean_wait_minutes")));
            });
  }

  @Test
  void generateMakesTheSampleClinicAndOverwritesNothingElse() throws IOException {
    Slotwise.run(
            "generate", "--out", folder.resolve("made"), "--practitioners", 4, "--visits", 8000)
        .succeeded();
    for (String name :
        List.of(
            "clinic.conf",
            "visits.csv",
            "waiting_list.csv",
            "sessions.csv",
            "truth/patients.csv")) {
      assertThat(
              Files.mismatch(folder.resolve("made").resolve(name), Slotwise.SAMPLE.resolve(name)))
          .as(name)
          .isEqualTo(-1);
    }
    Map<String, Long> statuses =
        Slotwise.parse(TestClinic.read(folder.resolve("made/visits.csv"))).stream()
            .collect(Collectors.groupingBy(row -> row.get("status"), Collectors.counting()));
    assertThat(
            (double) statuses.get("no_show") / (statuses.get("no_show") + statuses.get("attended")))
        .isBetween(0.22, 0.26);

    assertThat(Slotwise.run("generate", "--out", folder).status()).isEqualTo(2);
  }

  @Test
  void aBadProblemGetsStatusTwoAfterTheGoodOnesAreAnswered() throws IOException {
    String good =
        "{\"slots\": 1, \"revenue\": {\"first_visit\": 70, \"follow_up\": 50}, \"patients\":"
            + " [{\"id\": \"a\", \"show\": [0.5]}]}";
    Slotwise.Result result =
        Slotwise.run(
            "solve",
            "booking",
            Files.writeString(
                folder.resolve("p.jsonl"), "\ufeff" + good + "\n" + good.replace("70", "-70")));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).startsWith("{\"value\":25.0,");
    assertThat(result.err())
        .contains("line 2: revenue.first_visit is -70.0")
        .doesNotContain("\tat ");
  }

  @Test
  void aGeneratedClinicMissesAtTheRateAskedFor() {
    Path out = folder.resolve("reliable");
    Slotwise.run("generate", "--out", out, "--practitioners", "2", "--no-show-rate", "0.07")
        .succeeded();
    List<String> visits = TestClinic.read(out.resolve("visits.csv")).lines().toList();
    double missed = visits.stream().filter(row -> row.contains(",no_show,")).count();

    assertThat(
            missed / (missed + visits.stream().filter(row -> row.contains(",attended,")).count()))
        .isBetween(0.055, 0.085);
    assertThat(Slotwise.run("generate", "--out", out, "--no-show-rate", "7").err())
        .contains("from 0.01 to 0.6");
  }
}
