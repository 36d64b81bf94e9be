package org.slotwise.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.evaluate.Evaluation;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.SlotAdvice;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Measure;

/** Fees, lengths and waits by kind of visit, inpatients, bookings' sites, and rows that touch. */
class VisitKindsTest {
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,requested_at,appointment_type,patient_class";
  private static final String VISITS =
      "patient_id,practitioner_id,booked_at,starts_at,status,appointment_type,patient_class,site,duration_minutes,service_minutes";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"first-available", "weekly", "overbooking", "spacing", "saa", "joint"})
  void inpatientsSitesAndTypesHoldUnderEveryPlanner(String planner) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "planner.name=" + planner,
                "planner.scenarios=100",
                "planner.until=3",
                "planner.travel_minutes=60",
                "planner.inpatients={place=last,slots=1}")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,site",
                "ana,Wed,09:00,11:00,30,Main",
                "bo,Wed,09:00,10:30,30,Main",
                "cy,Wed,09:00,10:30,30,Main",
                "di,Wed,09:00,10:00,30,Main")
            .visits(
                VISITS,
                "p2,stranger,2026-01-01,2026-03-11T08:30,booked,,,Annex,30,",
                "q,cy,2026-01-01,2026-03-11T08:30,booked,,,Annex,30,",
                "p4,di,2026-03-01,2026-03-11T09:00,booked,review,,,30,")
            .requests(
                REQUESTS,
                "ward,p1,ana,2026-01-01,,inpatient",
                "travels,p2,bo,2026-01-01,,",
                "awaits,p3,cy,2026-01-01,,",
                "scope,p4,di,2026-01-01,scope,",
                "review,p4,di,2026-01-02,review,");

    assertThat(clinic.appointments())
        .extracting(line -> line.replaceAll(" .*T(\\S+) .*", " $1"))
        .containsExactly("awaits 10:00", "scope 09:30", "travels 10:00", "ward 10:30");
  }

  @Test
  void aTypeHasItsOwnFeeWaitAndLearntLength() throws IOException {
    List<String> visits =
        new ArrayList<>(
            List.of(VISITS, "q,ana,2026-03-01,2026-03-11T09:00,booked,,inpatient,,30,"));
    for (int v = 0; v < 80; v++) {
      visits.add(
          "q"
              + v
              + ",ana,,"
              + LocalDate.of(2026, 3, 4).minusWeeks(v)
              + "T09:00,attended,"
              + (v % 2 == 0 ? "Scope,,,30,40" : "review,,,30,10"));
    }
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "planner.name=first-available",
                "prices.by_type={scope={fee=200,wait=2},inpatient={fee=20}}")
            .visits(visits.toArray(String[]::new))
            .requests(
                REQUESTS,
                "a,p1,ana,2026-01-01,scope,",
                "b,p2,ana,2026-01-02,Review,",
                "c,p3,ana,2026-01-03,,");

    assertThat(played(clinic).get(0).planned().lineup().attendees())
        .extracting(
            Attendee::fee,
            Attendee::waitCost,
            Attendee::inpatient,
            one -> Math.round(one.consultation().mean()))
        .containsExactly(
            tuple(20.0, null, true, 25L),
            tuple(200.0, 2.0, false, 40L),
            tuple(50.0, null, false, 10L),
            tuple(50.0, null, false, 25L));
  }

  /** Everyone comes on time and takes 40 minutes, so the waits are 0, 10, 20 and 45. */
  @Test
  void touchingRowsAreOneQueueAndKeptSlotsGetNoAdvice() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "planner.name=first-available",
                "planner.until=3",
                "model.prior_show_rate=1",
                "session={patient_lateness=0,doctor_lateness=0,consultation={follow_up=40}}",
                "prices.by_type.dear.wait=1")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,slot_type",
                "ana,Wed,09:00,10:00,30,",
                "ana,Wed,10:00,10:30,15,",
                "ana,Wed,10:30,11:00,15,scope")
            .requests(
                REQUESTS,
                "a,p1,ana,2026-01-01,,",
                "b,p2,ana,2026-01-02,,",
                "c,p3,ana,2026-01-03,,",
                "d,p4,ana,2026-01-04,dear,");

    assertThat(played(clinic))
        .singleElement()
        .satisfies(
            session -> {
              assertThat(session.expectedWait(3)).isCloseTo(45, within(2.0));
              assertThat(session.comparison().plan().mean(Measure.NET_VALUE).value())
                  .isCloseTo(4 * 50 - 0.25 * 30 - 45 - 2.75 * 40, within(5.0));
              assertThat(SlotAdvice.of(session.planned(), 1))
                  .extracting(one -> one.slot().start().toLocalTime() + " " + one.patients())
                  .containsExactly("09:00 1", "09:30 1", "10:00 1", "10:15 1");
            });
  }

  @Test
  void aGeneratedCalendarIsPlannedWithEveryFeature() throws IOException {
    Path out = folder.resolve("made");
    Slotwise.run("generate", "--out", out, "--practitioners", 2, "--visits", 400, "--calendar")
        .succeeded();
    TestClinic clinic = new TestClinic(folder);
    for (String name :
        List.of(
            "clinic.conf",
            "visits.csv",
            "waiting_list.csv",
            "sessions.csv",
            "closures.csv",
            "resources.csv")) {
      clinic.file(name, TestClinic.read(out.resolve(name)));
    }

    List<PlannedTeam.Member> members =
        clinic
            .set("planner.name=weekly")
            .plan()
            .teams()
            .flatMap(team -> team.members().iterator())
            .collect();

    assertThat(members).extracting(PlannedTeam.Member::trouble).containsOnlyNulls();
    assertThat(
            members.stream()
                .flatMap(member -> member.schedule().appointments().stream())
                .map(one -> one.request().appointmentType() + " " + one.slot().minutes()))
        .contains("procedure 60", "therapy 30", "education 60", "null 30");
  }

  private static List<JudgedSession> played(TestClinic clinic) throws IOException {
    return Evaluation.of(TestClinic.context(), clinic.plan(), 1, clinic.settings())
        .collect()
        .stream()
        .sorted(Comparator.comparing(one -> one.planned().id()))
        .toList();
  }
}
