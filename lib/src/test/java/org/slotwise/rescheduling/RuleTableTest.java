package org.slotwise.rescheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.Prices;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.PostponementTrial;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.TurnAway;

class RuleTableTest {
  private static final double SLOT_MINUTES = 15;

  /** The session as the model imagines it, with the movable patients in the first places. */
  private static Lineup lineup(ReschedulingProblem problem) {
    Terms terms = problem.terms();
    Distribution none = new Distribution.Fixed(0);
    Distribution oneSlot = new Distribution.Fixed(SLOT_MINUTES);
    List<Attendee> attendees =
        Stream.of(problem.movable(), problem.fixed())
            .flatMap(counts -> Sessions.times(counts).stream())
            .map(
                slot ->
                    new Attendee(slot * SLOT_MINUTES, 1 - terms.noShow(), 0, none, oneSlot, false))
            .toList();
    Prices prices =
        new Prices(
            0, 0, 0, terms.waitCost() / SLOT_MINUTES, 0, terms.overtimeCost() / SLOT_MINUTES, 0);
    return new Lineup(
        problem.movable().size() * SLOT_MINUTES,
        attendees,
        new SessionRules(
            Discipline.PRESENT, TurnAway.NEVER, none, Emergencies.NONE, 0, 30, prices));
  }

  @Property(tries = 30, seed = "1")
  void rulesAreLikelyKeepTheNoticeAndNeverLose(
      @ForAll long seed, @ForAll @IntRange(min = 6, max = 32) int slots) {
    ReschedulingProblem problem = Sessions.booked(seed, slots, slots * 5 / 4);
    RuleTable table = Rescheduling.rules(problem, 0.01);
    assertThat(table.costs().total()).isLessThan(table.staticCosts().total() + 1e-9);
    for (Rule rule : table.rules()) {
      assertThat(rule.probability()).isGreaterThanOrEqualTo(0.01);
      assertThat(rule.slotOf()).isSorted();
      for (int slot = rule.slot() + 1; slot < slots; slot++) {
        assertThat(rule.upcoming().get(slot))
            .isEqualTo(problem.fixed().get(slot) + Collections.frequency(rule.slotOf(), slot));
      }
      for (Move move : rule.moves()) {
        assertThat(move.from()).isEqualTo(rule.slotOf().get(move.patient()));
        assertThat(move.from() - rule.slot()).isGreaterThan(problem.terms().moving().notice());
      }
    }
  }

  @Test
  void aSmallSessionsFullTableIsTheOptimalPolicy() {
    ReschedulingProblem problem = Sessions.booked(2, 7, 9);
    RuleTable table = Rescheduling.rules(problem, 1e-6);
    assertThat(table.exact()).isTrue();
    assertThat(table.costs().total())
        .isCloseTo(Rescheduling.evaluate(problem, Policy.DYNAMIC).costs().total(), within(1e-4));
    assertThat(Rescheduling.rules(Sessions.booked(2, 32, 40), 0.01).exact()).isFalse();
  }

  /** The player counts idle time differently, so the test leaves it unpriced. */
  @ParameterizedTest
  @ValueSource(ints = {8, 14})
  void thePlayerMeasuresTheModelsSavingWhenTheModelHolds(int slots) {
    ReschedulingProblem drawn = Sessions.booked(3, slots, slots + 3);
    Terms terms = new Terms(0.3, 2, 0, 15, new MovingCost(MovingCost.Curve.SHIFTED, 0.3, 1));
    ReschedulingProblem problem = new ReschedulingProblem(terms, drawn.movable(), drawn.fixed());
    RuleTable table = Rescheduling.rules(problem, 0.01);
    List<Integer> places =
        IntStream.range(0, Sessions.times(problem.movable()).size()).boxed().toList();
    Estimate saving =
        PostponementTrial.of(lineup(problem), SLOT_MINUTES, table.postponements(places), 1, 40_000)
            .saving();
    // Four standard errors give a false alarm once in 16,000 seeds.
    double tolerance = 4 * saving.standardError();
    assertThat(saving.value())
        .isCloseTo(table.staticCosts().total() - table.costs().total(), within(tolerance))
        .isGreaterThan(10 * tolerance);
  }

  @Test
  void aTableSurvivesSerialisationAndEqualSessionsGetEqualTables() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Rescheduling.rules(Sessions.booked(4, 14, 17), 0.01));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(in.readObject()).isEqualTo(Rescheduling.rules(Sessions.booked(4, 14, 17), 0.01));
    }
  }
}
