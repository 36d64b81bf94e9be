package org.slotwise.internal.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.slotwise.clinic.VisitType.FIRST;
import static org.slotwise.clinic.VisitType.FOLLOW_UP;
import static org.slotwise.internal.futures.SmallList.kind;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.futures.ListFuture.Action;
import org.slotwise.internal.futures.ListFuture.Barrier;
import org.slotwise.internal.futures.ListFuture.Step;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.planning.PlannerName;

class CapacityPlanTest {
  private static final RequestKind URGENT = kind(FOLLOW_UP, true, Needs.NONE);

  /**
   * Tries every way of putting so many sessions in weeks 2 to 7, and counts the slots before each
   * Sunday's targets.
   */
  private static boolean suffices(int[] due, int[] sessions, int week, int left, int slots) {
    if (week == due.length) {
      int spare = 0;
      for (int w = 0; w < due.length && spare >= 0; w++) {
        spare += (1 + sessions[w]) * slots - due[w];
      }
      return spare >= 0;
    }
    for (sessions[week] = 0; sessions[week] <= left; sessions[week]++) {
      if (suffices(due, sessions, week + 1, left - sessions[week], slots)) {
        return true;
      }
    }
    return false;
  }

  @Test
  void theSessionsAreTheFewestThatBruteForceFinds() {
    int needing = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      int slots = 3 + random.nextInt(4);
      int[] due =
          IntStream.range(0, 8).map(week -> week < 2 ? 0 : random.nextInt(3 * slots + 1)).toArray();
      SmallList list = new SmallList().weekly(2, slots);
      list.aim = 1;
      IntStream.range(0, due.length)
          .forEach(week -> list.waiting(due[week], kind(FOLLOW_UP), 7 * week + 6));
      int fewest =
          IntStream.iterate(0, n -> n + 1)
              .filter(n -> suffices(due, new int[due.length], 2, n, slots))
              .findFirst()
              .orElseThrow();
      // A few futures lose a slot to waste, so a week that fits exactly may get one more session.
      int[] tight = due.clone();
      tight[2] += 2;
      int safe =
          IntStream.iterate(0, n -> n + 1)
              .filter(n -> suffices(tight, new int[due.length], 2, n, slots))
              .findFirst()
              .orElseThrow();

      ListFuture future = list.future();

      assertThat(future.sessions()).as("seed %d", seed).isBetween(fewest, safe);
      assertThat(future.withPlan().expected()).as("seed %d", seed).isLessThan(0.6);
      assertThat(future.plan().stream().mapToDouble(Step::breachesAvoided).sum())
          .isCloseTo(future.asItStands().expected() - future.withPlan().expected(), within(1e-9));
      needing += fewest > 0 ? 1 : 0;
    }
    assertThat(needing).isGreaterThan(10);
  }

  private static SmallList withSpare(String keptFor) {
    return new SmallList()
        .weekly(2, 9, 2, "first", Layout.Provision.PLAIN)
        .weekly(3, 9, 8, keptFor, Layout.Provision.PLAIN)
        .waiting(20, kind(FIRST), 84)
        .arriving(4, 0, kind(FIRST), 84);
  }

  @Test
  void emptySlotsOfAnotherKindAreChangedBeforeAnySessionIsAdded() {
    ListFuture future = withSpare("follow_up").arriving(1, 0, kind(FOLLOW_UP), 42).future();

    assertThat(future.plan())
        .isNotEmpty()
        .extracting(Step::action, Step::from, step -> step.like().slotType())
        .containsOnly(tuple(Action.CHANGE_TEMPLATE, "follow_up", "first"));
    assertThat(future.withPlan().withinTarget()).isGreaterThan(0.9);
  }

  @Test
  void slotsThatUrgentRequestsWillOrMayNeedAreLeftAlone() {
    for (SmallList list :
        List.of(withSpare("urgent").arriving(6.5, 0, URGENT, 10), withSpare("urgent"))) {
      assertThat(list.future().plan())
          .filteredOn(step -> step.like().slotType().equals("first"))
          .isNotEmpty()
          .extracting(Step::action)
          .containsOnly(Action.ADD_SESSIONS);
    }
    assertThat(withSpare("urgent").arriving(0.5, 0, URGENT, 10).future().plan().get(0).from())
        .isEqualTo("urgent");
  }

  @Test
  void aRoomOrAnInterpreterWithNoMoreTimeIsNamedAsTheLimit() {
    Layout.Provision room = Layout.Provision.of(List.of(), List.of("room"), 1);
    RequestKind interpreted =
        kind(FOLLOW_UP, false, Needs.NONE.with(Stipulations.NONE.alsoUsing(List.of("urdu"))));
    IntFunction<ListFuture> roomFor =
        hours ->
            new SmallList()
                .weekly(2, 9, 4, null, room)
                .arriving(7, 0, kind(FOLLOW_UP), 42)
                .equipped(2, hours)
                .future();

    assertThat(roomFor.apply(2).plan())
        .extracting(Step::barrier)
        .containsExactly(new Barrier(Barrier.Cause.RESOURCES, List.of("room")));
    assertThat(roomFor.apply(8).plan())
        .isNotEmpty()
        .extracting(Step::action)
        .containsOnly(Action.ADD_SESSIONS);
    assertThat(
            new SmallList()
                .weekly(2, 8)
                .arriving(5, 0, interpreted, 42)
                .equipped(2, 1)
                .future()
                .plan())
        .extracting(Step::barrier)
        .containsExactly(new Barrier(Barrier.Cause.RESOURCES, List.of("urdu")));
  }

  @Test
  void noSessionsAreAskedForWhereMissedAppointmentsMakeTheBreaches() {
    SmallList list =
        new SmallList()
            .weekly(1, 20)
            .weekly(2, 20)
            .weekly(3, 20)
            .weekly(4, 20)
            .arriving(10, 0, URGENT, 2);
    list.attendance =
        new Attendance(7000, 3000, 0, Attendance.Returns.UNKNOWN, Attendance.Returns.UNKNOWN, 0.7);

    assertThat(list.future().plan())
        .extracting(Step::barrier)
        .containsExactly(new Barrier(Barrier.Cause.NOT_CAPACITY, List.of()));
  }

  @Test
  void hoursAreBlamedOnlyIfEnoughOfThemWouldReachTheAim() {
    SmallList list = new SmallList().weekly(2, 10).waiting(400, kind(FOLLOW_UP), 20);
    Supplier<Barrier> barrier =
        () ->
            list.future().plan().stream()
                .flatMap(step -> Stream.ofNullable(step.barrier()))
                .findFirst()
                .orElseThrow();

    assertThat(barrier.get().cause()).isEqualTo(Barrier.Cause.TOO_SOON);
    list.attendance =
        new Attendance(7000, 3000, 0, Attendance.Returns.UNKNOWN, Attendance.Returns.UNKNOWN, 0.7);
    assertThat(barrier.get().cause()).isEqualTo(Barrier.Cause.NOT_CAPACITY);
  }

  @Test
  void aListThatIsAllPastTargetGetsTheSessionsToSeeIt() {
    assertThat(new SmallList().weekly(2, 2).waiting(100, kind(FOLLOW_UP), -30).future().sessions())
        .isBetween(20, 22);
  }

  /**
   * The pool lacks 20 slots a week, which is 52 sessions in 26 weeks, less what can be left
   * waiting.
   */
  @Test
  void aPoolGetsItsSessionsBeforeAnyPractitionerGetsThemForTheirOwnPatients() {
    SmallList list =
        new SmallList().weekly(2, 10).arriving(64, 0, kind(FOLLOW_UP).naming(null), 28);
    list.members = 6;
    IntStream.range(0, 6)
        .forEach(m -> list.arriving(16.0 / 6, 0, kind(FOLLOW_UP).naming(SmallList.member(m)), 28));

    ListFuture future = list.future();

    assertThat(future.withPlan().withinTarget()).isGreaterThan(0.9);
    assertThat(future.sessions()).isBetween(26, 45);
    assertThat(
            future.plan().stream()
                .filter(step -> step.like().practitionerId() == null)
                .mapToInt(Step::sessions)
                .sum())
        .isGreaterThan(future.sessions() / 2);
    assertThat(future.plan().stream().mapToDouble(Step::breachesAvoided).sum())
        .isCloseTo(future.asItStands().expected() - future.withPlan().expected(), within(1e-9));
  }

  @Test
  void aLongListIsNotClearedForTheSakeOfAFewPatientsWithTargets() {
    SmallList list =
        new SmallList()
            .weekly(2, 10)
            .waiting(300, kind(FOLLOW_UP), null)
            .arriving(0.6, 0, kind(FOLLOW_UP), 45)
            .arriving(7, 0, kind(FOLLOW_UP), null);
    list.attendance =
        new Attendance(7500, 2500, 0, Attendance.Returns.UNKNOWN, Attendance.Returns.UNKNOWN, 0.75);

    assertThat(list.future().plan())
        .extracting(Step::barrier)
        .containsExactly(new Barrier(Barrier.Cause.TOO_DEAR, List.of()));
  }

  @Test
  void theRealPlannersReachTheAimWithThePlanAndNotWithHalfOfIt() {
    ForecastScores scores = new ForecastScores();
    for (int seed : new int[] {4, 8, 26, 40}) {
      scores.add(new ForecastTrial(seed, PlannerName.FIRST_AVAILABLE, 26), true);
    }

    assertThat(scores.withinTarget(2)).isGreaterThan(ForecastTrial.AIM - 0.03);
    assertThat(scores.withinTarget(1)).isLessThan(ForecastTrial.AIM - 0.03);
  }
}
