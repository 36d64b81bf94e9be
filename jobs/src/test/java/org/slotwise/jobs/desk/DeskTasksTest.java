package org.slotwise.jobs.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.pathway.Doubt;
import org.slotwise.planning.WaitingReason;

/**
 * A clinic's second night, on Tuesday 10 March, after a short closure and some work at the desk.
 */
class DeskTasksTest {
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,pool,requested_at,urgent,target_date,earliest_date,appointment_type,Transport";
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,duration_minutes,request_id,deceased,phone";
  private static final List<String> STAYING =
      List.of(
          "declined,p2,ana,,2026-01-02,,,,,",
          "accepted,p3,ana,,2026-01-03,,,,,",
          "late-offer,p4,bo,,2026-01-04,,2026-03-01,,,=1+1",
          "late-waiting,p5,,Eyes,2026-01-05,,2026-03-20,2026-04-01,,",
          "nearly,p6,ana,,2026-01-06,,2026-04-03,2026-04-01,,",
          "far,p7,ana,,2026-01-07,,2026-06-01,2026-04-01,,",
          "urgent,p8,nobody,,2026-01-08,yes,,,,",
          "booked,p9,ana,,2026-01-09,,,,,",
          "late-booked,p10,bo,,2026-01-10,,2026-03-25,,,");

  private static TestClinic clinic;

  @BeforeAll
  static void runTwoNights(@TempDir Path folder) {
    clinic =
        new TestClinic(folder)
            .set(
                "planner.name=first-available",
                "inputs.waiting_list.carry=[transport]",
                "inputs.visits.carry=[phone]",
                "inputs.max_rejected_share=0.5")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,specialty,pool,site",
                "ana,Thu,09:00,13:00,30,Eye care,Eyes,St Mary's",
                "bo,Fri,09:00,11:00,30,Skin,Eyes; Moles,RVI")
            .visits(VISITS)
            .requests(lines(REQUESTS, "lost,p1,ana,,2026-01-01,,,,Minor Op,Ambulance"));
    clinic.command("run").succeeded();
    clinic
        .set("date=2026-03-10", "outreach.same_day=true")
        .requests(lines(REQUESTS, "bad,p11,ana,,never,,,,,"))
        .closures("date,practitioner_id,start,end", "2026-03-12,ana,09:00,10:00")
        .contacts(
            "2026-03-09,declined,,declined,2026-03-12 09:30",
            "2026-03-09,accepted,,accepted,2026-03-19 10:00",
            "2026-03-09,perhaps,,far,")
        .visits(
            VISITS,
            "b1,p1,ana,2026-03-09,2026-03-12 09:00,booked,,lost,,007",
            "b2,dead,ana,2026-03-01,2026-03-12 09:30,booked,,,yes,",
            "b9,p9,ana,2026-03-09,2026-03-19 12:00,booked,60,booked,,",
            "b10,p10,bo,2026-03-09,2026-04-03 09:00,booked,,late-booked,,",
            "today,q,bo,2026-03-01,2026-03-10 15:00,booked,,,,0191",
            "later,q,ana,2026-03-01,2026-05-07 09:00,booked,90,,,")
        .command("run")
        .succeeded();
  }

  private static String[] lines(String header, String more) {
    return Stream.concat(Stream.of(header, more), STAYING.stream()).toArray(String[]::new);
  }

  private static List<String> tasks(String task, String... columns) {
    return clinic.export("desk_tasks").stream()
        .filter(row -> row.get("task").equals(task))
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining("|")))
        .toList();
  }

  @Test
  void aClosureGivesItsHoursAndTheNewTimeAndNobodyPhonesTheDead() {
    String away = "The practitioner is away between 09:00 and 10:00 on Thu 12 Mar 2026. ";
    assertThat(tasks("closure", "patient_id", "why"))
        .containsExactly(
            "p1|" + away + "The new time is Thu 12 Mar 2026 at 10:00 with ana.",
            "dead|" + away + "The patient has died. Cancel the booking, and contact nobody.");
  }

  @Test
  void aReplacementKeepsWhatItsRequestCarriedAfterThatLeftTheList() {
    assertThat(tasks("offer", "request_id", "site", "purpose", "minutes", "details", "why").get(0))
        .isEqualTo(
            "lost|St Mary's|Minor Op|30|transport: Ambulance; phone: 007|Lost a booking to a"
                + " closure. It is in place of booking b1 on Thu 12 Mar 2026 at 09:00 with ana.");
    assertThat(clinic.table("appointments", "request_id", "details"))
        .contains("lost transport: Ambulance", "late-offer transport: =1+1");
  }

  @Test
  void everyoneWhoIsLateOrAboutToBeIsDealtWithByHandInOrderOfNeed() {
    assertThat(tasks("by_hand", "request_id"))
        .containsExactly(
            "urgent", "accepted", "bad", "late-offer", "late-waiting", "late-booked", "nearly")
        .containsAll(clinic.table("breaches", "request_id"));
    assertThat(tasks("by_hand", "why"))
        .contains(
            "The patient has accepted Thu 19 Mar 2026 at 10:00 with ana, and that time is held for"
                + " them. Enter it in the booking system.",
            "It is booked 9 days late. Look for an earlier time, or tell the" + " clinician.");
  }

  @Test
  void aRequestThatIsBookedAlreadySaysWhen() {
    assertThat(tasks("remove", "request_id", "minutes", "why"))
        .contains(
            "booked|60|The patient already has a booking for it, on Thu 19 Mar 2026 at 12:00 with"
                + " ana. Take it off the waiting list.");
  }

  @Test
  void aCallIsForThatSameDayWithAReasonAndEveryBooking() {
    assertThat(tasks("call", "work_date", "appointment_id", "details", "why", "other_times"))
        .containsExactly(
            "2026-03-10|today|phone: 0191|25% chance of not coming, though no one thing about the"
                + " booking stands out.|Also booked: Thu 7 May 2026 at 09:00 with ana, 90 min, St"
                + " Mary's");
  }

  @Test
  void aClerksSentencesHaveNoneOfOurNamesAndOneFormOfDate() {
    assertThat(tasks("withdrawn", "request_id")).contains("declined");
    assertThat(clinic.table("runs", "desk_notes").get(0))
        .contains(
            "1 row of the waiting list could not be read",
            "1 result that the desk recorded",
            "contacts.csv, line 4");
    assertThat(
            Stream.of(
                    clinic.table("desk_tasks", "why", "other_times").stream(),
                    clinic.table("runs", "desk_notes").stream(),
                    Stream.of(WaitingReason.values()).map(WaitingReason::sentence),
                    Stream.of(SetAside.values()).map(SetAside::sentence),
                    Stream.of(Doubt.values()).map(Doubt::sentence))
                .flatMap(sentences -> sentences))
        .allSatisfy(
            text ->
                assertThat(text.replace("waiting_list.csv", ""))
                    .doesNotContainPattern("_|planner|the table|\\d{4}-\\d\\d"));
  }

  @Test
  void aDeathOnTheWaitingListAloneStopsACall(@TempDir Path folder) throws IOException {
    TestClinic one =
        new TestClinic(folder)
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,deceased",
                "r1,q1,ana,2026-02-01,yes")
            .visits(
                "patient_id,practitioner_id,starts_at,status",
                "q1,ana,2026-03-11 09:00,booked",
                "q2,ana,2026-03-11 09:30,booked");
    assertThat(calls(one)).extracting(Call::patient).containsExactly("q2");
  }

  @Test
  void aPatientWhoWasSpokenToIsNotCalledOnceTheirRequestHasLeftTheList(@TempDir Path folder)
      throws IOException {
    TestClinic one =
        new TestClinic(folder)
            .visits(
                "patient_id,practitioner_id,starts_at,status,request_id",
                "q1,ana,2026-03-11 09:00,booked,gone",
                "q2,ana,2026-03-11 09:30,booked,")
            .contacts("2026-03-06 10:00,accepted,,gone,2026-03-11 09:00");
    assertThat(calls(one)).extracting(Call::patient).containsExactly("q2");
  }

  private static List<Call> calls(TestClinic one) throws IOException {
    return Call.list(
            TestClinic.context(),
            one.ingest(),
            one.predict(),
            TestClinic.context().emptyRDD(),
            one.settings())
        .collect();
  }

  @Test
  void thePageItselfNamesNoPatient() {
    assertThat(TestClinic.read(clinic.warehouse().resolve("reports/2026-03-10/index.html")))
        .doesNotContain("late-offer", "\"p1\"", "Ambulance");
  }

  @Test
  void theWorkbookHasASheetForEachTaskAndAnyDeskCanHaveItsOwn() throws IOException {
    Map<String, List<String>> whole = requestsBySheet();
    assertThat(whole.keySet())
        .containsExactly(
            "Closures",
            "Stop offering",
            "Offers",
            "Earlier times",
            "By hand",
            "Calls",
            "Standby",
            "Take off the list");
    assertThat(whole.get("Offers")).isEqualTo(tasks("offer", "request_id"));
    assertThat(whole.get("By hand")).isEqualTo(tasks("by_hand", "request_id"));

    List<String> ofBo = List.of("late-offer", "late-waiting", "late-booked");
    assertThat(requestsBySheet("--practitioner", "BO").get("By hand")).isEqualTo(ofBo);
    try (ReadableWorkbook book = new ReadableWorkbook(clinic.path("desk.xlsx").toFile())) {
      assertThat(book.getFirstSheet().read().toString())
          .contains("2 tasks belong to no desk like this one");
    }
    assertThat(requestsBySheet("--specialty", "skin").get("By hand")).isEqualTo(ofBo);
    assertThat(requestsBySheet("--site", "rvi").get("By hand")).isEqualTo(ofBo);
    assertThat(requestsBySheet("--pool", "Moles").get("By hand"))
        .containsExactly("late-offer", "late-booked");
    Slotwise.Result misspelt = export("--site", "St Marys");
    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).contains("Did you mean St Mary's?");
  }

  private static Slotwise.Result export(String... options) {
    return Slotwise.run(
        Stream.concat(
                Stream.<Object>of(
                    "export",
                    "desk",
                    "--warehouse",
                    clinic.warehouse(),
                    "--out",
                    clinic.path("desk.xlsx")),
                Stream.of(options))
            .toArray());
  }

  private static Map<String, List<String>> requestsBySheet(String... options) throws IOException {
    export(options).succeeded();
    Map<String, List<String>> requests = new LinkedHashMap<>();
    try (ReadableWorkbook book = new ReadableWorkbook(clinic.path("desk.xlsx").toFile())) {
      for (Sheet sheet : book.getSheets().skip(1).toList()) {
        List<Row> rows = sheet.read();
        int column = rows.get(0).stream().map(Cell::getText).toList().indexOf("Request");
        assertThat(rows.stream().flatMap(Row::stream).filter(Objects::nonNull))
            .noneMatch(cell -> cell.getType() == CellType.FORMULA);
        requests.put(
            sheet.getName(), rows.stream().skip(1).map(row -> row.getCellText(column)).toList());
      }
    }
    return requests;
  }

  @ParameterizedTest
  @CsvSource({
    "null, 2026-03-10T01:30:00Z, null, 2026-03-10",
    "2026-03-10, 2026-03-09T23:30:00Z, null, 2026-03-10",
    "null, 2026-03-10T20:00:00Z, null, 2026-03-11",
    "null, 2026-03-14T01:30:00Z, null, 2026-03-16",
    "2026-03-09, 2026-03-10T01:30:00Z, null, 2026-03-10",
    "null, 2026-03-10T01:30:00Z, false, 2026-03-11",
    "null, 2026-03-10T20:00:00Z, true, 2026-03-10"
  })
  void aRunInTheSmallHoursIsForThatSameDay(
      String date, Instant now, String sameDay, LocalDate expected, @TempDir Path folder)
      throws IOException {
    Settings settings =
        new TestClinic(folder)
            .set("date=" + date, "outreach.same_day=" + sameDay)
            .settings(Clock.fixed(now, ZoneOffset.UTC));
    assertThat(settings.desk().day()).isEqualTo(expected);
  }

  /** A call saves 0.3 × 50 × 0.5 of the risk, and the least that is worth it is 1. */
  @ParameterizedTest
  @CsvSource({"0.86, null, 1", "0.87, null, 0", "0.99, 0, 1"})
  void aCallThatGainsNextToNothingIsLeftOut(
      double showRate, String leastGain, int calls, @TempDir Path folder) throws IOException {
    TestClinic one =
        new TestClinic(folder)
            .set("model.prior_show_rate=" + showRate, "outreach.least_gain=" + leastGain)
            .visits("patient_id,practitioner_id,starts_at,status", "q,ana,2026-03-11 09:00,booked");
    assertThat(calls(one)).hasSize(calls);
  }
}
