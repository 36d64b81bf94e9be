package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.jobs.TestClinic;

/** Ana has four slots each Wednesday, and the run date is Monday 9 March. */
class ReplayCommandTest {
  private static final String HEADER =
      "appointment_id,patient_id,practitioner_id,starts_at,status,requested_at,booked_at,priority";

  @TempDir Path folder;

  private TestClinic clinic(String... visits) {
    return new TestClinic(folder)
        .visits(Stream.concat(Stream.of(HEADER), Stream.of(visits)).toArray(String[]::new))
        .set(
            "simulation.mode=replay",
            "simulation.from=2026-02-02",
            "targets.days={urgent=7, routine=28}");
  }

  /**
   * The bookings of January keep three slots of 4 February, so the urgent request takes the last.
   */
  @Test
  void realWaitsStandBesideThePlannersByPriority() {
    TestClinic clinic =
        clinic(
                "k1,k1,ana,2026-02-04T09:00,attended,2026-01-10,2026-01-12,routine",
                "k2,k2,ana,2026-02-04T09:30,attended,2026-01-10,2026-01-12,routine",
                "k3,k3,ana,2026-02-04T10:00,attended,2026-01-10,2026-01-12,routine",
                "v1,q1,ana,2026-02-04T10:30,attended,2026-02-02,2026-02-02,routine",
                "v2,q2,ana,2026-02-18T09:00,attended,2026-02-02,2026-02-03,urgent",
                "v3,q3,ana,2026-02-11T09:00,cancelled,2026-02-02,2026-02-03,routine")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,priority",
                "r1,p1,ana,2026-02-05,routine",
                "r2,p2,gone,2026-02-05,routine");

    assertThat(clinic.command("simulate").succeeded().out())
        .contains(
            "cannot show who would have come",
            "Working days without a real visit: 3 of 5",
            "has no calendar: 1");
    assertThat(
            clinic.table(
                "replay_waits",
                "value",
                "planner",
                "requests",
                "mean_days_waited",
                "breaches",
                "still_waiting"))
        .contains(
            "urgent actual 1 16 1 0",
            "urgent weekly 1 2 0 0",
            "routine actual 2 17 1 1",
            "routine weekly 2 7.5 0 0");
    assertThat(clinic.export("replay_runs")).hasSize(1);
    Slotwise.run("verify", "--warehouse", clinic.warehouse()).succeeded();
  }

  @Test
  void aHistoryWithoutDatesOfRequestsIsRefused() {
    Slotwise.Result result =
        clinic("v1,q1,ana,2026-02-04T10:30,attended,,,routine")
            .requests("request_id,patient_id,practitioner_id,requested_at")
            .command("simulate");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("need requested_at or booked_at");
  }

  @ParameterizedTest
  @CsvSource({
    "from=null,simulation.from is not set",
    "from=2026-03-09,before the run date",
    "from=1990-01-01,10 years",
    "until=2026-02-01,a day from simulation.from"
  })
  void theDaysMustLieInThePast(String setting, String message) {
    Slotwise.Result result = clinic().set("simulation." + setting).command("simulate");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }
}
