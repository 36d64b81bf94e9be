package org.slotwise.internal.holding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.stages.Stages;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;

/**
 * A night on the Friday before {@link Clinic#MONDAY} plans six weeks of days with 16 half-hour
 * slots.
 */
class HeldTimeTest {
  private static final LocalDate MONDAY = Clinic.MONDAY;
  private static final PlanDays PLAN = new PlanDays(MONDAY.minusDays(3), MONDAY, MONDAY);
  private static final int DAYS = 42;

  private static Newcomer kind(@Nullable String priority, int targetDays, int minutes, int visits) {
    return new Newcomer(
        new RequestKind(
            null,
            VisitType.FOLLOW_UP,
            null,
            priority == null,
            false,
            priority == null ? Set.of() : Set.of(priority),
            Availability.ANY_TIME,
            Stipulations.NONE,
            new RequestKind.Size(
                minutes, false, visits == 1 ? Needs.Course.ONE_VISIT : Needs.Course.daily(visits)),
            false,
            false),
        0,
        targetDays);
  }

  private static Newcomer urgent(int targetDays) {
    return kind(null, targetDays, 0, 1);
  }

  private static Arrivals.Flow flow(Newcomer like, double aWeek) {
    return new Arrivals.Flow(
        Arrivals.Source.REQUEST_DATES,
        aWeek,
        0,
        1,
        List.of(like),
        new double[] {1},
        Arrivals.Sighting.NONE);
  }

  private static Clinic calendar() {
    Clinic clinic = new Clinic();
    IntStream.range(0, DAYS).filter(day -> day % 7 < 5).forEach(day -> clinic.session(day, 16));
    return clinic;
  }

  private static ExpectedRequests expected(int members, Arrivals.Flow... flows) {
    return ExpectedRequests.of(
        new Arrivals(List.of(flows), Attendance.certain(1, 0)),
        80 * members,
        calendar().build().sessions(),
        Set.of("soon"),
        urgent(7));
  }

  private static Caseload everyoneComes(Caseload like) {
    return new Caseload(
        like.today(),
        like.sessions(),
        like.bookings(),
        List.of(),
        (request, start) -> 1,
        like.rules(),
        like.conditions(),
        1);
  }

  /** The pool's requests, by their ids, are due so many days after Monday. */
  private static TeamCase team(Map<String, Integer> due, Clinic... calendars) {
    Clinic list = new Clinic();
    new TreeSet<>(due.keySet()).forEach(id -> list.waiting(id, 1));
    Map<String, Needs> needs = new HashMap<>();
    due.forEach((id, day) -> needs.put(id, Needs.NONE.dueBy(null, MONDAY.plusDays(day))));
    return new TeamCase(
        IntStream.range(0, calendars.length)
            .mapToObj(
                m ->
                    new Practitioner(
                        "m" + m,
                        everyoneComes(calendars[m].build()),
                        Layout.PLAIN,
                        new FirstAvailablePlanner()))
            .toList(),
        list.build().requests(),
        ClinicPolicy.until(MONDAY.plusDays(DAYS - 1)).needing(needs),
        LastNight.NONE);
  }

  private static HeldTime held(Arrivals.Flow flow, Clinic... calendars) {
    return HeldTime.of(team(Map.of("r", 60), calendars), expected(calendars.length, flow), PLAN);
  }

  /** From one day after Monday to before another. */
  private static int slots(HeldTime held, int from, int until) {
    return held.byMember().stream()
        .flatMap(List::stream)
        .map(Layout.Stretch::span)
        .filter(
            span ->
                !span.date().isBefore(MONDAY.plusDays(from))
                    && span.date().isBefore(MONDAY.plusDays(until)))
        .mapToInt(span -> span.minutes() / 30)
        .sum();
  }

  private static int inFourWeeks(HeldTime held) {
    return slots(held, 14, DAYS);
  }

  @Test
  void moreIsHeldThanTheMeanAndMoreStillForAShorterTarget() {
    int fortnight = inFourWeeks(held(flow(urgent(14), 10), calendar()));

    assertThat(fortnight).isBetween(41, 50);
    assertThat(inFourWeeks(held(flow(urgent(4), 10), calendar()))).isGreaterThan(fortnight);
  }

  /**
   * Erlang's formula says that 20 busy servers need 29 in all for fewer than 5% to wait, and 28
   * leave 6.3%.
   */
  @Test
  void theMarginForRequestsThatCannotWaitIsErlangs() {
    ExpectedRequests expected = expected(3, flow(urgent(0), 100));

    assertThat(20 * Margin.of(expected.priorities().get(0), expected, 0))
        .isCloseTo(28.5, within(0.8));
  }

  @Test
  void aPoolHoldsLessThanItsMembersWouldAloneAndSharesIt() {
    HeldTime pool = held(flow(urgent(4), 24), calendar(), calendar(), calendar(), calendar());

    assertThat(inFourWeeks(pool))
        .isGreaterThan(4 * 24)
        .isLessThan(4 * inFourWeeks(held(flow(urgent(4), 6), calendar())));
    assertThat(pool.byMember()).allSatisfy(own -> assertThat(own).hasSizeGreaterThan(20));
  }

  @Test
  void timeIsReleasedForItsLastTwoPlans() {
    HeldTime held = held(flow(urgent(14), 10), calendar());

    assertThat(slots(held, 0, 4)).isZero();
    assertThat(slots(held, 4, 5)).isPositive();
  }

  @Test
  void coursesNeedLessOfANearDayAndGapsOfTheirOwnLength() {
    HeldTime held = held(flow(kind(null, 4, 90, 8), 2), calendar(), calendar());

    assertThat(slots(held, 7, 8)).isPositive().isLessThan(slots(held, 21, 22));
    assertThat(slots(held, 21, 28)).isGreaterThan(2 * 8 * 3);
    assertThat(held.byMember().stream().flatMap(List::stream))
        .allSatisfy(one -> assertThat(one.span().minutes() % 90).isZero());
  }

  @Test
  void aFullWeekPassesItsShareOnToTheNext() {
    Clinic full = calendar();
    IntStream.range(14, 19).forEach(day -> full.booked(day, "09:00", 480, null, 1));

    HeldTime held = held(flow(urgent(7), 10), full);

    assertThat(slots(held, 14, 21)).isZero();
    assertThat(slots(held, 21, 28)).isBetween(19, 24);
  }

  @Test
  void noDayIsHeldWhole() {
    assertThat(slots(held(flow(urgent(7), 500), calendar()), 14, 15)).isBetween(12, 13);
  }

  @Test
  void timeIsHeldForAShortTargetOnlyFromThoseWhoAreDueLater() {
    ExpectedRequests soon = expected(1, flow(kind("soon", 14, 0, 1), 20));
    Function<Integer, TeamCase> allDue =
        day ->
            team(
                IntStream.range(0, 500).boxed().collect(Collectors.toMap(i -> "r" + i, i -> day)),
                calendar());
    Function<TeamCase, Integer> booked =
        team ->
            Stages.plan(HeldTime.of(team, soon, PLAN).on(team))
                .schedules()
                .get(0)
                .appointments()
                .size();

    assertThat(booked.apply(allDue.apply(5))).isEqualTo(480);
    assertThat(booked.apply(allDue.apply(40))).isBetween(480 - 5 * 20, 480 - 3 * 20);
  }

  @Test
  void aNewListHoldsATenthUntilItsOwnRequestsShowMore() {
    Function<Arrivals.Sighting, Integer> heldAfter =
        seen ->
            inFourWeeks(
                held(
                    new Arrivals.Flow(
                        Arrivals.Source.UNKNOWN,
                        0,
                        0,
                        1,
                        List.of(urgent(7)),
                        new double[] {1},
                        seen),
                    calendar()));

    assertThat(inFourWeeks(HeldTime.of(team(Map.of("r", 60), calendar()), expected(1), PLAN)))
        .isBetween(32, 44);
    assertThat(heldAfter.apply(new Arrivals.Sighting(2, 2))).isLessThan(20);
    assertThat(heldAfter.apply(new Arrivals.Sighting(40, 2))).isBetween(75, 110);
  }

  @Test
  void aListThatIsKnownToHaveNoUrgentRequestsHoldsNothing() {
    assertThat(slots(held(flow(kind("soon", 200, 0, 1), 50), calendar()), 0, DAYS)).isZero();
  }
}
