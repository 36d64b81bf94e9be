package org.slotwise.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.planning.WaitingReason;

/**
 * Resources, skills, sites, caps, classes, daily courses and guards, from the files to the tables.
 */
class SharedLimitsTest {
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status";

  @TempDir Path folder;

  private TestClinic withResources(String... lines) {
    return new TestClinic(folder)
        .file("resources.csv", String.join("\n", lines) + "\n")
        .set("inputs.resources.path=resources.csv");
  }

  private TestClinic withEveryLimit(String planner) {
    TestClinic clinic =
        withResources(
                "resource_id,capacity,date,start,end",
                "theatre,,,,",
                "Urdu,1,2026-03-12,09:00,10:00")
            .set("planner.name=" + planner, "planner.scenarios=100")
            .closures("date,site", "2026-03-11,annex")
            .sessions(
                "practitioner_id,weekday,date,start,end,slot_minutes,pool,slot_type,site,skills,resources,caps,places",
                "cut,,2026-03-12,09:00,11:00,30,,,,,theatre,,",
                "sew,,2026-03-12,09:00,11:00,30,,,,,theatre,,",
                "ear,Wed-Fri,,09:00,11:00,30,,,,,,,",
                "eye,Wed-Fri,,09:00,11:00,30,,,,,,,",
                "kim,,2026-03-11,09:00,09:30,30,msk,,north,female,,,",
                "lea,,2026-03-12,09:00,09:30,30,msk,,south,female; paediatric,,,",
                "max,Mon;Fri,,09:00,09:30,30,msk,,north,,,,",
                "cap,,2026-03-12,09:00,12:00,30,,,,,,first:3,",
                "gym,,2026-03-12,10:00,11:00,60,,,,,,,4",
                "ray,Mon-Fri,,09:00,09:30,30,,,,,,,",
                "doc,Wed,,11:00,12:00,10,,review,,,,,",
                "doc,,2026-03-20,14:00,15:00,30,,minor_op,,,,,",
                "far,Wed,,09:00,09:30,30,,,Annex,,,,")
            .visits(
                "patient_id,practitioner_id,starts_at,status,visit_type",
                "b1,cut,2026-03-12T09:00,booked,",
                "b2,cap,2026-03-12T09:00,booked,first",
                "b3,gym,2026-03-12T10:00,booked,",
                "b4,ray,2026-03-12T09:00,booked,");
    List<String> list =
        new ArrayList<>(
            List.of(
                "request_id,practitioner_id,pool,requested_at,urgent,visit_type,appointment_type,duration_minutes,series_visits,series_gap_days,needs,site,resources,unavailable_from,unavailable_until,patient_id",
                "cut1,cut,,2026-01-01",
                "cut2,cut,,2026-01-20",
                "sew1,sew,,2026-01-10",
                "sew2,sew,,2026-03-01,yes",
                "urdu1,ear,,2026-01-05,,,,,,,,,urdu",
                "urdu2,eye,,2026-01-12,,,,,,,,,urdu",
                "urdu3,eye,,2026-02-23,,,,,,,,,urdu",
                "away,,msk,2025-11-03,,,,,,,,,,2026-03-09,2026-03-15",
                "child,,msk,2026-01-05,,,,,,,paediatric",
                "woman,,msk,2026-02-02,,,,,,,female,north",
                "deaf,,msk,2026-02-02,,,,,,,signing",
                "course,ray,,2026-03-02,yes,,,,4,daily",
                "excision,doc,,2026-01-05,,follow_up,minor_op,30",
                "review,doc,,2026-01-06,,follow_up,review,10",
                "far,far,,2026-01-05"));
    for (int n = 0; n < 5; n++) {
      list.addAll(
          List.of(
              "new" + n + ",cap,,2025-11-0" + (n + 1) + ",,first",
              "old" + n + ",cap,,2026-02-0" + (n + 1) + ",,follow_up",
              "gym" + n + ",gym,,2026-01-0" + (n + 1)));
    }
    clinic.requests(
        list.stream()
            .map(
                row ->
                    row.startsWith("request_id")
                        ? row
                        : row
                            + ",".repeat(15 - StringUtils.countMatches(row, ','))
                            + "p"
                            + row.split(",", -1)[0])
            .toArray(String[]::new));
    return clinic;
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-available", "weekly", "overbooking", "spacing", "saa", "joint"})
  void everyPlannerKeepsEveryLimitAtOnce(String planner) throws IOException {
    List<PlannedTeam> teams = withEveryLimit(planner).plan().teams().collect();

    Map<String, List<String>> times = new HashMap<>();
    Map<String, WaitingReason> waiting = new HashMap<>();
    for (PlannedTeam.Member member :
        teams.stream().flatMap(team -> team.members().stream()).toList()) {
      assertThat(member.trouble()).isNull();
      waiting.putAll(member.schedule().waiting());
      member
          .schedule()
          .appointments()
          .forEach(
              one ->
                  times
                      .computeIfAbsent(one.request().id(), id -> new ArrayList<>())
                      .add(
                          member.practice().id()
                              + " "
                              + one.slot().start().toLocalDateTime().toString().substring(8)));
    }
    Function<String, List<String>> starts =
        name ->
            times.keySet().stream()
                .filter(id -> id.matches(name))
                .flatMap(id -> times.get(id).stream())
                .map(time -> time.substring(4))
                .toList();
    assertThat(starts.apply("cut1|sew."))
        .containsExactlyInAnyOrder("12T09:30", "12T10:00", "12T10:30");
    assertThat(starts.apply("urdu[12]")).containsExactlyInAnyOrder("12T09:00", "12T09:30");
    assertThat(times)
        .containsEntry("child", List.of("lea 12T09:00"))
        .containsEntry("woman", List.of("kim 11T09:00"))
        .containsEntry("far", List.of("far 18T09:00"));
    assertThat(starts.apply("away").get(0)).isGreaterThan("16");
    assertThat(starts.apply("course"))
        .containsExactly("13T09:00", "16T09:00", "17T09:00", "18T09:00");
    assertThat(starts.apply("excision").get(0)).startsWith("20T14");
    assertThat(starts.apply("new.")).hasSize(2);
    assertThat(starts.apply("old.")).hasSizeGreaterThanOrEqualTo(3);
    assertThat(starts.apply("gym[0-2]")).containsExactly("12T10:00", "12T10:00", "12T10:00");
    assertThat(waiting)
        .containsKeys("gym3", "gym4")
        .containsValue(WaitingReason.SESSION_CAP)
        .containsEntry("cut2", WaitingReason.RESOURCE_UNAVAILABLE)
        .containsEntry("urdu3", WaitingReason.RESOURCE_UNAVAILABLE)
        .containsEntry("deaf", WaitingReason.SKILL_NOT_OFFERED);
  }

  @Test
  void aBookingKeepsItsRequestsInterpreterAndIsLostWithHer() {
    String head = "request_id,patient_id,practitioner_id,requested_at,resources,site";
    TestClinic clinic =
        withResources("resource_id,weekday,start,end", "urdu,Thu,09:00,09:30")
            .set("inputs.min_share_of_last_run=0")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,site",
                "ana,Thu,09:00,10:00,30,North",
                "bo,Thu,09:00,10:00,30,South")
            .requests(
                head,
                "r1,p1,ana,2026-01-05,urdu,north",
                "r2,p2,bo,2026-01-12,urdu,",
                "r3,p3,bo,2026-02-02,urdu,");
    assertThat(clinic.command("run").succeeded().out()).contains("1 request waits only for urdu");
    assertThat(clinic.table("appointments", "request_id", "starts_at", "site", "resources"))
        .containsExactly("r1 2026-03-12T09:00:00 north urdu", "r2 2026-03-19T09:00:00 south urdu");
    assertThat(clinic.table("unbooked", "reason_code", "reason"))
        .singleElement()
        .asString()
        .startsWith("resource_unavailable")
        .endsWith("It waits for urdu.");

    // The booking system says nothing of the interpreter.
    clinic
        .visits(VISITS, "b1,p1,ana,2026-03-09,2026-03-12T09:00,booked")
        .requests(head, "r2,p2,bo,2026-01-12,urdu,", "r3,p3,bo,2026-02-02,urdu,");
    clinic.set("date=2026-03-10").command("run").succeeded();
    assertThat(clinic.table("appointments", "request_id", "starts_date"))
        .containsExactly("r2 2026-03-19");
    assertThat(
            clinic.table(
                "resource_weeks",
                "week",
                "open_minutes",
                "booked_minutes",
                "proposed_minutes",
                "kept_waiting"))
        .containsExactly("2026-03-09 30 30 0 1", "2026-03-16 30 0 30 0");

    clinic
        .closures("date,resource_id", "2026-03-12,Urdu")
        .set("date=2026-03-11")
        .command("run")
        .succeeded();
    assertThat(clinic.table("displaced_bookings", "appointment_id", "reason", "replacement_date"))
        .containsExactly("b1 It uses urdu, which is not available on 2026-03-12. 2026-03-19");
    assertThat(clinic.table("appointments", "request_id", "resources")).containsExactly("r1 urdu");
    assertThat(clinic.table("requests", "request_id", "site", "resources"))
        .contains("r1 north urdu");
  }

  @Test
  void anAcceptedOfferHoldsItsRoomAndStandbyListsOnlyTheTimesThatTheRoomAllows() {
    TestClinic clinic =
        withResources("resource_id", "theatre")
            .set("planner.until=2026-03-11")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,resources",
                "ana,Wed,09:00,10:00,30,theatre",
                "bo,Wed,09:00,10:00,30,theatre")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,short_notice",
                "held,p1,ana,2026-02-02,no",
                "next,p2,bo,2026-01-05,no",
                "spare,p3,bo,2026-02-09,yes")
            .contacts("2026-03-09T08:00,accepted,,held,2026-03-11T09:00");

    clinic.command("run").succeeded();

    assertThat(clinic.table("appointments", "request_id", "starts_time"))
        .containsExactly("next 09:30");
    assertThat(clinic.table("standby", "request_id", "times")).containsExactly("spare 09:30");
    assertThat(clinic.export("slot_advice")).isEmpty();
  }

  @Test
  void aClassDoesNotQueueAndAGuardThatBindsIsNamed() {
    List<String> list =
        new ArrayList<>(List.of("request_id,patient_id,practitioner_id,requested_at,visit_type"));
    IntStream.range(0, 30)
        .forEach(
            n ->
                list.add("r" + n + ",p" + n + "," + (n < 6 ? "gym" : "doc") + ",2026-01-05,first"));
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.name=joint", "prices.first_visit=400", "evaluation.scenarios=5000")
            .sessions(
                "practitioner_id,date,start,end,slot_minutes,slot_type,places",
                "gym,2026-03-12,10:00,11:00,60,,6",
                "doc,2026-03-11,10:00,11:20,20,first,",
                "doc,2026-03-11,11:20,12:30,10,follow_up,")
            .requests(list.toArray(String[]::new));

    assertThat(clinic.command("run").succeeded().out())
        .contains(
            "1 session is overbooked less than the prices call for, to keep within planner.most_");

    List<Map<String, String>> rows = clinic.export("appointments");
    assertThat(rows)
        .filteredOn(row -> row.get("practitioner_id").equals("gym"))
        .hasSize(6)
        .allMatch(
            row ->
                row.get("overbooked").equals("false")
                    && Double.parseDouble(row.get("expected_wait_minutes")) < 10);
    assertThat(rows)
        .filteredOn(row -> row.get("practitioner_id").equals("doc"))
        .hasSizeBetween(5, 8)
        .allMatch(row -> Double.parseDouble(row.get("expected_wait_minutes")) <= 45);
    assertThat(clinic.table("sessions", "practitioner_id", "slots", "places")).contains("gym 6 6");

    clinic.set(
        "planner.most_at_once=null",
        "planner.most_wait_minutes=null",
        "planner.most_overtime_minutes=null");
    assertThat(clinic.command("run").succeeded().out()).doesNotContain("overbooked less");
    assertThat(clinic.export("appointments")).hasSizeGreaterThan(rows.size());
  }

  @Test
  void anotherTypesSlotIsALastResort() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.name=first-available")
            .sessions(
                "practitioner_id,date,start,end,slot_minutes,slot_type",
                "ana,2026-03-11,09:00,10:00,30,review",
                "ana,2026-03-20,09:00,09:30,30,minor_op")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,visit_type,appointment_type",
                "cut1,p1,ana,2026-01-05,follow_up,minor_op",
                "cut2,p2,ana,2026-01-06,follow_up,minor_op",
                "cut3,p3,ana,2026-01-07,follow_up,minor_op",
                "review,p4,ana,2026-03-02,,review");

    assertThat(clinic.appointments())
        .extracting(one -> one.replaceFirst(" ana 2026-03-(..).*", " $1"))
        .containsExactly("cut1 20", "cut2 11", "review 11");
  }

  @Test
  void aDailyCourseGoesOnTheNextWorkingDayAndALostVisitJoinsItsEnd() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes", "ana,Mon-Fri,09:00,09:30,30")
            .closures("date", "2026-03-12")
            .visits(
                VISITS,
                "v1,p1,ana,2026-03-02,2026-03-11T09:00,booked",
                "v2,p1,ana,2026-03-02,2026-03-12T09:00,booked",
                "v3,p1,ana,2026-03-02,2026-03-13T09:00,booked")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,urgent,series_visits,series_gap_days",
                "course,p1,ana,2026-03-02,,4,daily",
                "other,p2,ana,2026-01-05,,,");

    assertThat(clinic.appointments())
        .extracting(one -> one.replaceFirst(" ana 2026-03-(..).*", " $1"))
        .containsExactly("course 16", "course 17", "other 18");
  }

  @Test
  void aPractitionerInTwoPoolsSeesEachPoolsRequestsInItsOwnSessions() throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .sessions(
                "practitioner_id,date,start,end,slot_minutes,pool",
                "ana,2026-03-11,09:00,09:30,30,skin",
                "ana,2026-03-12,09:00,09:30,30,allergy",
                "bo,2026-03-13,09:00,10:00,30,skin")
            .requests(
                "request_id,patient_id,pool,requested_at",
                "allergy1,p1,Allergy,2026-01-05",
                "allergy2,p2,allergy,2026-01-12",
                "skin1,p3,skin,2026-02-02",
                "skin2,p4,skin,2026-02-09");

    assertThat(clinic.appointments())
        .extracting(one -> one.replaceFirst(" 2026-03-(..).*", " $1"))
        .containsExactlyInAnyOrder("allergy1 ana 12", "skin1 ana 11", "skin2 bo 13");
  }
}
