package org.slotwise.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/** Chains of visits, long horizons and the budget of work, through the command. */
class LargeListsTest {
  private static final String SESSIONS = "practitioner_id,pool,weekday,start,end,slot_minutes";

  @TempDir Path folder;

  private static String[] lines(String header, int count, IntFunction<String> row) {
    return Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row))
        .toArray(String[]::new);
  }

  @Test
  void tenLinksAreBookedAcrossTeamsAndTheEleventhIsRejectedWithThatReason() {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.until=40", "inputs.max_rejected_share=0.5")
            .sessions(SESSIONS, "ana,,Mon-Fri,09:00,10:00,30", "ben,,Mon-Fri,09:00,10:00,30")
            .requests(
                lines(
                    "request_id,patient_id,practitioner_id,requested_at,after_request,after_days",
                    12,
                    n ->
                        "r%d,p,%s,2026-02-01,%s"
                            .formatted(
                                n,
                                n % 6 < 3 ? "ana" : "ben",
                                n == 0 ? "," : "r" + (n - 1) + ",1-3")));
    clinic.command("run").succeeded();
    assertThat(
            clinic.export("appointments").stream()
                .sorted(Comparator.comparing(row -> row.get("starts_at"))))
        .extracting(row -> row.get("request_id"))
        .containsExactlyElementsOf(IntStream.range(0, 11).mapToObj(n -> "r" + n).toList());
    assertThat(clinic.export("unbooked"))
        .singleElement()
        .satisfies(row -> assertThat(row.get("reason")).contains("chain of more than 10 links"));
  }

  @Test
  void pastItsBudgetOfWorkAPoolFallsBackWithItsUrgentPatientsAndAYearsTableStaysSmall() {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.until=360", "planner.max_work=1")
            .sessions(SESSIONS, "ana,eyes,Mon-Fri,09:00,10:00,30", "ben,eyes,Mon,09:00,10:00,30")
            .requests(
                lines(
                    "request_id,patient_id,pool,requested_at,urgent",
                    25_000,
                    n -> "r%d,p%d,eyes,2026-02-01,%s".formatted(n, n, n == 24_999)));
    assertThat(clinic.command("run").status()).isEqualTo(3);
    assertThat(clinic.export("practitioners"))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.get("trouble")).contains("planner.max_work"));
    assertThat(clinic.export("appointments"))
        .filteredOn(row -> row.get("urgent").equals("true"))
        .singleElement()
        .satisfies(row -> assertThat(row.get("starts_at")).startsWith("2026-03-11T09:00"));
    assertThat(
            clinic.export("show_probabilities").stream()
                .collect(Collectors.groupingBy(row -> row.get("request_id"), Collectors.counting()))
                .values())
        .isNotEmpty()
        .allMatch(rows -> rows <= 30);
  }
}
