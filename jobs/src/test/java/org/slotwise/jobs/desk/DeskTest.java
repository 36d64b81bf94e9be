package org.slotwise.jobs.desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Streams;

/** The run date is Monday 9 March, and Ana has four slots on Wednesdays. */
class DeskTest {
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,requested_at,short_notice,urgent";
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,do_not_contact";
  private static final ObjectMapper JSON = new ObjectMapper();

  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder).set("planner.name=first-available");
  }

  private List<String> times() throws IOException {
    return clinic.appointments().stream()
        .map(line -> line.replaceAll(" ana 2026-03-(\\S+) .*", " $1"))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void everyPlannerKeepsToDeclinesHoldsAndNotice(PlannerName planner) throws IOException {
    clinic
        .set(
            "planner.name=" + Words.hyphenated(planner),
            "planner.notice_days=7",
            "planner.until=10")
        .requests(
            REQUESTS,
            "held,p1,ana,2026-01-01,,",
            "declined,p2,ana,2026-01-02,yes,",
            "routine,p3,ana,2026-01-03,,",
            "urgent,p4,ana,2026-01-04,,yes");
    clinic.contacts(
        "2026-03-06 10:00,accepted,,held,2026-03-11 09:00",
        "2026-03-06 10:05,declined,,declined,2026-03-11");
    for (PlannedTeam team : clinic.plan().teams().collect()) {
      PlannedTeam.Member ana = team.members().get(0);
      assertThat(ana.trouble()).isNull();
      assertThat(team.admitted().refused())
          .containsOnly(Map.entry("held", SetAside.OFFER_ACCEPTED));
      assertThat(ana.bookings()).hasSize(1);
      assertThat(ana.schedule().appointments())
          .extracting(one -> one.request().id() + " " + one.slot().date().getDayOfMonth())
          .containsExactlyInAnyOrder("urgent 11", "declined 18", "routine 18");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-09", "2026-03-10"})
  void standbyLeavesThePractitionerTimeToComeFromAnotherSite(String date) throws IOException {
    clinic
        .set("planner.travel_minutes=60", "date=" + date)
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes,site", "ana,Tue,09:00,10:30,30,north")
        .visits(
            "patient_id,practitioner_id,starts_at,status,duration_minutes,site",
            "q,ana,2026-03-10 08:00,booked,30,south")
        .requests(REQUESTS, "a,p1,ana,2026-01-01,yes,");

    assertThat(standbyTimes()).containsExactly(LocalTime.of(9, 30), LocalTime.of(10, 0));
  }

  @Test
  void standbyLeavesOutTheTimeOfThePatientsProposalWithAnotherPractitioner() throws IOException {
    clinic
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes",
            "ana,Wed,09:00,10:00,30",
            "bo,Wed,09:00,09:30,30")
        .requests(
            REQUESTS,
            "first,p1,ana,2026-01-01,,",
            "second,p2,ana,2026-01-02,,",
            "ready,p3,ana,2026-01-03,yes,",
            "elsewhere,p3,bo,2026-01-03,,");

    assertThat(standbyTimes()).containsExactly(LocalTime.of(9, 30));
  }

  private List<LocalTime> standbyTimes() throws IOException {
    return Standby.of(
            TestClinic.context(),
            clinic.ingest(),
            clinic.predict().bookings(),
            clinic.plan(),
            clinic.settings())
        .flatMap(one -> one.times().iterator())
        .collect();
  }

  @Test
  void aHoldRunsOutAndADeclineDoesNotPartDuplicates() throws IOException {
    clinic.requests(
        REQUESTS, "a,p1,ana,2026-01-01,,", "b,p2,ana,2026-01-02,,", "c,p2,ana,2026-01-02,,");
    clinic.contacts(
        "2026-03-02 10:00,accepted,,a,2026-03-11 10:30",
        "2026-03-06 10:00,declined,,b,2026-03-11 09:30",
        "2026-03-10 10:00,declined,,a,2026-03-11 09:00");
    assertThat(times()).containsExactly("a 11T09:00", "b 11T10:00");
  }

  @Test
  void theDeskIsHeardFromOneNightToTheNext() throws IOException {
    clinic
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes",
            "ana,Wed,09:00,12:00,30",
            "bo,Tue,09:00,10:00,30")
        .set("outreach.control_share=0.5", "outreach.capacity=8")
        .requests(
            REQUESTS,
            "taken,p1,ana,2026-01-01,,",
            "refused,p2,ana,2026-01-02,,",
            "moved,p3,ana,2026-01-03,,",
            "gone,p4,ana,2026-01-04,,",
            "=1+1,007,bo,2026-01-05,yes,");
    List<String> booked =
        new ArrayList<>(List.of(VISITS, "out,q0,cy,2026-02-01,2026-03-10 08:00,booked,yes"));
    IntStream.range(0, 12)
        .forEach(p -> booked.add("b" + p + ",q" + p + ",cy,2026-02-01,2026-03-10 09:00,booked,"));
    clinic.visits(booked.toArray(String[]::new));
    clinic.contacts("2026-03-06 10:00,reached,b1,,", "2026-03-06 10:00,no_answer,b2,,");
    clinic.command("run").succeeded();
    List<String> listed = clinic.table("outreach", "patient_id", "arm");
    assertThat(clinic.table("outreach", "patient_id"))
        .hasSize(10)
        .doesNotContain("q0", "q1")
        .contains("q2");
    assertThat(clinic.table("standby", "session_id", "patient_id", "times", "proposed_date"))
        .containsExactly("bo/2026-03-10T09:00 007 09:00; 09:30 2026-03-17");
    long controls = listed.stream().filter(row -> row.endsWith("control")).count();
    assertThat(controls).isBetween(1L, 9L);
    assertThat(workbook("outreach")).hasSize((int) (11 - controls));
    Row first = workbook("appointments").get(1);
    assertThat(first.getCell(0).getType()).isEqualTo(CellType.STRING);
    assertThat(List.of(first.getCellText(0), first.getCellText(1))).containsExactly("=1+1", "007");
    assertThat(first.getCellAsDate(3)).contains(LocalDateTime.of(2026, 3, 17, 9, 0));
    assertThat(bundle().findValuesAsText("method")).hasSize(5).containsOnly("POST");

    booked.replaceAll(
        row ->
            row.replace(
                ",booked,",
                listed.stream().anyMatch(one -> one.equals(row.split(",", -1)[1] + " control"))
                    ? ",no_show,"
                    : ",attended,"));
    booked.addAll(
        List.of(
            "n1,p1,ana,2026-03-10,2026-03-11 09:00,booked,",
            "n3,p3,ana,2026-03-10,2026-03-18 11:00,booked,"));
    clinic
        .visits(booked.toArray(String[]::new))
        .set("date=2026-03-11")
        .requests(
            REQUESTS,
            "refused,p2,ana,2026-01-02,,",
            "moved,p3,ana,2026-01-03,,",
            "=1+1,007,bo,2026-01-05,yes,",
            "held,p5,ana,2026-01-01,,");
    clinic.contacts(
        "2026-03-10 10:00,declined,,refused,2026-03-11 09:30",
        "2026-03-10 10:01,declined,,refused,2026-03-18 09:30",
        "2026-03-10 11:00,accepted,,held,2026-03-18 09:00");
    assertThat(clinic.command("run").succeeded().out())
        .contains("1 accepted offers are held", "1 requests have two declined offers");
    assertThat(clinic.table("uptake", "request_id", "result"))
        .containsExactly("gone lapsed", "moved other_time", "refused declined", "taken taken");
    assertThat(clinic.table("appointments", "request_id", "starts_time", "needs_review"))
        .contains("refused 10:00 true");
    assertThat(
            clinic.table(
                "outreach_effect",
                "outcome",
                "contact_rate",
                "control_rate",
                "control_patients",
                "conclusion"))
        .containsExactly(
            "arrival 1 0 " + controls + " too_early", "no_show 0 1 " + controls + " too_early");
  }

  /** Half miss their visit if left alone, and a tenth if called. Seven in ten were called. */
  @Test
  void callsDoNotHideTheRisk() throws IOException {
    UniformRandomProvider random = Streams.open(1);
    List<String> visits =
        new ArrayList<>(List.of(VISITS, "next,new,ana,2026-03-01,2026-03-11 09:00,booked,"));
    List<String> calls = new ArrayList<>(List.of("2026-03-06 10:00,reached,next,,"));
    for (int v = 0; v < 4000; v++) {
      LocalDate day = LocalDate.of(2026, 3, 4).minusWeeks(v % 40);
      boolean called = random.nextDouble() < 0.7;
      boolean missed = random.nextDouble() < (called ? 0.1 : 0.5);
      visits.add(
          "v"
              + v
              + ",q"
              + v
              + ",ana,"
              + day.minusDays(10)
              + ","
              + day
              + " 09:00,"
              + (missed ? "no_show," : "attended,"));
      if (called || missed) {
        calls.add(day.plusDays(called ? -2 : 1) + " 10:00,reached,v" + v + ",,");
      }
    }
    clinic.visits(visits.toArray(String[]::new));
    clinic.contacts(calls.toArray(String[]::new));
    Prediction prediction = clinic.predict();
    assertThat(prediction.bookings().first().showProbability(prediction.model()))
        .isBetween(0.42, 0.58);
  }

  private List<Row> workbook(String table) throws IOException {
    Path file = clinic.path(table + ".xlsx");
    Slotwise.run(
            "export", table, "--warehouse", clinic.warehouse(), "--format", "xlsx", "--out", file)
        .succeeded();
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      return book.getFirstSheet().read();
    }
  }

  private JsonNode bundle() throws IOException {
    return JSON.readTree(
        Slotwise.run(
                "export", "appointments", "--warehouse", clinic.warehouse(), "--format", "fhir")
            .succeeded()
            .out());
  }

  @Test
  void anAppliedBundleLeavesNothingToPropose() throws IOException {
    String request =
        """
        {"resourceType":"Appointment","id":"r1","meta":{"versionId":"4"},"status":"waitlist","comment":"Needs a ramp","created":"2026-02-01",\
        "participant":[{"actor":{"reference":"Patient/p1"},"status":"accepted"},{"actor":{"reference":"Practitioner/ana"},"status":"accepted"}]}
        """;
    clinic
        .file("export.ndjson", request)
        .set("inputs.visits.path=export.ndjson", "inputs.waiting_list.path=export.ndjson");
    clinic.command("run").succeeded();
    JsonNode entry = bundle().at("/entry/0");
    assertThat(
            Stream.of(
                    "/request/method",
                    "/request/url",
                    "/request/ifMatch",
                    "/resource/start",
                    "/resource/comment")
                .map(path -> entry.at(path).asText()))
        .containsExactly(
            "PUT", "Appointment/r1", "W/\"4\"", "2026-03-11T09:00:00+01:00", "Needs a ramp");
    assertThat(entry.at("/resource/participant")).hasSize(2);
    clinic.set("publish.patient_key.env=SLOTWISE_TEST_SECRET").command("run").succeeded();
    assertThat(clinic.export("request_resources").toString()).contains("r1").doesNotContain("p1");
    Slotwise.Result masked =
        Slotwise.run(
            "export", "appointments", "--warehouse", clinic.warehouse(), "--format", "fhir");
    assertThat(masked.status()).isEqualTo(2);
    assertThat(masked.out()).isEmpty();
    clinic.file(
        "export.ndjson",
        entry.get("resource") + "\n" + request.replace("r1", "r2").replace("p1", "p2"));
    assertThat(times()).containsExactly("r2 11T09:30");
  }

  @Test
  void aDeadPatientIsNeitherCalledNorRebooked() {
    clinic
        .closures("date", "2026-03-18")
        .visits(
            "appointment_id,patient_id,practitioner_id,starts_at,status,deceased",
            "b1,q1,ana,2026-03-11 09:00,booked,2026-03-01",
            "b2,q1,ana,2026-03-18 09:00,booked,2026-03-01",
            "b3,q2,ana,2026-03-11 09:30,booked,")
        .command("run")
        .succeeded();

    assertThat(clinic.table("outreach", "patient_id")).containsExactly("q2");
    assertThat(clinic.table("appointments", "patient_id")).containsExactly("p1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spacing", "saa", "joint"})
  void aDeclinedTimeIsNotOfferedAgainAFewMinutesLater(String planner) throws IOException {
    clinic
        .set("planner.name=" + planner, "planner.until=3")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Wed,09:00,10:00,30");
    clinic.contacts("2026-03-06 10:00,declined,,r1,2026-03-11 09:00");

    assertThat(times()).containsExactly("r1 11T09:30");
  }

  @Test
  void jointBooksTheFirstDayWhereDemandIsUnknown() throws IOException {
    clinic
        .set("planner.name=joint")
        .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Mon-Fri,09:00,12:00,30")
        .requests(
            REQUESTS, "a,p1,ana,2026-01-01,,", "b,p2,ana,2026-01-02,,", "c,p3,ana,2026-01-03,,");

    assertThat(times()).hasSize(3).allMatch(time -> time.contains(" 11T"));
  }
}
