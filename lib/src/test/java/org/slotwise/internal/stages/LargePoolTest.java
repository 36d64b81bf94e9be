package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.ClaimSearch;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/** Pools too large to search in full, with every kind of request at once. */
class LargePoolTest {
  private static final int POOLS = Integer.getInteger("slotwise.clinics", 2);

  private final Map<String, Needs> needs = new HashMap<>();
  private final Map<String, Links> links = new HashMap<>();
  private final Map<Integer, List<Request>> lists = new HashMap<>();

  /** Adds requests. A plain one is routine, for one slot, with any member and at any time. */
  private void ask(Random random, int count, int members, boolean plain) {
    for (int n = 0; n < count; n++) {
      String id = "r" + needs.size();
      int kind = plain ? 99 : random.nextInt(30);
      DayOfWeek day = DayOfWeek.of(1 + random.nextInt(5));
      Request request =
          new Request(
              id,
              plain || random.nextInt(10) > 0 ? id : "r" + random.nextInt(count),
              Clinic.MONDAY.minusDays(3L + random.nextInt(200)),
              random.nextInt(3) == 0 ? VisitType.FIRST : VisitType.FOLLOW_UP,
              kind < 2,
              false,
              null,
              kind == 2 || kind == 3 ? Clinic.MONDAY.plusDays(random.nextInt(30) - 15L) : null,
              plain || random.nextInt(6) > 0
                  ? Availability.ANY_TIME
                  : new Availability(List.of(new Availability.Window(day, 0, 1440))),
              List.of());
      int shape = plain ? 99 : random.nextInt(10);
      needs.put(
          id,
          Needs.NONE.taking(
              shape < 2 ? 60 + 30 * shape : 0,
              shape == 2 ? new Needs.Course(3, 2, 4, 0) : Needs.Course.ONE_VISIT));
      int member = plain || random.nextInt(5) > 0 ? -1 : random.nextInt(members);
      lists.computeIfAbsent(member, none -> new ArrayList<>()).add(request);
    }
  }

  private TeamCase team(int members, PlannerName name, double quota, LastNight lastNight) {
    Clinic calendar = new Clinic().quota(quota).overbookable(1, 1.5);
    IntStream.range(0, 12).filter(day -> day % 7 < 5).forEach(day -> calendar.session(day, 5));
    Caseload empty = calendar.build();
    PlannerOptions quick =
        new PlannerOptions(
            5_000_000, 5, 32, null, SpacingProblem.Waiting.LINEAR, Sequence.BEST, false);
    List<Practitioner> team = new ArrayList<>();
    for (int m = 0; m < members; m++) {
      Caseload caseload =
          new Caseload(
              empty.today(),
              empty.sessions(),
              List.of(),
              lists.getOrDefault(m, List.of()),
              (request, start) -> 0.5 + Math.floorMod(request.id().hashCode() * 7, 10) / 20.0,
              empty.rules(),
              empty.conditions(),
              m);
      team.add(new Practitioner("m" + m, caseload, Layout.PLAIN, name.planner(quick)));
    }
    return new TeamCase(
        team,
        lists.get(-1),
        new ClinicPolicy(Clinic.MONDAY.plusDays(13), true, needs, links, InpatientSlots.ANY),
        lastNight);
  }

  private static Map<String, List<LastNight.Time>> times(TeamSchedule plan) {
    Map<String, List<LastNight.Time>> times = new HashMap<>();
    for (int m = 0; m < plan.schedules().size(); m++) {
      for (Appointment one : plan.schedules().get(m).appointments()) {
        times
            .computeIfAbsent(one.request().id(), id -> new ArrayList<>())
            .add(new LastNight.Time(m, one.slot().start().toInstant(), one.slot().minutes()));
      }
    }
    return times;
  }

  private static LastNight remembered(TeamSchedule plan) {
    Map<String, LastNight.Time> first = new HashMap<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    times(plan)
        .forEach(
            (id, own) -> {
              first.put(id, own.get(0));
              later.put(id, own.subList(1, own.size()));
            });
    return new LastNight(first, List.of(), 10, later);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void nobodyWaitsWhileAWaitShorterByAWeekHasASlotToThemselves(PlannerName name) {
    ask(new Random(1), 600, 6, true);
    TeamCase team = team(6, name, 0, LastNight.NONE);
    TeamSchedule plan = Stages.plan(team);
    LocalDate today = team.caseload(0).today();
    long shortestBooked =
        plan.schedules().stream()
            .flatMap(one -> one.appointments().stream())
            .filter(one -> !one.overbooked())
            .mapToLong(one -> one.request().wholeWeeksWaited(today))
            .min()
            .orElseThrow();
    assertThat(team.shared())
        .filteredOn(one -> plan.schedules().get(0).waiting().containsKey(one.id()))
        .isNotEmpty()
        .allMatch(one -> one.wholeWeeksWaited(today) <= shortestBooked);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void everyRuleHoldsAsMoreRequestsJoinNightAfterNight(PlannerName name) {
    for (int seed = 0; seed < POOLS; seed++) {
      Random random = new Random(seed);
      needs.clear();
      lists.clear();
      LastNight lastNight = LastNight.NONE;
      for (int night = 0; night < 3; night++) {
        ask(random, night == 0 ? 250 : 60, 4, false);
        TeamCase team = team(4, name, 0.3, lastNight);
        TeamSchedule plan = Stages.plan(team);
        assertThat(TeamChecker.check(team, plan)).as("pool %d, night %d", seed, night).isEmpty();
        lastNight = remembered(plan);
      }
    }
  }

  /**
   * The planner has left 20 slots of the first week empty, and only somebody who is overtaken may
   * take one. So one short wait lets the longer waits of the second week in, one at a time.
   */
  @Test
  void aChainOfOvertakingIsFollowedWithoutAPassOverTheListForEachLink() {
    List<Request> list = new ArrayList<>();
    for (int n = 0; n < 8000; n++) {
      String id = "r%04d".formatted(n);
      list.add(
          new Request(
              id,
              id,
              Clinic.MONDAY.minusDays(n < 29 ? 200 - n : 10),
              VisitType.FOLLOW_UP,
              false,
              false,
              // No two are alike, so a search for one says nothing about the next.
              Clinic.MONDAY.minusDays(200L + n),
              null,
              Availability.ANY_TIME,
              List.of()));
    }
    lists.put(-1, list);
    TeamCase team = team(1, PlannerName.JOINT, 0, LastNight.NONE);
    Claims claims = new Claims(new Demands(team), team);
    List<Demand> queue = claims.inOrder().stream().map(Claims.Entry::demand).toList();
    List<Opening> slots =
        team.caseload(0).sessions().stream()
            .flatMap(session -> team.member(0).freeIn(session).stream())
            .toList();
    List<Placement> placed = new ArrayList<>();
    for (int n = 0; n < 30; n++) {
      int slot = n < 4 ? 5 * n : n < 29 ? 21 + n : 20;
      placed.add(Placement.of(queue.get(n), 0, slots.get(slot)));
    }
    AtomicLong taken = new AtomicLong();
    Work work = Work.upTo(Long.MAX_VALUE, (doing, steps) -> taken.set(steps));
    ClaimSearch search = new ClaimSearch(new Diary(team), claims, placed, Set.of(), work);
    search.restore();

    search.keepQueue(Set.of(), Map.of());

    work.begin("counting");
    assertThat(taken).as("full passes take 3 million steps").hasValueLessThan(1_000_000);
    List<Placement> after = search.diary().all();
    assertThat(after)
        .extracting(Placement::demand)
        .containsExactlyInAnyOrderElementsOf(queue.subList(0, 50));
    assertThat(after)
        .filteredOn(one -> one.held().date().isBefore(Clinic.MONDAY.plusDays(7)))
        .extracting(Placement::demand)
        .containsExactlyInAnyOrderElementsOf(queue.subList(0, 25));
  }

  @Test
  void datingAFollowOnVisitMovesAHandfulOfProposals() {
    ask(new Random(2), 600, 6, true);
    links.put("r0", Links.NONE.following(FollowOn.Unset.EARLIER_VISIT_UNDATED));
    TeamSchedule before = Stages.plan(team(6, PlannerName.WEEKLY, 0.3, LastNight.NONE));
    LocalDate day = Clinic.MONDAY.plusDays(9);
    links.put("r0", Links.NONE.following(new FollowOn.Window(day, day)));
    TeamCase team = team(6, PlannerName.WEEKLY, 0.3, LastNight.NONE);

    TeamSchedule after = new Stages(new Diary(team), Work.unlimited()).mend(before, Set.of("r0"));

    assertThat(TeamChecker.check(team, after)).isEmpty();
    assertThat(times(after)).containsKey("r0");
    assertThat(times(before).entrySet())
        .hasSizeGreaterThan(290)
        .filteredOn(one -> !one.getValue().equals(times(after).get(one.getKey())))
        .hasSizeLessThan(5);
  }

  /** Otherwise the visits that others follow would move in every round, and never be dated. */
  @Test
  void mendingLeavesAloneTheProposalsThatLongerWaitsHaveTakenOver() {
    Random random = new Random(4);
    ask(random, 400, 6, true);
    LastNight lastNight = remembered(Stages.plan(team(6, PlannerName.WEEKLY, 0.3, LastNight.NONE)));
    ask(random, 300, 6, false);
    needs.replaceAll((id, any) -> Needs.NONE);
    TeamCase team = team(6, PlannerName.WEEKLY, 0.3, lastNight);
    TeamSchedule before = Stages.plan(team);
    List<String> tasks = new ArrayList<>();
    Work work = Work.upTo(Long.MAX_VALUE, (doing, steps) -> tasks.add(doing));

    TeamSchedule after = new Stages(new Diary(team), work).mend(before, Set.of());

    assertThat(before.causes()).containsValue(ChangeCause.STRONGER_CLAIM);
    assertThat(times(after)).isEqualTo(times(before));
    assertThat(tasks).as("one task, and its first step").hasSize(2);
  }

  /**
   * No count proves a shortage among the places that a planner made, so each refusal is a search.
   */
  @ParameterizedTest
  @EnumSource(names = {"WEEKLY", "JOINT"})
  void everyRuleHoldsWhenTheWholePoolIsOverdue(PlannerName name) {
    for (int seed = 0; seed < POOLS; seed++) {
      needs.clear();
      lists.clear();
      ask(new Random(seed), 650, 10, false);
      lists.values().forEach(list -> list.replaceAll(LargePoolTest::overdue));
      if (seed % 2 == 0) {
        needs.clear();
      }
      TeamCase team = team(10, name, 0.3, LastNight.NONE);
      assertThat(TeamChecker.check(team, Stages.plan(team))).as("pool %d", seed).isEmpty();
    }
  }

  /** Searched for afresh, each such request that waits would go over the whole pool. */
  @Test
  void patientsWithTwoRequestsAddLittleWorkToAnOverduePool() {
    ask(new Random(5), 800, 8, true);
    List<Request> list = lists.get(-1);
    list.replaceAll(LargePoolTest::overdue);
    long apart = steps(team(8, PlannerName.JOINT, 0, LastNight.NONE));
    for (int n = 1; n < list.size(); n += 2) {
      list.set(n, overdue(list.get(n), list.get(n - 1).patientId()));
    }

    long paired = steps(team(8, PlannerName.JOINT, 0, LastNight.NONE));

    assertThat(paired).isLessThan(4 * apart);
  }

  private static long steps(TeamCase team) {
    AtomicLong taken = new AtomicLong();
    Work work = Work.upTo(Long.MAX_VALUE, (doing, steps) -> taken.set(steps));
    assertThat(TeamChecker.check(team, new Stages(new Diary(team), work).plan())).isEmpty();
    work.begin("counting");
    return taken.get();
  }

  private static Request overdue(Request one) {
    return overdue(one, one.patientId());
  }

  private static Request overdue(Request one, String patient) {
    return new Request(
        one.id(),
        patient,
        one.requestedOn(),
        one.visitType(),
        false,
        false,
        null,
        one.requestedOn().plusDays(1),
        one.availability(),
        List.of());
  }

  @Test
  void pastItsBudgetPlanningStopsAndAHastyPlanKeepsEveryRule() {
    ask(new Random(3), 400, 4, false);
    TeamCase team = team(4, PlannerName.FIRST_AVAILABLE, 0.3, LastNight.NONE);
    List<String> reports = new ArrayList<>();
    Work little = Work.upTo(5000, (doing, steps) -> reports.add(doing));
    assertThatThrownBy(new Stages(new Diary(team), little)::plan)
        .isInstanceOf(Work.Exhausted.class)
        .hasMessageContaining("planner.max_work");
    assertThat(reports).contains("settling claims");
    assertThat(TeamChecker.check(team, new Stages(new Diary(team), Work.hasty()).plan())).isEmpty();
  }
}
