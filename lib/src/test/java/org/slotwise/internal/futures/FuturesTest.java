package org.slotwise.internal.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.slotwise.clinic.VisitType.FIRST;
import static org.slotwise.clinic.VisitType.FOLLOW_UP;
import static org.slotwise.internal.futures.SmallList.TODAY;
import static org.slotwise.internal.futures.SmallList.kind;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.futures.ListFuture.Dates;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.planning.PlannerName;

class FuturesTest {
  private static final RequestKind PLAIN = kind(FOLLOW_UP);

  private static List<Long> likelyDays(ListFuture future) {
    return future.requests().stream()
        .map(one -> one.likely() == null ? null : ChronoUnit.DAYS.between(TODAY, one.likely()))
        .toList();
  }

  @Test
  void aQueueIsSeenInOrderAroundLeaveAndBookings() {
    SmallList list = new SmallList().weekly(2, 2, 1).waiting(5, PLAIN, 20);
    list.taken.add(
        new TakenTime(
            "m", new Slot(SmallList.at(16, 9), 30), null, null, List.of(), null, Double.NaN));

    ListFuture future = list.future();

    assertThat(likelyDays(future)).containsExactly(2L, 2L, 16L, 23L, 23L);
    assertThat(future.requests())
        .extracting(Dates::chanceLate)
        .containsExactly(0.0, 0.0, 0.0, 1.0, 1.0);
    assertThat(future.weeks().subList(0, 4))
        .extracting(
            ListFuture.Week::capacity,
            week -> week.asItStands().waiting().mean(),
            week -> week.asItStands().pastTarget().mean())
        .containsExactly(
            tuple(2.0, 3.0, 0.0), tuple(0.0, 3.0, 0.0), tuple(2.0, 2.0, 2.0), tuple(2.0, 0.0, 0.0));
  }

  @Test
  void longVisitsAndCoursesTakeAllTheirSlots() {
    SmallList list =
        new SmallList()
            .weekly(2, 2)
            .waiting(
                1,
                kind(FOLLOW_UP, false, Needs.NONE.taking(60, new Needs.Course(3, 7, 7, 0))),
                null)
            .waiting(1, PLAIN, null)
            .waiting(
                1, kind(FOLLOW_UP, false, Needs.NONE.taking(90, Needs.Course.ONE_VISIT)), null);

    ListFuture future = list.future();

    assertThat(likelyDays(future)).containsExactly(2L, 23L, null);
    assertThat(future.requests().get(2).gap()).isEqualTo(ListFuture.Gap.NO_SESSION_SUITS);
  }

  @Test
  void keptSlotsAndCapsHoldAndAReleasedSlotOpensLate() {
    Layout.Provision released =
        new Layout.Provision(List.of(), List.of(), List.of(), 1, Map.of(), 3);
    SmallList kept =
        new SmallList()
            .weekly(2, 9, 1, "first", Layout.Provision.PLAIN)
            .weekly(3, 9, 1, "urgent", released)
            .waiting(3, PLAIN, null);
    SmallList capped =
        new SmallList()
            .weekly(2, 9, 4, null, Layout.Provision.capping(Map.of("first", 1)))
            .waiting(3, kind(FIRST), null);

    assertThat(likelyDays(kept.future())).containsExactly(3L, 10L, 17L);
    assertThat(likelyDays(capped.future())).containsExactly(2L, 9L, 16L);
  }

  @Test
  void aHeldSlotWaitsForAnUrgentRequestAndOpensToOthersTwoPlansAhead() {
    Supplier<SmallList> held =
        () ->
            new SmallList()
                .weekly(4, 9, 1, "urgent", Layout.Provision.heldFor(null))
                .waiting(2, PLAIN, null);

    assertThat(likelyDays(held.get().future())).containsExactly(4L, 11L);
    assertThat(
            likelyDays(held.get().arriving(10, 0, kind(FOLLOW_UP, true, Needs.NONE), 7).future()))
        .containsExactly(null, null);
  }

  @Test
  void aReviewWaitsUntilItIsDueAndAFollowOnForItsEarlierVisit() {
    SmallList list = new SmallList().weekly(2, 1).waiting(3, PLAIN, null);
    BiFunction<String, String, Waiter> following =
        (id, earlier) ->
            new Waiter(
                id,
                PLAIN,
                TODAY,
                null,
                null,
                false,
                new Waiter.Terms(
                    false, null, null, null, null, new FollowOn.After(earlier, 20, 30)));
    list.waiting.add(
        new Waiter(
            "review",
            PLAIN,
            TODAY.minusYears(1),
            TODAY.plusDays(70),
            TODAY.plusDays(84),
            false,
            Waiter.Terms.NONE));
    list.waiting.add(following.apply("after", "r2"));
    list.waiting.add(following.apply("elsewhere", "unknown"));

    ListFuture future = list.future();

    assertThat(likelyDays(future).subList(2, 6)).containsExactly(16L, 72L, 37L, null);
    assertThat(future.requests().get(5).gap()).isEqualTo(ListFuture.Gap.FOLLOWS_ANOTHER);
  }

  @Test
  void aDateBeyondTheForecastIsNotGivenAndNorIsItsChance() {
    Dates last = new SmallList().weekly(2, 1).waiting(40, PLAIN, 365).future().requests().get(39);

    assertThat(last.likely()).isNull();
    assertThat(last.gap()).isEqualTo(ListFuture.Gap.BEYOND_FORECAST);
    assertThat(last.chanceLate()).isNaN();
  }

  @Test
  void aPatientWhoMissesIsLateAsOftenAsTheyMissAndComeBack() {
    SmallList list = new SmallList().weekly(2, 200).waiting(100, PLAIN, 5);
    list.attendance =
        new Attendance(
            700_000,
            300_000,
            0,
            new Attendance.Returns(50_000, 50_000),
            Attendance.Returns.UNKNOWN,
            0.7);

    assertThat(
            list.future().requests().stream()
                .mapToDouble(Dates::chanceLate)
                .average()
                .orElseThrow())
        .isCloseTo(0.3 * 0.5, within(0.01));
  }

  /**
   * The list at the end is the arrivals less the slots, and their variance is Poisson's plus the
   * rate's.
   */
  @Test
  void theBandHasTheWidthThatChanceAndAnUncertainRateGive() {
    for (double error : new double[] {0, 0.1}) {
      ListFuture.Band end =
          new SmallList()
              .weekly(2, 10)
              .waiting(100, PLAIN, null)
              .arriving(40, error, PLAIN, null)
              .future()
              .weeks()
              .get(25)
              .asItStands()
              .waiting();
      double asked = 40 * (26 - 0.2);
      double width = 2 * 1.2816 * Math.sqrt(asked + error * error * asked * asked);

      assertThat(end.mean()).isCloseTo(100 + asked - 260, within(15.0));
      assertThat(end.high() - end.low()).isCloseTo(width, within(0.25 * width));
    }
  }

  @Test
  void aRoomGoesByHalvesToTwoFullListsAndWholeToOneThatIsAlone() {
    Layout.Provision room = Layout.Provision.of(List.of(), List.of("room"), 1);
    Supplier<SmallList> list =
        () -> new SmallList().weekly(2, 9, 4, null, room).arriving(8, 0, PLAIN, null);
    Supply.Wants same = new Balance(list.get().list(Balance.WEEKS)).wants();
    IntFunction<Double> beside =
        load ->
            list.get()
                .equipped(2, 2, new Supply.Wants("other", load, same.sessions(), Map.of()))
                .future()
                .weeks()
                .get(5)
                .capacity();

    assertThat(List.of(beside.apply(100), beside.apply(25), beside.apply(0)))
        .containsExactly(2.0, 3.0, 4.0);
  }

  @Test
  void aLongVisitStillFitsInHalfARoom() {
    SmallList list =
        new SmallList().weekly(2, 9, 4, null, Layout.Provision.of(List.of(), List.of("room"), 1));
    list.waiting(2, kind(FOLLOW_UP, false, Needs.NONE.taking(120, Needs.Course.ONE_VISIT)), null);
    Supply.Wants other =
        new Supply.Wants(
            "other", 100, new Balance(list.list(Balance.WEEKS)).wants().sessions(), Map.of());

    assertThat(likelyDays(list.equipped(2, 2, other).future())).containsExactly(9L, 23L);
  }

  @Test
  void theOutlookGivesThePublishedExample() {
    SmallList list =
        new SmallList()
            .weekly(2, 0, 25, null, Layout.Provision.PLAIN)
            .weekly(3, 0, 25, null, Layout.Provision.PLAIN);
    list.waiting(1200, PLAIN, 42 * 7).arriving(30, 0, PLAIN, 52 * 7);
    list.attendance =
        new Attendance(800, 200, 0, Attendance.Returns.UNKNOWN, Attendance.Returns.UNKNOWN, 0.8);

    ListOutlook outlook = list.outlook();

    assertThat(outlook.capacity()).isCloseTo(40, within(1e-9));
    assertThat(outlook.targetList()).isEqualTo(390);
    assertThat(outlook.capacityToRecover()).isCloseTo(61.153846, within(1e-6));
    assertThat(outlook.extraSlots()).isCloseTo(21.153846 / 0.8, within(1e-6));
    assertThat(outlook.weeksToTarget()).isCloseTo(81, within(0.01));
  }

  @Test
  void spareSlotsCountOnlyForTheRequestsThatTheySuit() {
    Function<String, ListOutlook> spare =
        keptFor ->
            new SmallList()
                .weekly(2, 9, 1, "first", Layout.Provision.PLAIN)
                .weekly(3, 9, 9, keptFor, Layout.Provision.PLAIN)
                .arriving(3, 0, kind(FIRST), 126)
                .outlook();

    assertThat(spare.apply("follow_up").extraSlots()).isCloseTo(2, within(1e-9));
    assertThat(spare.apply("follow_up").slots().needed()).as("as joint reads it").isGreaterThan(10);
    assertThat(spare.apply("follow_up").weeksToTarget()).as("a list that is small enough").isZero();
    assertThat(spare.apply(null).extraSlots()).isZero();
  }

  /**
   * The manual's figures are from many more clinics. These few show that nothing has come apart.
   */
  @Test
  void theRealPlannersDoAsWasForecast() {
    ForecastScores scores = new ForecastScores();
    for (int seed = 0; seed < 8; seed++) {
      scores.add(
          new ForecastTrial(
              seed, seed % 2 == 0 ? PlannerName.FIRST_AVAILABLE : PlannerName.WEEKLY, 16),
          false);
    }

    assertThat(scores.coverage()).isBetween(0.72, 0.88);
    assertThat(scores.error()).isLessThan(scores.plainError() / 2);
  }
}
