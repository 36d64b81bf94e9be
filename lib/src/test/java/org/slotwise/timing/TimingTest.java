package org.slotwise.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.Streams;
import org.slotwise.scenario.TurnAway;
import org.slotwise.scenario.TurnAway.Rule;

class TimingTest {
  private static final Sample TWO_LATE_PATIENTS =
      Sample.of(
          List.of(
              new Sample.Day(
                  5,
                  new boolean[] {true, true, false, true},
                  new double[] {20, 4, 0, -15},
                  new double[] {10, 10, 10, 30})));

  @Test
  void anEarlyPatientWaitsOnlyFromTheirAppointmentTime() {
    Timetable played =
        Timing.evaluate(Clinics.session(4, Rule.NONE), TWO_LATE_PATIENTS, Template.oneASlot(4, 10));
    assertThat(played.waiting()).isEqualTo(16 + 10);
    assertThat(played.idle()).isEqualTo(15);
    assertThat(played.overtime()).isEqualTo(70 - 48);
    assertThat(played.cost()).isCloseTo(2.6 + 15 + 33, within(1e-12));
  }

  @Test
  void aPatientIsOvertakenOnlyByOneWhoArrivesStrictlyFirst() {
    TimingProblem problem = Clinics.session(4, Rule.OVERTAKEN);
    assertThat(Timing.evaluate(problem, TWO_LATE_PATIENTS, Template.oneASlot(4, 15)).turnedAway())
        .isEqualTo(1);
    assertThat(Timing.evaluate(problem, TWO_LATE_PATIENTS, Template.oneASlot(4, 16)).turnedAway())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource
  void theSessionPlayerGivesTheSameFiguresOnTheSameScenarios(Rule rule) {
    TimingProblem problem = Clinics.session(12, rule);
    Uncertainty uncertainty = Clinics.mixed(12);
    double[] times = Template.bailey(12, 11);
    Lineup lineup =
        new Lineup(
            problem.minutes(),
            IntStream.range(0, 12)
                .mapToObj(i -> uncertainty.patients().get(i).at(times[i]))
                .toList(),
            new SessionRules(
                Discipline.IN_ORDER,
                problem.turnAway(),
                uncertainty.doctorLateness(),
                Emergencies.NONE,
                0,
                30,
                Clinics.PRICES));
    double cost = Timing.evaluate(problem, uncertainty.draw(7, 500), times).cost();
    assertThat(
            -Forecast.of(lineup, Streams.derive(7, "timing"), 500).mean(Measure.NET_VALUE).value())
        .isCloseTo(cost, within(1e-9));
    assertThat(-Forecast.of(lineup, 7, 500).mean(Measure.NET_VALUE).value())
        .as("the judge's scenarios for the optimiser's seed")
        .isNotCloseTo(cost, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "GRACE"})
  void theFastMethodReachesTheLinearProgramsOptimumWithinAnyBounds(Rule rule) {
    for (int seed = 0; seed < 30; seed++) {
      int patients = 1 + seed % 15;
      TimingProblem problem =
          seed % 4 == 0 ? Clinics.session(patients, rule) : Clinics.bounded(patients, rule, seed);
      compare(problem, Clinics.mixed(patients).draw(seed, 1 + seed * seed % 41), 1e-4);
    }
  }

  @Test
  void theSearchComesWithinATenthOfAPercentOfTheIntegerProgramOnSmallCases() {
    double turnedAway = 0;
    for (int seed = 0; seed < 10; seed++) {
      TimingProblem problem =
          seed % 2 == 0
              ? Clinics.session(7, Rule.OVERTAKEN)
              : Clinics.bounded(7, Rule.OVERTAKEN, seed);
      turnedAway += compare(problem, Clinics.mixed(7).draw(seed, 10), 1e-3).turnedAway();
    }
    assertThat(turnedAway).isPositive();
  }

  private static Timetable compare(TimingProblem problem, Sample sample, double share) {
    ExactTiming exact = ExactTiming.solve(problem, sample);
    Timetable fast = Timing.optimise(problem, sample);
    assertThat(exact.timetable().cost()).isCloseTo(exact.bound(), within(1e-5));
    assertThat(fast.cost()).isBetween(exact.bound() - 1e-3, exact.bound() * (1 + share) + 1e-6);
    assertThat(fast.times()).isSorted();
    for (int i = 0; i < sample.patients(); i++) {
      assertThat(fast.times()[i])
          .isBetween(problem.bounds().earliest(i), problem.bounds().latest(i));
    }
    return fast;
  }

  @Test
  void theIntegerProgramCannotTurnAwayAPatientWhomTheRuleAdmits() {
    Sample longVisit =
        Sample.of(
            List.of(
                new Sample.Day(
                    0, new boolean[] {true, true}, new double[] {8, 2}, new double[] {500, 5})));
    TimeBounds apart = new TimeBounds(new double[] {0, 6}, new double[] {0, 20});
    TimingProblem problem =
        new TimingProblem(24, Clinics.PRICES, new TurnAway(Rule.OVERTAKEN, 0), apart);
    ExactTiming exact = ExactTiming.solve(problem, longVisit);
    assertThat(exact.timetable().turnedAway()).isZero();
    assertThat(exact.bound()).isCloseTo(8 + 0.1 * 486 + 1.5 * 489, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource
  void everyLinearSolverFindsTheSameOptimum(ExactTiming.Solver solver) {
    TimingProblem problem = Clinics.session(6, Rule.GRACE);
    Sample sample = Clinics.mixed(6).draw(3, 15);
    assertThat(ExactTiming.solve(problem, sample, solver).bound())
        .isCloseTo(Timing.optimise(problem, sample).cost(), withinPercentage(0.01));
  }

  @Test
  void certainConsultationsAreBookedBackToBackFromAnyStart() {
    Sample certain =
        Sample.of(
            List.of(
                new Sample.Day(
                    0, new boolean[] {true, true, true}, new double[3], new double[] {7, 19, 4})));
    assertThat(
            Timing.optimise(Clinics.session(3, Rule.NONE), certain, new double[] {40, 0, 0})
                .times())
        .containsExactly(new double[] {0, 7, 26}, within(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void solvingAgainGivesTheSameTimesAndStartingFromThemLosesNothing(Rule rule) {
    TimingProblem problem = Clinics.session(6, rule);
    Sample sample = Clinics.mixed(6).draw(5, 40);
    Timetable first = Timing.optimise(problem, sample);
    assertThat(Timing.optimise(problem, sample).times()).containsExactly(first.times());
    assertThat(Timing.optimise(problem, sample, first.times()).cost())
        .isLessThanOrEqualTo(first.cost() + 1e-9);
  }

  @Test
  void theTemplatesPlacePatientsByTheirClassicRules() {
    assertThat(Template.oneASlot(4, 10)).containsExactly(0, 10, 20, 30);
    assertThat(Template.bailey(4, 10)).containsExactly(0, 0, 10, 20);
    assertThat(Template.blocks(5, 10, 2)).containsExactly(0, 0, 20, 20, 40);
    assertThat(Template.threshold(6, 10, 40)).containsExactly(0, 0, 10, 20, 20, 30);
    assertThat(Template.threshold(3, 10, 90)).containsExactly(0, 10, 20);
  }
}
