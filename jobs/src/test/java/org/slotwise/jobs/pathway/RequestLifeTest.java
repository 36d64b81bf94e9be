package org.slotwise.jobs.pathway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Words;
import org.slotwise.planning.PlannerName;

/** Priorities, dates and offers, through the command. The first run date is Monday 9 March. */
class RequestLifeTest {
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,request_id,priority,requested_at";
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,requested_at,priority";

  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder).set("planner.name=first-available");
  }

  private String run() {
    return clinic.command("run").succeeded().out();
  }

  private List<String> times() throws IOException {
    return clinic.appointments().stream()
        .map(line -> line.replaceAll(" \\S+ 2026-(\\S+) .*", " $1"))
        .toList();
  }

  @Test
  void onePatientsRequestsForAPoolAndForOneOfItsMembersAreSiblings() throws IOException {
    clinic
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes,pool",
            "ana,Wed,09:00,10:00,30,msk",
            "bo,Thu,09:00,10:00,30,msk; hand")
        .requests(
            "request_id,patient_id,practitioner_id,pool,requested_at",
            "hip,p1,,msk,2026-02-02",
            "knee,p1,bo,,2026-02-03");
    run();

    assertThat(
            clinic.table("sibling_requests", "request_id", "other_request_id", "practitioner_id"))
        .containsExactlyInAnyOrder("hip knee ana", "knee hip ana");
  }

  @Test
  void priorityMakesUrgencyAndTheEarliestTargetGoesFirst() throws IOException {
    clinic
        .set(
            "targets.days={two_week=21,urgent=28,routine=126}",
            "targets.codes={routine=[1],urgent=[2],two_week=[3]}")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Wed,09:00,09:30,30")
        .requests(
            REQUESTS,
            "overdue,p1,ana,2025-10-01,1",
            "urgent,p2,ana,2026-03-02,2",
            "cancer,p3,ana,2026-03-06,3");
    assertThat(times()).containsExactly("cancer 03-11T09:00", "urgent 03-18T09:00");

    clinic.set("targets.urgent=[two_week]");
    assertThat(times()).containsExactly("cancer 03-11T09:00", "overdue 03-18T09:00");

    assertThat(clinic.set("targets.urgent=[soon]").command("check").err())
        .contains("targets.urgent", "a priority under targets.days");
  }

  @Test
  void breachesCountBookedProposedAndWaitingAlike() {
    clinic
        .sessions("practitioner_id,date,start,end,slot_minutes", "ana,2026-03-20,09:00,09:30,30")
        .visits(
            VISITS,
            "b1,p4,ana,2026-03-02,2026-04-17T09:00,booked,,urgent,2026-03-02",
            "b2,p5,ana,2026-03-02,2026-04-17T09:30,booked,,routine,2026-03-02",
            "b3,p6,ana,2026-03-02,2026-03-02T09:30,attended,course,urgent,2026-03-02",
            "b4,p6,ana,2026-03-02,2026-05-01T09:30,booked,course,urgent,2026-03-02")
        .requests(REQUESTS, "first,p1,ana,2025-11-10,", "second,p2,ana,2025-11-12,");
    assertThat(run()).containsPattern("Breaches +no target set");
    assertThat(clinic.table("list_outlook", "breaches")).containsExactly("");

    clinic.set("targets.days={urgent=14,routine=126}");
    assertThat(run())
        .contains("3 (1 booked, 1 proposed, 1 waiting); no target set for 1 more")
        .doesNotContainIgnoringCase("overdue");
    assertThat(clinic.table("breaches", "patient_id", "state", "target_date", "days_late"))
        .containsExactlyInAnyOrder(
            "p4 booked 2026-03-16 32", "p1 proposed 2026-03-16 4", "p2 waiting 2026-03-18 5");
    assertThat(clinic.table("appointments", "days_late", "why"))
        .containsExactly("4 Due by 2026-03-16, which this time misses");
    assertThat(clinic.table("list_outlook", "breaches", "with_target", "without_target"))
        .containsExactly("3 4 1");
  }

  @Test
  void eachRequestThatGetsNoTimeHasItsTrueReason() {
    clinic
        .visits(
            VISITS,
            "b1,p3,ana,2026-02-10,2026-03-04T09:00,attended,seen,,",
            "b2,p6,cy,2026-01-02,2026-01-05T09:00,attended,scan,,",
            "b3,p7,cy,2026-03-02,2026-03-12T09:00,booked,echo,,")
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,visit_type,due_date,target_date,deceased,after_request,after_days,urgent",
            "annual,p1,ana,2025-12-01,follow_up,2026-12-01,,,,,",
            "soon,p2,ana,2026-02-01,follow_up,2026-03-30,,,,,",
            "seen,p3,ana,2026-02-01,,,,,,,",
            "dead,p4,ana,2026-02-01,,,,yes,,,",
            "orphan,p5,ana,2026-02-01,,,,,gone,2-42,yes",
            "behind,p6,ana,2026-02-01,,,,,scan,2-42,",
            "consult,p7,ana,2026-02-01,,,,,echo,2-42,",
            "early,p8,ana,2026-02-01,follow_up,,2026-12-01,,,,");

    assertThat(run())
        .contains(
            "1 follow-up is proposed months before its own target_date",
            "columns.due_date",
            "1 request has been seen already");
    assertThat(clinic.table("unbooked", "request_id", "reason_code", "patient_id", "urgent"))
        .containsExactly(
            "annual not_yet_due p1 false",
            "dead deceased p4 false",
            "orphan earlier_visit_not_found p5 true",
            "seen already_seen p3 false");
    assertThat(clinic.table("appointments", "request_id", "starts_date"))
        .containsExactly(
            "behind 2026-03-11", "consult 2026-03-18", "early 2026-03-11", "soon 2026-03-18");
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void aCancelledOrRefusedTimeIsNotProposed(PlannerName planner) throws IOException {
    clinic
        .set("planner.name=" + Words.hyphenated(planner), "planner.until=5")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Wed-Sat,09:00,09:30,30")
        .visits(
            "patient_id,practitioner_id,booked_at,starts_at,status,cancelled_by",
            "p1,ana,2026-02-02,2026-03-11T09:00,cancelled,patient",
            "p1,ana,2026-02-02,2026-03-14T09:00,cancelled,clinic")
        .contacts(
            "2026-03-06 10:00,refused,,r1,2026-03-12 09:00",
            "2026-03-06 10:00,refused,,r1,2026-03-13");

    assertThat(times()).containsExactly("r1 03-14T09:00");
    assertThat(clinic.predict().candidates().first().background().needs().offers().needsReview())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"weekly", "joint"})
  void aWeekendMovesNoProposal(String planner) {
    clinic
        .set("planner.name=" + planner, "planner.notice_days=7", "date=2026-03-06")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Tue-Fri,09:00,10:00,30")
        .requests(REQUESTS, "routine,p1,ana,2026-02-01,", "urgent,p2,ana,2026-02-01,urgent");
    run();
    List<String> friday = clinic.table("appointments", "request_id", "starts_date", "starts_time");
    assertThat(friday)
        .extracting(row -> row.substring(0, row.lastIndexOf(' ')))
        .containsExactly("routine 2026-03-13", "urgent 2026-03-10");

    clinic
        .set("date=2026-03-09")
        .requests(
            REQUESTS,
            "routine,p1,ana,2026-02-01,",
            "urgent,p2,ana,2026-02-01,urgent",
            "new,p3,ana,2026-01-01,urgent");
    run();
    assertThat(clinic.table("appointments", "request_id", "starts_date", "starts_time"))
        .containsAll(friday)
        .contains("new 2026-03-11 09:00");
  }

  @Test
  void aLateBookingIsOfferedAnEarlierTimeUntilTheDeskMovesIt() {
    String booking = "b1,p4,ana,2026-03-02,2026-04-15T09:00,booked,,urgent,2026-03-02";
    clinic
        .set(
            "targets.days={urgent=14,routine=126}",
            "planner.offer_sooner=true",
            "planner.from=1",
            "planner.until=4")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Thu-Fri,09:00,09:30,30")
        .visits(VISITS, booking)
        .contacts();
    assertThat(run()).containsPattern("Proposed +1 ");
    assertThat(
            clinic.table(
                "sooner_offers", "appointment_id", "booked_for_date", "starts_date", "why"))
        .containsExactly("b1 2026-04-15 2026-03-12 Urgent. Booked 30 days late");
    assertThat(clinic.table("appointments", "request_id", "starts_date"))
        .containsExactly("r1 2026-03-13");
    assertThat(clinic.table("breaches", "appointment_id", "state")).containsExactly("b1 booked");

    clinic
        .set("date=2026-03-10")
        .contacts("2026-03-09 10:00,declined,,booking-b1,2026-03-12 09:00");
    run();
    assertThat(clinic.table("sooner_offers", "starts_date")).containsExactly("2026-03-13");

    clinic
        .set("date=2026-03-11")
        .visits(VISITS, booking, "b2,p4,ana,2026-03-10,2026-03-13T09:00,booked,,,");
    assertThat(run()).contains("1 request has been moved, and its old time is still booked");
    assertThat(clinic.export("sooner_offers")).isEmpty();
    assertThat(clinic.export("breaches")).isEmpty();
  }

  @Test
  void recordsOutliveRetentionARerunAndAChangeOfKey() {
    clinic
        .set(
            "targets.days={urgent=14}",
            "publish.retention_days=0",
            "publish.patient_key.env=SLOTWISE_TEST_SECRET")
        .requests(
            REQUESTS,
            "cancer,patient1,ana,2026-03-02,urgent",
            "missed,patient2,ana,2026-03-02,urgent");
    run();

    clinic
        .set("date=2026-04-20")
        .requests(REQUESTS)
        .visits(
            VISITS,
            "b1,patient1,ana,2026-03-10,2026-04-29T09:00,booked,,,",
            "b2,patient2,ana,2026-03-10,2026-03-25T09:00,no_show,,,");
    assertThat(run()).contains("1 request has had a booking missed or cancelled");
    run();
    assertThat(clinic.table("breaches", "request_id", "priority", "days_late"))
        .containsExactly("cancer urgent 44");
    assertThat(clinic.export("requests").toString())
        .contains("dropped")
        .doesNotContainPattern("patient\\d");

    clinic.set("date=2026-04-21", "publish.patient_key.env=null");
    run();
    assertThat(clinic.table("breaches", "request_id", "patient_id"))
        .containsExactly("cancer patient1");
  }

  @Test
  void aColumnOfOneOfTheNewNamesMayMeanSomethingElse() {
    clinic.visits(
        "patient_id,practitioner_id,booked_at,starts_at,status,urgent,requested_at,request_id",
        "p1,ana,2026-03-02,2026-03-11T09:00,booked,3,phone,77",
        "p2,ana,2026-03-02,2026-03-04T09:00,attended,2,web,78");

    assertThat(run())
        .contains(
            "the column urgent holds codes",
            "inputs.visits.columns.requested_at = null",
            "inputs.visits.columns.request_id = null")
        .containsPattern("Rows rejected +0");
  }

  @Test
  void aFhirBookingAnswersTheRequestThatSharesItsReferral() throws IOException {
    String row =
        """
        {"resourceType":"Appointment","id":"%s","status":"%s",%s"created":"2026-02-01","basedOn":[{"reference":"ServiceRequest/%s"}],\
        "participant":[{"actor":{"reference":"Patient/p1"}},{"actor":{"reference":"Practitioner/ana"}}]}
        """;
    clinic
        .set("inputs.visits.path=export.ndjson", "inputs.waiting_list.path=export.ndjson")
        .file(
            "export.ndjson",
            row.formatted("hip", "waitlist", "", "s1")
                + row.formatted("knee", "waitlist", "", "s2")
                + row.formatted("b1", "booked", "\"start\":\"2026-03-11T09:00:00+01:00\",", "s2")
                + row.formatted("scan", "booked", "\"start\":\"2026-03-12T09:00:00+01:00\",", "s1")
                    .replace("ana", "cy"));

    assertThat(times()).containsExactly("hip 03-11T09:30");
  }
}
