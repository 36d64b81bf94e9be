package org.slotwise.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.planning.Clinic;

class PatientCheckerTest {
  private static PatientChecker.Proposed at(
      String id, int day, String time, String site, FollowOn.After after) {
    Slot slot = new Slot(Clinic.at(day, time), 30);
    return new PatientChecker.Proposed(
        id, List.of(slot), List.of(new AtSite(slot, site)), after, null);
  }

  private static List<Finding.Broken> broken(PatientChecker.Proposed second) {
    return PatientChecker.check(List.of(at("scan", 0, "09:00", "north", null), second), 60).stream()
        .map(Finding::rule)
        .toList();
  }

  @Test
  void twoTeamsMayNotWantThePatientAtOnceOrTooFarApart() {
    assertThat(broken(at("b", 0, "09:30", "north", null))).isEmpty();
    assertThat(broken(at("b", 0, "09:20", "north", null)))
        .containsExactly(Finding.Broken.ONE_PLACE_AT_A_TIME);
    assertThat(broken(at("b", 0, "10:20", "south", null))).containsExactly(Finding.Broken.TRAVEL);
    assertThat(broken(at("b", 0, "10:30", "south", null))).isEmpty();
  }

  @Test
  void aFollowOnVisitIsInStepWithADatedOne() {
    assertThat(broken(at("b", 2, "09:00", "north", new FollowOn.After("scan", 2, 3)))).isEmpty();
    assertThat(broken(at("b", 4, "09:00", "north", new FollowOn.After("scan", 2, 3))))
        .containsExactly(Finding.Broken.FOLLOW_ON);
    assertThat(broken(at("b", 2, "09:00", "north", new FollowOn.After("undated", 2, 3))))
        .containsExactly(Finding.Broken.FOLLOW_ON);
  }
}
