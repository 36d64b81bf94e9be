package org.slotwise.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.evaluate.Evaluation;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.predict.LearntConditions;

class PlanningTest {
  @TempDir Path folder;

  @Test
  void aPatientOnSeveralListsIsNeverInTwoPlacesAndUrgencyWins() throws IOException {
    List<String> requests =
        new ArrayList<>(List.of("request_id,patient_id,practitioner_id,requested_at,urgent"));
    for (String practitioner : List.of("ana", "bo", "cy")) {
      IntStream.range(0, 4)
          .forEach(
              p ->
                  requests.add(
                      practitioner
                          + p
                          + ",p"
                          + p
                          + ","
                          + practitioner
                          + ",2026-02-01,"
                          + (practitioner.equals("cy") && p == 0)));
    }
    List<String> appointments =
        new TestClinic(folder)
            .requests(requests.toArray(String[]::new))
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes",
                "ana,Wed,09:00,11:00,30",
                "bo,Wed,09:00,11:00,30",
                "cy,Wed,09:00,11:00,30")
            .appointments();

    assertThat(appointments)
        .hasSize(12)
        .anyMatch(appointment -> appointment.startsWith("cy0 cy 2026-03-11T09:00"));
    assertThat(
            appointments.stream()
                .map(appointment -> appointment.replaceFirst("^[a-z]+(\\d) \\w+", "$1")))
        .doesNotHaveDuplicates();
  }

  @Test
  void aPatientsBookingElsewhereKeepsThemFromThatTime() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.name=first-available")
            .visits(
                "patient_id,practitioner_id,starts_at,status,duration_minutes",
                "p1,radiology,2026-03-11 08:45,booked,60");

    assertThat(clinic.appointments())
        .singleElement()
        .asString()
        .startsWith("r1 ana 2026-03-11T10:00");
  }

  @Test
  void aPoolsRequestsGoToWhoeverHasRoom() throws IOException {
    List<String> appointments =
        new TestClinic(folder)
            .set("planner.until=2026-03-15")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,pool",
                "ana,Wed,09:00,09:30,30,Skin",
                "bo,Thu,09:00,10:00,30,skin")
            .requests(
                "request_id,patient_id,practitioner_id,pool,requested_at",
                "any1,p1,,skin,2026-01-01",
                "any2,p2,,SKIN,2026-01-01",
                "named,p3,ana,,2026-02-01",
                "late,p4,,skin,2026-03-01")
            .appointments();

    assertThat(appointments)
        .extracting(appointment -> appointment.substring(0, appointment.indexOf(" 2026")))
        .containsExactly("any1 bo", "any2 bo", "named ana");
  }

  @Test
  void aPoolsProposalStaysWithItsPractitionerUnlessStabilityIsOff() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.until=2026-03-15")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,pool",
                "ana,Wed,09:00,10:00,30,skin",
                "bo,Thu,09:00,11:00,30,skin")
            .requests(
                "request_id,patient_id,practitioner_id,pool,requested_at",
                "r1,p1,,skin,2026-01-01");
    ZonedDateTime proposed = ZonedDateTime.parse("2026-03-12T09:30+01:00[Europe/Madrid]");
    Proposal proposal = new Proposal("r1", "bo", proposed.toEpochSecond(), 30);
    assertThat(starts(clinic, proposal)).containsExactly(proposed);
    assertThat(starts(clinic.set("planner.stability.enabled=false"), proposal))
        .singleElement()
        .isNotEqualTo(proposed);
  }

  private static List<ZonedDateTime> starts(TestClinic clinic, Remembered proposal)
      throws IOException {
    Extract extract = clinic.ingest();
    Settings settings = clinic.settings();
    return Planning.of(
            TestClinic.context(),
            extract,
            clinic.predict(),
            LearntConditions.of(extract, settings.session()),
            settings,
            TestClinic.context().parallelize(List.of(proposal)))
        .teams()
        .collect()
        .stream()
        .flatMap(team -> team.members().stream())
        .flatMap(member -> member.schedule().appointments().stream())
        .map(a -> a.slot().start())
        .toList();
  }

  @Test
  void anyNumberOfPartitionsGivesTheSameAppointmentsAndForecasts() throws IOException {
    Set<List<String>> results = new HashSet<>();
    for (int partitions : new int[] {1, 2, 16}) {
      TestClinic clinic =
          TestClinic.sample(folder)
              .set(
                  "planner.partitions=" + partitions,
                  "evaluation.scenarios=12000",
                  "planner.name=saa");
      results.add(
          Evaluation.of(
                  TestClinic.context(), clinic.plan(), 31L * partitions * 50, clinic.settings())
              .collect()
              .stream()
              .map(
                  session ->
                      session.planned().id()
                          + session.planned().plan().appointments()
                          + session.comparison().gain())
              .sorted()
              .toList());
    }
    assertThat(results).singleElement().satisfies(sessions -> assertThat(sessions).hasSize(31));
  }
}
