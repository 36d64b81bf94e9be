package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

class SessionActualsTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 9);

  /** Two sessions a day, in which each of the two patients waits 40 minutes. */
  private static String[] visits(LocalDate today) {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "appointment_id,patient_id,practitioner_id,starts_at,status,arrived_at,seen_at,left_at"));
    for (int n = 0; n < 20; n++) {
      LocalDateTime start = MONDAY.plusDays(2 + n / 4).atTime(n % 4 < 2 ? 9 : 14, n % 2 * 30);
      LocalTime time = start.toLocalTime();
      boolean recorded = start.toLocalDate().isBefore(today) && n != 0;
      rows.add(
          "v%d,q%1$d,ana,%s,%s"
              .formatted(
                  n,
                  start,
                  recorded
                      ? "attended,%s,%s,%s"
                          .formatted(time, time.plusMinutes(40), time.plusMinutes(70))
                      : "booked,,,"));
    }
    return rows.toArray(String[]::new);
  }

  private static String night(TestClinic clinic, int day) {
    return clinic
        .visits(visits(MONDAY.plusDays(day)))
        .set("date=" + MONDAY.plusDays(day))
        .command("run")
        .succeeded()
        .out();
  }

  @Test
  void pastSessionsStandBesideTheirLastForecastAndASteadyErrorIsWarnedOf(@TempDir Path folder) {
    TestClinic clinic =
        new TestClinic(folder)
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes",
                "ana,Mon-Sun,09:00,10:00,30",
                "ana,Mon-Sun,14:00,15:00,30")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,earliest_date",
                "r1,p1,ana,2026-02-01,2026-06-01")
            .set("forecast.weeks=0");
    night(clinic, 0);

    assertThat(night(clinic, 3)).doesNotContain("misjudged", "Breaches to come");
    assertThat(clinic.export("request_forecast")).isEmpty();
    assertThat(night(clinic, 7))
        .contains(
            "The wait on the day is steadily misjudged: it was 40 minutes",
            "Overtime is steadily misjudged: it was 40 minutes");
    assertThat(
            clinic.table(
                "session_actuals",
                "session_id",
                "forecast_date",
                "unrecorded",
                "actual_seen",
                "actual_wait_minutes",
                "actual_overtime_minutes"))
        .hasSize(10)
        .contains(
            "ana/2026-03-11T09:00 2026-03-09 1",
            "ana/2026-03-13T14:00 2026-03-09 0 2 40 40",
            "ana/2026-03-14T09:00 2026-03-12 0 2 40 40");
  }
}
