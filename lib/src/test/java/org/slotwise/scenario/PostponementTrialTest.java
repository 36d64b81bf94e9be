package org.slotwise.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Prices;

class PostponementTrialTest {
  /** With a queue of two as slot 1 starts, the third patient goes from slot 2 to slot 3. */
  private static final Postponements RULES =
      (slot, queue, slotOf) ->
          slot == 1 && queue == 2 ? List.of(new Postponements.Postponement(2, 3, 4)) : List.of();

  /** Slots of 10 minutes and consultations of 15, so the third patient starts at minute 30. */
  private static Lineup lineup(double thirdShows, double thirdLateness) {
    Distribution none = new Distribution.Fixed(0);
    Distribution consultation = new Distribution.Fixed(15);
    Distribution lateness = new Distribution.Fixed(thirdLateness);
    Prices prices = new Prices(0, 0, 0, 1, 0, 0, 0);
    return new Lineup(
        60,
        List.of(
            new Attendee(0, 1, 0, none, consultation, false),
            new Attendee(10, 1, 0, none, consultation, false),
            new Attendee(20, thirdShows, 0, lateness, consultation, false)),
        new SessionRules(
            Discipline.PRESENT, TurnAway.NEVER, none, Emergencies.NONE, 0, 30, prices));
  }

  @Test
  void theSavingIsTheWaitSparedLessTheCostOfMoving() {
    PostponementTrial trial = PostponementTrial.of(lineup(1, 0), 10, RULES, 1, 3);
    assertThat(trial.waitSaved()).isEqualTo(new Estimate(10, 0));
    assertThat(trial.saving()).isEqualTo(new Estimate(6, 0));
  }

  @Test
  void aPatientWhoHasArrivedIsNotMoved() {
    PostponementTrial trial =
        PostponementTrial.of(
            lineup(1, -10), 10, (slot, queue, slotOf) -> RULES.at(slot, 2, slotOf), 1, 3);
    assertThat(trial.moves().value()).isZero();
    assertThat(trial.saving().value()).isZero();
  }

  @Test
  void anAbsentPatientIsAskedButCostsNothing() {
    PostponementTrial trial = PostponementTrial.of(lineup(0, 0), 10, RULES, 1, 3);
    assertThat(trial.moves().value()).isOne();
    assertThat(trial.movingCost().value()).isZero();
  }

  @Test
  void blocksMergeIntoOneEstimate() {
    PostponementTrial first = PostponementTrial.of(lineup(0.5, 0), 10, RULES, 1, 100);
    PostponementTrial second = PostponementTrial.of(lineup(0.5, 0), 10, RULES, 2, 100);
    Estimate merged = first.plus(second).saving();
    assertThat(merged.value())
        .isCloseTo((first.saving().value() + second.saving().value()) / 2, within(1e-12));
    assertThat(merged.standardError()).isLessThan(first.saving().standardError());
  }
}
