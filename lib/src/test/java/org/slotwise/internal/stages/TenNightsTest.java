package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Appointment;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.sharing.Contention;
import org.slotwise.internal.sharing.Hospital;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.WaitingReason;

/** Random small clinics over ten nights, while the desk books, patients cancel and days close. */
class TenNightsTest {
  private static final int FIRST = Integer.getInteger("slotwise.first", 0);
  private static final int CLINICS = Integer.getInteger("slotwise.clinics", 12);

  /**
   * Clinics in which overbooking frees an urgent patient's day, one patient's two times touch, a
   * planner moves a claim off the proposal that it had displaced, and it would pay to drop a
   * patient who has been given another time.
   */
  private static final int[] RARE = {21, 564, 5154, 10077};

  /**
   * Hospitals in which a guard closes a place that a claim has taken, and two in which a guard acts
   * on a time that a claim then wins.
   */
  private static final int[] RARE_GUARDS = {1006, 20253, 20308};

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void nobodyIsLostNoClaimIsJumpedAndProposalsStand(PlannerName name) {
    int proposals = 0;
    for (int seed :
        IntStream.concat(IntStream.range(FIRST, FIRST + CLINICS), IntStream.of(RARE)).toArray()) {
      Desk desk = new Desk(new Random(seed), name);
      for (int night = 0; night < 10; night++) {
        TeamCase team = desk.tonight();
        TeamSchedule plan = Stages.plan(team);
        String where = "clinic " + seed + ", night " + night;
        assertThat(TeamChecker.check(team, plan)).as(where).isEmpty();
        List<String> mentioned = new ArrayList<>();
        for (Schedule schedule : plan.schedules()) {
          schedule.appointments().stream()
              .map(a -> a.request().id())
              .distinct()
              .forEach(mentioned::add);
          mentioned.addAll(schedule.waiting().keySet());
          proposals += schedule.appointments().size();
        }
        assertThat(mentioned).as(where).containsExactlyInAnyOrderElementsOf(desk.list.keySet());
        if (desk.quiet) {
          assertThat(plan.causes().values())
              .as(where)
              .doesNotContain(
                  ChangeCause.TIME_TAKEN, ChangeCause.SESSION_GONE, ChangeCause.NO_LONGER_SUITS);
        }
        desk.workThrough(plan);
      }
    }
    assertThat(proposals).isGreaterThan(CLINICS);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void listsThatShareResourcesKeepEveryLimitAndTheirProposalsStand(PlannerName name) {
    Set<WaitingReason> reasons = EnumSet.noneOf(WaitingReason.class);
    for (int seed :
        IntStream.concat(IntStream.range(FIRST, FIRST + CLINICS), IntStream.of(RARE_GUARDS))
            .toArray()) {
      Random random = new Random(seed);
      DrawnLimits limits = new DrawnLimits(random);
      Map<String, Levels> open = limits.hours();
      List<Desk> desks =
          Stream.of("a", "b", "c").map(list -> new Desk(random, name, list, limits)).toList();
      boolean quiet = false;
      for (int night = 0; night < 10; night++) {
        String where = "clinic " + seed + ", night " + night;
        Map<String, Levels.Sum> booked = new HashMap<>();
        open.keySet().forEach(resource -> booked.put(resource, new Levels.Sum()));
        desks.forEach(desk -> desk.addUses(booked));
        Map<String, Levels> supply = new HashMap<>(open);
        supply.replaceAll((resource, there) -> there.less(booked.get(resource).levels()));

        Hospital hospital =
            new Hospital(
                desks.stream().map(Desk::tonight).toList(),
                supply,
                Usage.NONE,
                seed % 2 == 0 ? Contention.MOST_TOGETHER : 0);

        assertThat(overbooked(hospital, supply)).as(where).isEmpty();
        for (int list = 0; list < desks.size(); list++) {
          TeamSchedule plan = hospital.plans.get(list);
          assertThat(TeamChecker.check(hospital.stocked.get(list), plan)).as(where).isEmpty();
          if (quiet) {
            assertThat(plan.causes().values())
                .as(where)
                .doesNotContain(ChangeCause.TIME_TAKEN, ChangeCause.SESSION_GONE);
          }
          plan.schedules().forEach(one -> reasons.addAll(one.waiting().values()));
          desks.get(list).takeUp(plan);
        }
        quiet = random.nextInt(3) == 0;
        if (!quiet) {
          desks.forEach(Desk::aDayPasses);
        }
      }
    }
    assertThat(reasons)
        .contains(
            WaitingReason.RESOURCE_UNAVAILABLE,
            WaitingReason.SESSION_CAP,
            WaitingReason.SKILL_NOT_OFFERED,
            WaitingReason.NOT_AT_ITS_SITE,
            WaitingReason.PATIENT_AWAY);
  }

  /** The resources that the proposals take more of than the bookings have left. */
  private static List<String> overbooked(Hospital hospital, Map<String, Levels> supply) {
    Map<String, Levels> left = new HashMap<>(supply);
    for (int list = 0; list < hospital.plans.size(); list++) {
      TeamCase team = hospital.stocked.get(list);
      for (int m = 0; m < team.members().size(); m++) {
        for (Appointment one : hospital.plans.get(list).schedules().get(m).appointments()) {
          for (String resource :
              Stipulations.both(
                  team.policy().needsOf(one.request()).stipulations().resources(),
                  team.layout(m).resourcesAt(one.slot()))) {
            left.merge(resource, Levels.of(one.slot(), -1), Levels::plus);
          }
        }
      }
    }
    return left.keySet().stream()
        .filter(resource -> left.get(resource).least(0, Integer.MAX_VALUE) < 0)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST_AVAILABLE", "WEEKLY"})
  void aLongOverdueListSettles(PlannerName name) {
    for (int seed = FIRST; seed < FIRST + CLINICS / 6; seed++) {
      Desk desk = new Desk(new Random(seed), name);
      desk.fallBehind();
      for (int night = 0; night < 4; night++) {
        TeamCase team = desk.tonight();
        TeamSchedule plan = Stages.plan(team);
        assertThat(TeamChecker.check(team, plan)).as("clinic %d, night %d", seed, night).isEmpty();
        desk.workThrough(plan);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void aPlanThatIsMendedOrMadeInHasteKeepsEveryRule(PlannerName name) {
    for (int seed = FIRST; seed < FIRST + CLINICS; seed++) {
      Random random = new Random(seed);
      Desk desk = new Desk(random, name, "", new DrawnLimits(seed % 2 == 0 ? null : random));
      for (int night = 0; night < 5; night++) {
        String where = "clinic " + seed + ", night " + night;
        TeamCase team = desk.tonight();
        if (name == PlannerName.FIRST_AVAILABLE) {
          TeamSchedule hasty = new Stages(new Diary(team), Work.hasty()).plan();
          assertThat(TeamChecker.check(team, hasty)).as(where + ", in haste").isEmpty();
        }
        TeamSchedule plan = Stages.plan(team);
        for (int round = 0; round < 2; round++) {
          Set<String> changed = desk.redateFollowOns();
          team = desk.tonight();
          plan = new Stages(new Diary(team), Work.unlimited()).mend(plan, changed);
          assertThat(TeamChecker.check(team, plan)).as(where + ", round " + round).isEmpty();
        }
        desk.workThrough(plan);
      }
    }
  }
}
