package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void plannersAndVariantsAreComparedOnTheTrueProbabilities() {
    TestClinic clinic =
        TestClinic.sample(folder)
            .set(
                "model.min_rows=100000",
                "simulation.weeks=3",
                "simulation.replications=2",
                "simulation.practitioners=dr02",
                "simulation.variants.double.planner={overbookable=[\"09:00\"], max_show_sum=2}");
    assertThat(clinic.command("simulate").succeeded().out()).contains("true show probabilities");
    List<Map<String, String>> summary = clinic.export("policy_summary");
    // DR02's closed Friday is not repeated, so each week has 70 slots.
    assertThat(summary)
        .extracting(row -> row.get("planner"), row -> Double.valueOf(row.get("booked")))
        .containsExactly(tuple("double", 225.0), tuple("first-available", 210.0));
    assertThat(summary)
        .allSatisfy(
            row ->
                assertThat(row.get("claimed_attendance"))
                    .isNotEqualTo(row.get("judged_attendance")));
  }

  @Test
  void aClinicWithoutTruthOrHistoryIsStillSimulated() {
    TestClinic clinic =
        new TestClinic(folder).set("simulation.weeks=2", "simulation.planners=[joint]");
    assertThat(clinic.command("simulate").succeeded().out()).contains("base rate");
    assertThat(clinic.export("policy_weeks"))
        .extracting(row -> row.get("week"))
        .containsExactly("1", "2");
  }

  @Test
  void aMisspeltPlannerIsRefusedWithASuggestion() {
    Slotwise.Result result =
        new TestClinic(folder).set("simulation.planners=[jiont]").command("simulate");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Did you mean joint?");
  }

  @Test
  void nightlyModeReportsEachPriorityAgainstItsTarget() {
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "simulation.mode=nightly",
                "simulation.weeks=4",
                "simulation.load=0.8",
                "simulation.nightly.urgent_share=0.5",
                "simulation.planners=[weekly,bailey]",
                "targets.days={urgent=1, routine=126}")
            .requests("request_id,patient_id,practitioner_id,requested_at", "r1,p1,ana,2026-03-01");

    assertThat(clinic.command("simulate").succeeded().out())
        .contains("planned nightly", "has the highest net value");
    // No plan covers the day after a request.
    assertThat(clinic.export("policy_priorities"))
        .extracting(
            row -> row.get("planner"),
            row -> row.get("priority"),
            row -> Double.valueOf(row.get("within_target")))
        .containsExactlyInAnyOrder(
            tuple("weekly", "urgent", 0.0),
            tuple("weekly", "routine", 1.0),
            tuple("bailey", "urgent", 0.0),
            tuple("bailey", "routine", 1.0));
  }

  /**
   * Of the first Wednesday's four slots, a booking takes two and one is kept. The second is closed.
   */
  @Test
  void nightlyModeStartsFromTheRealCalendarAndSaysWhoIsPastTarget() {
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "simulation.mode=nightly",
                "simulation.weeks=2",
                "simulation.load=0",
                "simulation.rejoin_share=0",
                "simulation.planners=[weekly]",
                "simulation.nightly={take_up_share=1, decline_share=0, cancel_share=0}",
                "targets.days={routine=28}")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,slot_type",
                "ana,Wed,09:00,10:30,30,",
                "ana,Wed,10:30,11:00,30,urgent")
            .closures("practitioner_id,date", "ana,2026-03-18")
            .visits(
                "patient_id,practitioner_id,starts_at,status,duration_minutes",
                "q1,ana,2026-03-11T09:00,booked,60")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at",
                "r1,p1,ana,2026-01-01",
                "r2,p2,ana,2026-01-02",
                "r3,p3,ana,2026-01-03",
                "r4,p4,gone,2026-01-03");

    assertThat(clinic.command("simulate").succeeded().out())
        .contains("3 at the start, and 2 at the end", "has no calendar: 1")
        .doesNotContain("within capacity");
    assertThat(clinic.table("policy_summary", "booked", "waiting_list", "never_reached"))
        .containsExactly("2 2 2");
  }
}
