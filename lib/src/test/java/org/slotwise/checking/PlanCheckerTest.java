package org.slotwise.checking;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Slot;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;

class PlanCheckerTest {
  private final Clinic clinic = new Clinic().session(0, 2);

  @Test
  void anEmptySlotIsFoundWhileSomeoneWaits() {
    clinic.waiting("a", 1);
    clinic.waiting("b", 1);
    assertThat(findings("a 09:00")).singleElement().asString().contains("09:30 is empty");
    assertThat(findings("a 09:00", "b 09:30")).isEmpty();
  }

  @Test
  void aRequestBookedTwiceIsFound() {
    clinic.waiting("a", 1);
    assertThat(findings("a 09:00", "a 09:30")).singleElement().asString().contains("booked twice");
  }

  @Test
  void timesThatThePatientOrTheSessionRulesOutAreFound() {
    clinic.waiting("a", 1).only(DayOfWeek.MONDAY, 10, 12);
    assertThat(findings("a 09:00")).singleElement().asString().contains("cannot come");
    assertThat(findings("a 10:00")).anyMatch(finding -> finding.contains("outside every session"));
  }

  @Test
  void aSlotOverItsCapIsFound() {
    clinic
        .overbookable(1, 1.5)
        .booked(0, "09:00", 30, null, 0.8)
        .booked(0, "09:30", 30, null, 0.8)
        .waiting("a", 1);
    assertThat(findings("a 09:00")).anyMatch(finding -> finding.contains("holds more than it may"));
  }

  @Test
  void anUrgentRequestPutSecondIsFound() {
    clinic.waiting("a", 1);
    clinic.waiting("b", 1).urgent();
    assertThat(findings("a 09:00", "b 09:30")).singleElement().asString().contains("urgent");
  }

  @Test
  void aMissedQuotaAndAJumpedQueueAreFound() {
    clinic.quota(0.5).waiting("a", 1);
    clinic.waiting("b", 1);
    clinic.waiting("first", 1).firstVisit();
    clinic.waiting("oldest", 5);
    assertThat(findings("oldest 09:00", "b 09:30"))
        .isNotEmpty()
        .allMatch(finding -> finding.contains("quota"));
    assertThat(findings("a 09:00", "first 09:30"))
        .singleElement()
        .asString()
        .contains("high-priority");
  }

  @Test
  void jointIsHeldToTheGridOnlyWhereTheClinicAsks() {
    clinic.waiting("a", 1);
    assertThat(findings(PlannerName.JOINT, "a 09:10")).isEmpty();
    clinic.onGrid();
    assertThat(findings(PlannerName.JOINT, "a 09:10"))
        .singleElement()
        .asString()
        .contains("off the slot grid");
  }

  @Test
  void jointMayNeitherJumpTheQueueNorTakeABookingsTime() {
    clinic.booked(0, "09:30", 30, null, 0.8).waiting("a", 1);
    clinic.waiting("oldest", 5);
    assertThat(findings(PlannerName.JOINT, "a 09:00"))
        .singleElement()
        .asString()
        .contains("high-priority");
    assertThat(findings(PlannerName.JOINT, "oldest 09:10"))
        .singleElement()
        .asString()
        .contains("existing booking");
  }

  private List<String> findings(String... appointments) {
    return findings(PlannerName.WEEKLY, appointments);
  }

  /** Each appointment is a request's id and a time on Monday. */
  private List<String> findings(PlannerName name, String... appointments) {
    Caseload week = clinic.build();
    List<Appointment> planned =
        Stream.of(appointments)
            .map(text -> text.split(" "))
            .map(
                parts ->
                    new Appointment(
                        week.requests().stream()
                            .filter(r -> r.id().equals(parts[0]))
                            .findFirst()
                            .orElseThrow(),
                        new Slot(Clinic.at(0, parts[1]), 30),
                        0.8,
                        false))
            .toList();
    return PlanChecker.check(week, new Plan(planned, week.requests(), 0, 0), name);
  }
}
