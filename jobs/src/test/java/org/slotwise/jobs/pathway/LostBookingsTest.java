package org.slotwise.jobs.pathway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.plan.PlannedTeam;

/** What is proposed after a closure. The run date is Monday 9 March. */
class LostBookingsTest {
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,request_id,priority,requested_at";
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,pool,requested_at,series_visits,series_gap_days,after_request,after_days";

  @TempDir Path folder;

  private static List<String> proposals(TestClinic clinic, String planner) throws IOException {
    List<PlannedTeam> teams =
        clinic.set("planner.name=" + planner, "planner.scenarios=50").plan().teams().collect();
    assertThat(teams)
        .flatExtracting(PlannedTeam::members)
        .extracting(PlannedTeam.Member::trouble)
        .containsOnlyNulls();
    return teams.stream()
        .flatMap(team -> team.proposals().values().stream())
        .flatMap(List::stream)
        .map(
            one ->
                one.requestId()
                    + " "
                    + one.practitionerId()
                    + " "
                    + LocalDate.ofInstant(Instant.ofEpochSecond(one.startsAt()), Nights.ZONE)
                        .toString()
                        .substring(5))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-available", "weekly", "overbooking", "spacing", "saa", "joint"})
  void aColleagueTakesOnlyWhatThePractitionerCannotSeeInTime(String planner) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("targets.days={urgent=14,routine=126}")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,pool",
                "ana,Thu,09:00,10:00,30,skin",
                "bo,Fri,09:00,10:00,30,skin")
            .closures("date,practitioner_id", "2026-03-12,ana")
            .visits(
                VISITS,
                "b1,p1,ana,2026-03-02,2026-03-12T09:00,booked,,urgent,",
                "b2,p2,ana,2026-03-02,2026-03-12T09:30,booked,,routine,")
            .requests("request_id,patient_id,practitioner_id,requested_at");

    assertThat(proposals(clinic, planner))
        .containsExactlyInAnyOrder("replaces-b1 bo 03-13", "replaces-b2 ana 03-19");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-available", "weekly", "overbooking", "spacing", "saa", "joint"})
  void coursesAndPairsKeepTheirOrderAndGaps(String planner) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.until=30")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes",
                "daily,Mon-Fri,09:00,09:30,30",
                "weekly,Thu,09:00,09:30,30",
                "unknown,Thu,09:00,10:30,30",
                "scan,Mon-Fri,14:00,14:30,30",
                "echo,Thu,09:00,09:30,30",
                "heart,Mon,09:00,10:00,30")
            .closures(
                "date,end_date,practitioner_id",
                "2026-03-18,2026-03-19,daily",
                "2026-03-19,,weekly",
                "2026-03-09,2026-03-20,unknown",
                "2026-03-11,2026-03-12,scan",
                "2026-03-12,,echo")
            .visits(
                VISITS,
                "a1,p1,daily,2026-03-02,2026-03-12T09:00,booked,between,,",
                "a2,p1,daily,2026-03-02,2026-03-19T09:00,booked,between,,",
                "a3,p1,daily,2026-03-02,2026-03-26T09:00,booked,between,,",
                "b1,p2,weekly,2026-03-02,2026-03-12T09:00,booked,end,,",
                "b2,p2,weekly,2026-03-02,2026-03-19T09:00,booked,end,,",
                "b3,p2,weekly,2026-03-02,2026-03-26T09:00,booked,end,,",
                "c1,p3,unknown,2026-03-02,2026-03-12T09:00,booked,,,",
                "c2,p3,unknown,2026-03-02,2026-03-19T09:00,booked,,,",
                "d1,p4,scan,2026-03-02,2026-03-12T14:00,booked,scan,,",
                "d2,p4,heart,2026-03-02,2026-03-16T09:00,booked,stays,,",
                "e1,p5,echo,2026-03-02,2026-03-12T09:00,booked,echo,,",
                "e2,p5,heart,2026-03-02,2026-03-16T09:30,booked,moves,,")
            .requests(
                REQUESTS,
                "between,p1,daily,,2026-03-01,3,6-8,,",
                "end,p2,weekly,,2026-03-01,3,7,,",
                "scan,p4,scan,,2026-03-01,,,,",
                "stays,p4,heart,,2026-03-01,,,scan,2-42",
                "echo,p5,echo,,2026-03-01,,,,",
                "moves,p5,heart,,2026-03-01,,,echo,2-42");

    assertThat(proposals(clinic, planner))
        .containsExactlyInAnyOrder(
            "between daily 03-20",
            "end weekly 04-02",
            "replaces-c1 unknown 03-26",
            "replaces-c2 unknown 04-02",
            "scan scan 03-13",
            "echo echo 03-19",
            "moves heart 03-23");
  }

  @Test
  void aBookingThatMustMoveIsNamedEvenWhenItHasNoNewTime() {
    TestClinic clinic =
        new TestClinic(folder)
            .set("planner.name=first-available")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes",
                "echo,Thu,09:00,09:30,30",
                "heart,Mon,09:00,10:00,30")
            .closures("date,practitioner_id", "2026-03-12,echo")
            .visits(
                VISITS,
                "e1,p5,echo,2026-03-02,2026-03-12T09:00,booked,,,",
                "e2,p5,heart,2026-03-02,2026-03-16T09:30,booked,,,")
            .requests(
                REQUESTS,
                "echo,p5,echo,,2026-03-01,,,,",
                "consult,p5,heart,,2026-03-01,,,echo,2-42");

    assertThat(clinic.command("run").succeeded().out()).contains("1 booking must move");
    assertThat(clinic.table("unbooked", "request_id", "reason_code"))
        .containsExactly("consult must_move");
    assertThat(
            clinic.table("displaced_bookings", "appointment_id", "request_id", "replacement_date"))
        .containsExactly("e1 echo 2026-03-19");

    clinic.requests(REQUESTS).set("date=2026-03-10", "planner.until=20").command("run").succeeded();
    assertThat(
            clinic.table(
                "appointments", "request_id", "starts_date", "replaces_appointment_id", "why"))
        .containsExactly(
            "consult 2026-03-23 e2 Its booking must move, since the visit that it follows now comes"
                + " too late for it",
            "echo 2026-03-19 e1 Lost a booking to a closure");
    // The lost booking's own Appointment may have the request's plain identifier.
    assertThat(
            Slotwise.run(
                    "export", "appointments", "--warehouse", clinic.warehouse(), "--format", "fhir")
                .succeeded()
                .out())
        .contains("echo/replaces-e1");
  }
}
