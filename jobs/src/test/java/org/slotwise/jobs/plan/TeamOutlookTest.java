package org.slotwise.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.planning.Schedule;

class TeamOutlookTest {
  @TempDir Path folder;

  /** Eight Wednesdays of four kept appointments, of which one had the given priority. */
  private TestClinic clinic(String priority) {
    Stream<String> visits =
        IntStream.range(0, 32)
            .mapToObj(
                i ->
                    "v%d,q%d,ana,%sT%02d:00,attended,%s"
                        .formatted(
                            i,
                            i,
                            LocalDate.of(2026, 3, 4).minusWeeks(i / 4),
                            9 + i % 4,
                            i % 4 == 0 ? priority : "3"));
    Stream<String> requests =
        IntStream.range(0, 10).mapToObj(i -> "r%d,p%d,ana,2026-01-0%d".formatted(i, i, 1 + i % 9));
    return new TestClinic(folder)
        .visits(
            Stream.concat(
                    Stream.of(
                        "appointment_id,patient_id,practitioner_id,starts_at,status,priority"),
                    visits)
                .toArray(String[]::new))
        .requests(
            Stream.concat(Stream.of("request_id,patient_id,practitioner_id,requested_at"), requests)
                .toArray(String[]::new))
        .set(
            "planner.hold_for_urgent=true",
            "targets.days={urgent=14, routine=63}",
            "targets.codes={urgent=[\"2\"], routine=[\"3\"]}");
  }

  @Test
  void slotsAreHeldAtTheRateOfPastUrgentVisitsUntilTheirDayIsNear() throws IOException {
    PlannedTeam plan = clinic("2").plan().teams().collect().get(0);

    assertThat(plan.team().outlook().urgentAWeek()).isCloseTo(42 / (32 + 7.5), within(1e-9));
    assertThat(plan.team().outlook().list().demand()).isCloseTo(4, within(1e-9));
    assertThat(plan.team().outlook().list().size().pastTarget()).isEqualTo(5);
    List<Schedule.Week> weeks = plan.members().get(0).schedule().weeks();
    assertThat(weeks.get(0).plan().appointments()).hasSize(4);
    assertThat(weeks.get(1).plan().appointments()).hasSizeBetween(2, 3);
  }

  @Test
  void withoutUrgentRequestsNothingIsHeldAndTheRunSaysSo() {
    TestClinic clinic = clinic("3");
    Slotwise.Result result = clinic.command("run").succeeded();

    assertThat(result.out() + result.err()).contains("planner.urgent_a_week");
    assertThat(clinic.export("appointments")).hasSize(8);
    assertThat(clinic.export("list_outlook"))
        .extracting(row -> row.get("waiting"), row -> row.get("urgent_a_week"))
        .containsExactly(tuple("10", ""));
  }

  @Test
  void aListWithoutAHistoryHoldsAGuessAndTheRunSaysSo() {
    TestClinic clinic = clinic("3").visits("starts_at,status").set("planner.until=60");

    assertThat(clinic.command("run").succeeded().out())
        .contains("on a first guess")
        .doesNotContain("stay empty");
    assertThat(clinic.table("kept_slots", "slot_type")).containsExactly("urgent");
  }
}
