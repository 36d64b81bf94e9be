package org.slotwise.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.internal.sharing.Contention;
import org.slotwise.internal.sharing.Hospital;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Schedule;

/** The whole order of claims against brute force. The checker has no part in it. */
class ClaimSearchTest {
  private static final int FIRST = Integer.getInteger("slotwise.first", 0);
  private static final int CLINICS = Integer.getInteger("slotwise.clinics", 400);
  private static final Planner WEEKLY = PlannerName.WEEKLY.planner(PlannerOptions.DEFAULT);

  /** Takes two patients a session, and chooses nobody itself. */
  private static final class TwoASession implements Chooser {
    @Override
    public Plan choose(Week week) {
      return new WeekSlots(week).plan(request -> false, 0, 0);
    }

    @Override
    public Freedom freedom(BookingRules rules) {
      return new Freedom(
          Freedom.Sharing.NONE,
          false,
          false,
          Freedom.Choice.LONGEST_WAIT,
          true,
          OptionalInt.of(2),
          false);
    }
  }

  @Test
  void whoIsBookedOnWhichDayAndWhatStandsAreAsBruteForceFinds() {
    compare(WEEKLY, Integer.MAX_VALUE, TinyClinic::new, Contention.MOST_TOGETHER);
  }

  @Test
  void soTheyAreUnderACapOnSessions() {
    compare(new TwoASession(), 2, TinyClinic::new, Contention.MOST_TOGETHER);
  }

  @Test
  void soTheyAreInAPoolWithEveryLimit() {
    compare(
        WEEKLY,
        Integer.MAX_VALUE,
        random -> new TinyClinic(random, new TinyLimits(random), false),
        Contention.MOST_TOGETHER);
  }

  @Test
  void soTheyAreAcrossListsThatShareARoomAndAnInterpreter() {
    compare(
        WEEKLY,
        Integer.MAX_VALUE,
        random -> new TinyClinic(random, new TinyLimits(random), true),
        Contention.MOST_TOGETHER);
  }

  /** A room would be divided after the interpreter, and the two together are then not exact. */
  @Test
  void soTheyAreWhereTheInterpreterServesTooManyListsToSearchTogether() {
    compare(
        WEEKLY,
        Integer.MAX_VALUE,
        random -> new TinyClinic(random, new TinyLimits(random).withoutRooms(), true),
        0);
  }

  private static void compare(
      Planner planner, int mostPatients, Function<Random, TinyClinic> clinics, int mostTogether) {
    int moved = 0;
    int refused = 0;
    for (int seed = FIRST; seed < FIRST + CLINICS; seed++) {
      TinyClinic clinic = clinics.apply(new Random(seed));
      Map<String, List<TinyClinic.Cell>> plan =
          plan(clinic, planner, clinic.members(), mostTogether);
      Map<TinyClinic.Ask, List<TinyClinic.Cell>> placed = byAsk(clinic, plan);
      assertThat(clinic.limits.hold(placed, clinic.booked)).as("clinic %d", seed).isTrue();
      int number = seed;
      placed.forEach(
          (ask, way) ->
              assertThat(clinic.ways(ask)).as("clinic %d, %s", number, ask).contains(way));
      BruteForce right = new BruteForce(clinic, mostPatients);
      for (TinyClinic.Ask ask : clinic.asks) {
        List<TinyClinic.Cell> got = plan.get(ask.id());
        if (right.granted.containsKey(ask) && !tookItsTime(clinic, plan, ask)) {
          assertThat(right.granted.get(ask)).as("clinic %d, %s", seed, ask).contains(got);
        } else if (ask.kind() < 3) {
          assertThat(got).as("clinic %d, %s", seed, ask).isNull();
          refused++;
        }
        moved += clinic.standing.containsKey(ask) && !clinic.standing.get(ask).equals(got) ? 1 : 0;
      }
    }
    assertThat(List.of(moved, refused)).allMatch(count -> count > CLINICS / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Contention.MOST_TOGETHER})
  void noRoutineRequestWaitsForWhatAShorterWaitOnAnyListHas(int mostTogether) {
    int waiting = 0;
    for (int seed = FIRST; seed < FIRST + CLINICS; seed++) {
      Random random = new Random(seed);
      TinyLimits limits = new TinyLimits(random);
      TinyClinic clinic =
          new TinyClinic(random, mostTogether == 0 ? limits.withoutRooms() : limits, true);
      Map<TinyClinic.Ask, List<TinyClinic.Cell>> placed =
          byAsk(
              clinic,
              plan(
                  clinic,
                  PlannerName.FIRST_AVAILABLE.planner(PlannerOptions.DEFAULT),
                  clinic.members(),
                  mostTogether));
      for (int rank = 0; rank < clinic.asks.size(); rank++) {
        TinyClinic.Ask ask = clinic.asks.get(rank);
        if (ask.kind() == 3 && !placed.containsKey(ask)) {
          Map<TinyClinic.Ask, List<TinyClinic.Cell>> stronger = new HashMap<>(placed);
          clinic.asks.subList(rank, clinic.asks.size()).stream()
              .filter(other -> !clinic.standing.containsKey(other))
              .forEach(stronger::remove);
          for (List<TinyClinic.Cell> way : clinic.ways(ask)) {
            stronger.put(ask, way);
            assertThat(limits.hold(stronger, clinic.booked))
                .as("clinic %d, %s at %s", seed, ask, way)
                .isFalse();
            waiting++;
          }
        }
      }
    }
    assertThat(waiting).isGreaterThan(CLINICS / 10);
  }

  private static Map<TinyClinic.Ask, List<TinyClinic.Cell>> byAsk(
      TinyClinic clinic, Map<String, List<TinyClinic.Cell>> plan) {
    return clinic.asks.stream()
        .filter(ask -> plan.containsKey(ask.id()))
        .collect(Collectors.toMap(ask -> ask, ask -> plan.get(ask.id())));
  }

  /** A routine proposal that has lost its time may take that of a shorter wait. */
  private static boolean tookItsTime(
      TinyClinic clinic, Map<String, List<TinyClinic.Cell>> plan, TinyClinic.Ask ask) {
    return clinic.asks.subList(0, clinic.asks.indexOf(ask)).stream()
        .filter(
            other ->
                other.kind() == 3
                    && clinic.standing.containsKey(other)
                    && plan.containsKey(other.id()))
        .anyMatch(other -> plan.get(other.id()).equals(clinic.standing.get(ask)));
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST_AVAILABLE", "WEEKLY", "OVERBOOKING"})
  void theOrderOfAPoolsMembersChangesNothing(PlannerName name) {
    Planner planner = name.planner(PlannerOptions.DEFAULT);
    for (int seed = FIRST; seed < FIRST + CLINICS / 4; seed++) {
      Random random = new Random(seed);
      TinyClinic clinic =
          new TinyClinic(random, new TinyLimits(seed % 2 == 0 ? null : random), false);
      List<Integer> shuffled = new ArrayList<>(clinic.members());
      Collections.shuffle(shuffled, random);
      assertThat(plan(clinic, planner, shuffled, Contention.MOST_TOGETHER))
          .as("clinic %d", seed)
          .isEqualTo(plan(clinic, planner, clinic.members(), Contention.MOST_TOGETHER));
    }
  }

  private static Map<String, List<TinyClinic.Cell>> plan(
      TinyClinic clinic, Planner planner, List<Integer> order, int mostTogether) {
    List<Schedule> schedules =
        new Hospital(
                clinic.lists(planner, order),
                clinic.limits.supply(clinic.booked),
                Usage.NONE,
                mostTogether)
            .plans.stream().flatMap(one -> one.schedules().stream()).toList();
    Map<String, List<TinyClinic.Cell>> starts = new HashMap<>();
    for (int m = 0; m < order.size(); m++) {
      for (Appointment one : schedules.get(m).appointments()) {
        ZonedDateTime start = one.slot().start();
        starts
            .computeIfAbsent(one.request().id(), id -> new ArrayList<>())
            .add(
                new TinyClinic.Cell(
                    order.get(m),
                    start.getDayOfWeek().ordinal(),
                    2 * (start.getHour() - 9) + start.getMinute() / 30));
      }
    }
    return starts;
  }
}
