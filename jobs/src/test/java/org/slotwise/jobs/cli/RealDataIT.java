package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.planning.Conditions;

/**
 * The night on public data sets, which are kept outside the project. See docs/model-card.md for
 * credits.
 */
@Tag("external")
class RealDataIT {
  private static final Path DATA =
      Slotwise.HOME.resolve(System.getProperty("slotwise.data", "../shared/data")).normalize();

  @TempDir Path folder;

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "no real data at " + DATA);
  }

  /**
   * The default model takes minutes on these. {@code benchmarks/run models} trains and judges it.
   */
  @ParameterizedTest
  @CsvSource({"vitoria,2016-06-01", "rehab,2021-08-02"})
  void theNightGivesAValidPlan(String name, String date) throws IOException {
    Slotwise.run(
            "run",
            "--conf",
            DATA.resolve(name + "/clinic.conf"),
            "--date",
            date,
            "--set",
            "model.kind=tree",
            "--warehouse",
            folder)
        .succeeded();
    List<Map<String, String>> appointments = Slotwise.export(folder, "appointments");

    assertThat(
            Stream.concat(appointments.stream(), Slotwise.export(folder, "unbooked").stream())
                .map(row -> row.get("request_id")))
        .containsExactlyInAnyOrderElementsOf(
            Slotwise.parse(Files.readString(DATA.resolve(name + "/waiting_list.csv"))).stream()
                .map(row -> row.get("request_id"))
                .toList());
    assertThat(appointments)
        .isNotEmpty()
        .extracting(row -> row.get("practitioner_id") + row.get("starts_at"))
        .doesNotHaveDuplicates();
    appointments.stream()
        .collect(Collectors.groupingBy(row -> row.get("patient_id")))
        .values()
        .forEach(
            own -> {
              own.sort(Comparator.comparing(row -> row.get("starts_at")));
              IntStream.range(1, own.size())
                  .forEach(
                      i ->
                          assertThat(own.get(i).get("starts_at"))
                              .isGreaterThanOrEqualTo(own.get(i - 1).get("ends_at")));
            });
  }

  @Test
  void theFittedConsultationLengthsAreThoseOfTheHanguClinic() throws IOException {
    Stream<String> rows =
        Slotwise.parse(Files.readString(DATA.resolve("hangu/consultations.csv"))).stream()
            .map(
                row ->
                    "2026-03-02,attended,ana,"
                        + (row.get("Visit.No").equals("1") ? "first," : "follow_up,")
                        + Integer.parseInt(row.get("ServTime")) / 60.0);
    TestClinic clinic =
        new TestClinic(folder)
            .visits(
                Stream.concat(
                        Stream.of("starts_at,status,practitioner_id,visit_type,service_minutes"),
                        rows)
                    .toArray(String[]::new));
    Conditions fitted =
        LearntConditions.of(clinic.ingest(), clinic.settings().session())
            .byPractitioner()
            .get("ana");

    assertThat(fitted.firstVisit().mean()).isCloseTo(15.16, withinPercentage(3));
    assertThat(fitted.firstVisit().deviation()).isCloseTo(6.90, withinPercentage(3));
    assertThat(fitted.followUp().mean()).isCloseTo(12.28, withinPercentage(3));
    assertThat(fitted.followUp().deviation()).isCloseTo(5.48, withinPercentage(3));
  }
}
