package org.slotwise.spacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.Prices;
import org.slotwise.numeric.Objective;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.Streams;
import org.slotwise.scenario.TurnAway;
import org.slotwise.spacing.SpacingProblem.Patient;
import org.slotwise.spacing.SpacingProblem.Waiting;

class SpacingTest {
  private static List<Patient> patients(int count, long seed) {
    UniformRandomProvider random = Streams.open(seed);
    return Stream.generate(() -> new Patient(random.nextDouble(0.5), random.nextDouble(0.05, 1)))
        .limit(count)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static SpacingProblem problem(Waiting waiting, List<Patient> patients) {
    return new SpacingProblem(0.5, 0.9, waiting, patients);
  }

  @Test
  void twoPatientsAreSpacedAsTheClosedFormSays() {
    SpacedSession session =
        Spacing.optimise(
            problem(Waiting.LINEAR, List.of(new Patient(0.1, 1), new Patient(0.2, 2))),
            Sequence.GIVEN);
    assertThat(session.gaps()[0])
        .isCloseTo(0.5 * Math.log(0.9 * (0.8 * 2 + 0.9) / 0.9), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void theGradientMatchesCentralDifferences(Waiting waiting) {
    Objective objective = Spacing.objective(problem(waiting, patients(12, 1)));
    double[] times = Streams.open(2).doubles(12, 0, 5).sorted().toArray();
    double[] gradient = new double[12];
    objective.costAndGradient(times, gradient);
    for (int i = 0; i < 12; i++) {
      double[] later = times.clone();
      double[] earlier = times.clone();
      later[i] += 1e-5;
      earlier[i] -= 1e-5;
      assertThat(gradient[i])
          .isCloseTo((objective.cost(later) - objective.cost(earlier)) / 2e-5, within(1e-7));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSessionPlayerAgreesWithTheExactQueueWithinItsStatedError(Discipline discipline) {
    List<Patient> patients = patients(10, 3);
    SpacingProblem problem = new SpacingProblem(15, 2, Waiting.LINEAR, patients);
    SpacedSession exact = Spacing.optimise(problem, Sequence.GIVEN);
    Distribution punctual = new Distribution.Fixed(0);
    List<Attendee> attendees = new ArrayList<>();
    double waiting = 0;
    double workAhead = 0;
    for (int i = 0; i < 10; i++) {
      // The last patient always comes, so that idle time runs to their start, as in the queue.
      double show = i == 9 ? 1 : patients.get(i).show();
      attendees.add(
          new Attendee(
              exact.times()[i], show, 0, punctual, new Distribution.Exponential(15), false));
      waiting += show * exact.waits()[i];
      workAhead += i == 9 ? 0 : 15 * show;
    }
    SessionRules rules =
        new SessionRules(
            discipline,
            TurnAway.NEVER,
            punctual,
            Emergencies.NONE,
            0,
            30,
            new Prices(0, 0, 0, 1, 1, 1, 0));
    Forecast played = Forecast.of(new Lineup(150, attendees, rules), 4, 200_000);
    // Four standard errors: a false alarm for about one seed in 16,000.
    Estimate wait = played.mean(Measure.WAIT);
    Estimate idle = played.mean(Measure.IDLE);
    assertThat(wait.value()).isCloseTo(waiting, within(4 * wait.standardError()));
    assertThat(idle.value())
        .isCloseTo(exact.lastStart() - workAhead, within(4 * idle.standardError()));
    assertThat(wait.standardError()).isLessThan(0.005 * waiting);
  }

  @Test
  void theRulesOrderPatientsByNoShowProbability() {
    List<Patient> patients =
        DoubleStream.of(0.3, 0.1, 0.5, 0.2, 0.4).mapToObj(p -> new Patient(p, 1)).toList();
    assertThat(Sequence.LOWER_FIRST.order(patients)).containsExactly(1, 3, 0, 4, 2);
    assertThat(Sequence.HIGHER_FIRST.order(patients)).containsExactly(2, 4, 0, 3, 1);
    assertThat(Sequence.HIGHER_MIDDLE.order(patients)).containsExactly(1, 0, 2, 4, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theBestOrderEqualsExhaustiveSearch(int count) {
    Waiting waiting = Waiting.values()[count % 2];
    List<Patient> patients = patients(count, count);
    assertThat(Spacing.optimise(problem(waiting, patients), Sequence.BEST).cost())
        .isCloseTo(leastOfAllOrders(waiting, patients, 0), within(1e-7));
  }

  @Test
  void theBestOrderEqualsExhaustiveSearchAmongTheOrdersThatBoundsAllow() {
    List<Patient> patients = patients(4, 9);
    patients.add(0, new Patient(0.1, 0.5, 1.5, 1.5));
    patients.add(new Patient(0.05, 0.1, 0, 0.4));
    assertThat(Spacing.optimise(problem(Waiting.QUADRATIC, patients), Sequence.BEST).cost())
        .isCloseTo(leastOfAllOrders(Waiting.QUADRATIC, patients, 0), within(1e-7));
  }

  private static double leastOfAllOrders(Waiting waiting, List<Patient> patients, int fixed) {
    if (fixed == patients.size()) {
      return Spacing.optimise(problem(waiting, patients), Sequence.GIVEN).cost();
    }
    double least = Double.POSITIVE_INFINITY;
    for (int next = fixed; next < patients.size(); next++) {
      Collections.swap(patients, fixed, next);
      double earliest = patients.get(fixed).earliest();
      if (patients.stream().skip(fixed).allMatch(later -> later.latest() >= earliest)) {
        least = Math.min(least, leastOfAllOrders(waiting, patients, fixed + 1));
      }
      Collections.swap(patients, fixed, next);
    }
    return least;
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 18, 30})
  void everyOrderKeepsTheBoundsAndNoneBeatsTheBest(int count) {
    List<Patient> patients = patients(count, count);
    patients.replaceAll(one -> new Patient(one.noShow(), one.waitCost(), 0, 0.35 * count));
    patients.set(1, new Patient(0.45, 0.3, 0, 0.5));
    patients.set(4, new Patient(0.2, 0.3, 1.7, 1.7));
    patients.set(7, new Patient(0.01, 0.3, 3, 3.4));
    SpacingProblem problem = problem(Waiting.QUADRATIC, patients);
    double best = Spacing.optimise(problem, Sequence.BEST).cost();
    for (Sequence sequence : Sequence.values()) {
      SpacedSession session = Spacing.optimise(problem, sequence);
      assertThat(session.cost()).isGreaterThanOrEqualTo(best);
      assertThat(session.times()).isSorted();
      assertThat(session.order()).containsExactlyInAnyOrder(IntStream.range(0, count).toArray());
      for (int i = 0; i < count; i++) {
        Patient patient = patients.get(session.order()[i]);
        assertThat(session.times()[i]).isBetween(patient.earliest(), patient.latest());
      }
    }
  }

  @Test
  void noNearbyTimesWithinTheBoundsCostLess() {
    UniformRandomProvider random = Streams.open(5);
    for (int seed = 0; seed < 50; seed++) {
      List<Patient> patients = patients(3 + seed % 25, seed);
      for (int i = 0; i < patients.size(); i++) {
        double earliest = random.nextInt(3) == 0 ? 0.1 + 0.4 * i : 0;
        double latest = random.nextInt(3) == 0 ? 0.1 + 0.4 * i : 0.4 * patients.size();
        patients.set(
            i, new Patient(patients.get(i).noShow(), patients.get(i).waitCost(), earliest, latest));
      }
      SpacingProblem problem = problem(Waiting.values()[seed % 2], patients);
      SpacedSession session = Spacing.optimise(problem, Sequence.GIVEN);
      for (int trial = 0; trial < 100; trial++) {
        double[] times = session.times().clone();
        double shift = random.nextDouble(-0.01, 0.01);
        int first = random.nextInt(times.length);
        for (int i = random.nextInt(first, times.length); i >= first; i--) {
          times[i] += shift;
        }
        problem.bounds().clamp(times);
        assertThat(Spacing.evaluate(problem, times).cost()).isGreaterThan(session.cost() - 1e-7);
      }
    }
  }
}
