package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/**
 * A synthetic warehouse that release e89d3d2 wrote, which kept no records of requests. Never
 * replace it. On 9 March the list had {@code cancer}, {@code knee} and {@code hip}, and a closure
 * covered the booking b0. By 10 March the desk had booked the first two, and taken them off the
 * list.
 */
class BeforeRecordsTest {
  @Test
  void whatItsNightsKnewIsCarriedOn(@TempDir Path folder) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .stored("/before-records.zip")
            .set("planner.name=first-available", "targets.days={urgent=14,routine=126}")
            .closures("date", "2026-03-25")
            .requests("request_id,patient_id,practitioner_id,requested_at", "hip,p2,ana,2026-02-02")
            .visits(
                "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status",
                "b0,p3,ana,2026-02-01,2026-03-25T09:00,booked",
                "b1,p1,ana,2026-03-09,2026-04-01T09:00,booked",
                "b2,p2,ana,2026-03-09,2026-04-01T09:30,booked");
    List<Map<String, String>> before = clinic.export("appointments");

    for (String night : List.of("2026-03-11", "2026-03-12")) {
      clinic.set("date=" + night).command("run").succeeded();
      assertThat(clinic.table("appointments", "request_id")).containsExactly("hip", "replaces-b0");
      assertThat(clinic.table("breaches", "request_id", "state", "priority", "days_late"))
          .containsExactly("cancer booked urgent 16");
      assertThat(clinic.table("displaced_bookings", "first_listed_date"))
          .containsExactly("2026-03-09");
      assertThat(clinic.table("sibling_requests", "request_id", "other_request_id", "left_date"))
          .containsExactly("hip knee 2026-03-10");
    }
    List<Map<String, String>> after =
        Slotwise.parse(
            Slotwise.run(
                    "export",
                    "appointments",
                    "--warehouse",
                    clinic.warehouse(),
                    "--date",
                    "2026-03-10")
                .succeeded()
                .out());
    assertThat(after)
        .hasSize(2)
        .zipSatisfy(before, (now, then) -> assertThat(now).containsAllEntriesOf(then));
  }
}
