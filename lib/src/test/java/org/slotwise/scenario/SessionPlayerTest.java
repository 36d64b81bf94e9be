package org.slotwise.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.Prices;

class SessionPlayerTest {
  /** One scripted day in an hour's session, with fees of 50 and a long wait above 10 minutes. */
  private static final class Day {
    private final List<Attendee> attendees = new ArrayList<>();
    private final List<double[]> walkIns = new ArrayList<>();
    private Discipline discipline = Discipline.PRESENT;
    private TurnAway turnAway = TurnAway.NEVER;
    private boolean secondLeaves;
    private int places = 1;
    private double doctorLateness;

    Day patient(double time, double lateness, double minutes) {
      return add(time, 1, lateness, minutes, false);
    }

    Day add(double time, double show, double lateness, double minutes, boolean inpatient) {
      attendees.add(
          new Attendee(
              time,
              show,
              50,
              new Distribution.Fixed(lateness),
              new Distribution.Fixed(minutes),
              inpatient));
      return this;
    }

    Day emergency(double arrival, double minutes) {
      walkIns.add(new double[] {arrival, minutes});
      return this;
    }

    SessionPlayer play() {
      SessionRules rules =
          new SessionRules(
              discipline,
              turnAway,
              new Distribution.Fixed(doctorLateness),
              new Emergencies(0, new Distribution.Fixed(0), secondLeaves),
              0,
              10,
              new Prices(0, 0, 0, 0.5, 1, 2, 30));
      Lineup lineup = new Lineup(60, attendees, rules, places);
      Scenario scenario = new ScenarioDrawer(lineup, 1).next();
      walkIns.forEach(walkIn -> scenario.addEmergency(walkIn[0], walkIn[1]));
      SessionPlayer player = new SessionPlayer(lineup);
      player.play(scenario);
      return player;
    }
  }

  @Test
  void netValueIsFeesLessWaitingIdlenessAndOvertime() {
    Day day = new Day().patient(0, -10, 10).patient(20, 0, 30).patient(30, 0, 20);
    day.doctorLateness = 5;
    SessionPlayer played = day.play();
    assertThat(played.waits).containsExactly(5, 0, 20);
    assertThat(played.get(Measure.LONG_WAITS)).isEqualTo(1);
    assertThat(played.get(Measure.OVERRUN)).isEqualTo(1);
    assertThat(played.get(Measure.NET_VALUE)).isEqualTo(150 - 0.5 * 25 - 5 - 2 * 10);
  }

  @Test
  void thePractitionerSeesWhoeverIsThereUnlessToldToKeepTheOrder() {
    Day day = new Day().patient(0, 25, 10).patient(10, 0, 10);
    assertThat(day.play().waits).containsExactly(0, 0);
    day.discipline = Discipline.IN_ORDER;
    assertThat(day.play().waits).containsExactly(0, 25);
  }

  @Test
  void ofThosePresentTheEarliestAppointmentGoesFirstWhateverTheListsOrder() {
    assertThat(new Day().patient(20, -15, 10).patient(10, 15, 10).patient(0, 0, 30).play().waits)
        .containsExactly(20, 5, 0);
  }

  @Test
  void aPatientExactlyAtTheEndOfGraceIsStillSeen() {
    Day day = new Day().patient(0, 15, 5).patient(20, 16, 5).add(40, 0, 99, 5, false);
    day.turnAway = new TurnAway(TurnAway.Rule.GRACE, 15);
    SessionPlayer played = day.play();
    assertThat(played.waits).containsExactly(0, -1, -1);
    assertThat(played.get(Measure.TURNED_AWAY)).isEqualTo(1);
    assertThat(played.get(Measure.NO_SHOWS)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"1, 5, 1", "1, 10, 0", "1, 0, 0", "0, 5, 0"})
  void onlyALatePatientWhoShowsAndArrivesFirstOvertakes(double show, double lateness, double away) {
    Day day = new Day().patient(0, 20, 5).add(10, show, lateness, 5, false);
    day.turnAway = new TurnAway(TurnAway.Rule.OVERTAKEN, 0);
    assertThat(day.play().get(Measure.TURNED_AWAY)).isEqualTo(away);
  }

  @Test
  void anInpatientIsNeverLateAndTheirWaitIsNotCounted() {
    SessionPlayer played = new Day().patient(0, 0, 20).add(0, 1, 45, 10, true).play();
    assertThat(played.get(Measure.SEEN)).isEqualTo(2);
    assertThat(played.get(Measure.OUTPATIENTS_SEEN)).isEqualTo(1);
    assertThat(played.get(Measure.WAIT)).isZero();
    assertThat(played.get(Measure.IDLE)).isZero();
  }

  @Test
  void withSeveralPlacesAPatientWaitsOnlyUntilTheFirstIsFree() {
    Day day = new Day().patient(0, 0, 70).patient(0, 0, 25).patient(20, 0, 10).patient(50, 0, 5);
    day.places = 2;

    SessionPlayer played = day.play();

    assertThat(played.waits).containsExactly(0, 0, 5, 0);
    assertThat(played.get(Measure.OVERTIME)).isEqualTo(10);
    assertThat(played.get(Measure.IDLE)).isZero();
  }

  @Test
  void anEmergencyIsSeenNextButInterruptsNobody() {
    assertThat(new Day().patient(0, 0, 20).patient(5, 0, 10).emergency(10, 15).play().waits)
        .containsExactly(0, 30);
  }

  @Test
  void aSecondWaitingEmergencyLeavesOnlyWhenThatRuleIsOn() {
    Day day = new Day().patient(0, 0, 20).emergency(5, 10).emergency(10, 10).emergency(25, 10);
    assertThat(day.play().get(Measure.EMERGENCIES_SEEN)).isEqualTo(3);
    day.secondLeaves = true;
    assertThat(day.play().get(Measure.EMERGENCIES_SEEN)).isEqualTo(2);
  }

  @Test
  void anEmptySessionCostsNothing() {
    assertThat(new Day().play().measures).containsOnly(0);
  }
}
