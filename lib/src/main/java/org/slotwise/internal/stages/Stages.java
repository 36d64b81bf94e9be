package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Session;
import org.slotwise.internal.claims.ClaimSearch;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Streams;

/**
 * Plans a team: settle the pressing claims, keep what stands, let the planners fill the weeks, and
 * look at claims and queue again. Where there are standing proposals, a plan that ignores them is
 * made too, and is taken only if it gains more than the clinic's price for each one that it
 * changes.
 */
public final class Stages {
  private static final int TRIAL_SCENARIOS = 2000;

  /** A round that changes nothing ends them, and is usually the first or the second. */
  private static final int MOST_ROUNDS = 50;

  private static final int MOST_RESTORATIONS = 3;

  /** A finished diary, and each member's planner's own answer for each week, by its Sunday. */
  private record Attempt(Diary diary, List<SortedMap<LocalDate, Plan>> chosen) {}

  private final TeamCase team;
  private final Diary blank;
  private final Demands demands;
  private final Claims claims;
  private final Work work;
  private final Guarding guarding;

  /** Takes an empty diary, which says whom to plan and under which limits. */
  public Stages(Diary blank, Work work) {
    this.blank = blank;
    this.work = work;
    team = blank.team();
    demands = new Demands(team);
    claims = new Claims(demands, team);
    guarding = new Guarding(team, claims);
  }

  /** With no limit on work. The plan is shown to the auditor of any member who has one. */
  public static TeamSchedule plan(TeamCase team) {
    TeamSchedule result = new Stages(new Diary(team), Work.unlimited()).plan();
    team.members().stream()
        .map(Practitioner::planner)
        .filter(AuditedPlanner.class::isInstance)
        .findFirst()
        .ifPresent(planner -> ((AuditedPlanner) planner).auditor().accept(team, result));
    return result;
  }

  /** The times of a plan that keeps no earlier proposal, without the reasons why others wait. */
  public List<Schedule> times() {
    Attempt fresh = guarded(attempt(List.of(), Set.of()), Set.of());
    return new ScheduleWriter(fresh.diary(), demands, fresh.chosen()).times();
  }

  public TeamSchedule plan() {
    // No planner weighs long visits and courses, so no fresh plan gains by moving them.
    List<Placement> longer = standing(List.of(), demand -> !demand.single()).possible();
    Attempt fresh = guarded(attempt(longer, ids(longer)), ids(longer));
    StandingProposals standing = standing(fresh.diary().all(), demand -> true);
    Set<String> upset = ids(changed(standing.possible(), fresh));
    if (upset.isEmpty() && !standing.anyLost()) {
      return written(fresh, standing, Set.of());
    }
    Set<String> promised = team.lastNight().proposals().keySet();
    Attempt steady = restored(attempt(standing.possible(), promised), standing, promised);
    Set<String> forced = ids(changed(standing.possible(), steady));
    long chosen = upset.stream().filter(id -> !forced.contains(id)).count();
    return gain(fresh, steady) > team.lastNight().leastGain() * Math.max(1, chosen)
        ? written(fresh, standing, upset)
        : written(steady, standing, Set.of());
  }

  /**
   * Brings a plan up to date after the days or times open to some requests have changed. No planner
   * runs again, and a proposal moves only where the order of claims or the queue needs its time.
   */
  public TeamSchedule mend(TeamSchedule before, Set<String> changed) {
    return mend(before, changed, (placed, promised) -> placed);
  }

  private TeamSchedule mend(
      TeamSchedule before,
      Set<String> changed,
      BiFunction<List<Placement>, Set<String>, List<Placement>> prepared) {
    work.newAttempt();
    List<Placement> placed = demands.placements(before.schedules());
    StandingProposals standing = standing(placed, demand -> true);
    Set<String> bettered = new HashSet<>(before.causes().keySet());
    bettered.removeIf(id -> before.causes().get(id) != ChangeCause.BETTER_PLAN);
    Set<String> promised = new HashSet<>(team.lastNight().proposals().keySet());
    promised.removeAll(bettered);
    List<SortedMap<LocalDate, Plan>> chosen = new ArrayList<>();
    for (Schedule schedule : before.schedules()) {
      SortedMap<LocalDate, Plan> weeks = new TreeMap<>();
      schedule.weeks().forEach(week -> weeks.put(week.monday().plusDays(6), week.plan()));
      chosen.add(weeks);
    }

    Set<String> unseen = new HashSet<>(ids(placed));
    unseen.addAll(changed);
    Diary diary =
        review(
            prepared.apply(standing.restoredIn(placed, changed, promised), promised),
            promised,
            unseen,
            chosen,
            false);
    guarding.note(before.guarded());
    return written(restored(new Attempt(diary, chosen), standing, promised), standing, bettered);
  }

  /**
   * Takes out the overbooking that breaks a guard, and lets the queue decide who keeps the times
   * that are left. Each round leaves fewer visits overlapping, so the rounds end.
   */
  private Attempt guarded(Attempt attempt, Set<String> promised) {
    Diary diary = attempt.diary();
    for (List<Placement> out = guarding.excess(diary);
        !out.isEmpty();
        out = guarding.excess(diary)) {
      work.spend(out.size());
      out.forEach(diary::undo);
      diary = review(diary.all(), promised, ids(out), attempt.chosen(), false);
    }
    return new Attempt(diary, attempt.chosen());
  }

  /**
   * Brings a plan up to date after its members' stocks have changed. A request that names a
   * resource may take a shorter wait's slot, since no other time may be open to it.
   */
  public TeamSchedule restock(TeamSchedule before) {
    return mend(
        before,
        demands.all().stream()
            .filter(one -> !one.requirements().stipulations().resources().isEmpty())
            .map(Demand::id)
            .collect(Collectors.toSet()),
        this::requeued);
  }

  /**
   * A plan whose longer visits have been queued again, each at its own time if that is still its
   * due. No later step would take a time from one of them for a longer wait.
   */
  private List<Placement> requeued(List<Placement> placed, Set<String> promised) {
    ClaimSearch search = new ClaimSearch(blank, claims, placed, promised, work);
    search.settleTogether(false);
    search.reseatPromised();
    search.queueLongerVisits();
    Diary settled = search.diary();
    return Stream.concat(
            settled.all().stream(),
            placed.stream()
                .filter(
                    one ->
                        one.demand().single()
                            && settled.of(one.demand()).isEmpty()
                            && settled.suits(one)))
        .toList();
  }

  /**
   * Gives promised requests their times back, where a claim that took one has since moved. The
   * guards come first, since they may take back the sooner place for which a request left its time.
   */
  private Attempt restored(Attempt attempt, StandingProposals standing, Set<String> promised) {
    Diary diary = guarded(attempt, promised).diary();
    for (int round = 0; round < MOST_RESTORATIONS; round++) {
      List<Placement> placed = diary.all();
      List<Placement> restored = standing.restoredIn(placed, promised, promised);
      if (Set.copyOf(restored).equals(Set.copyOf(placed))) {
        break;
      }
      Diary reviewed = review(restored, promised, ids(placed), attempt.chosen(), false);
      Diary again = guarded(new Attempt(reviewed, attempt.chosen()), promised).diary();
      if (standingIn(again) <= standingIn(diary)) {
        break;
      }
      diary = again;
    }
    return new Attempt(diary, attempt.chosen());
  }

  private long standingIn(Diary diary) {
    return diary.all().stream().filter(team.lastNight()::proposed).count();
  }

  private StandingProposals standing(List<Placement> repeated, Predicate<Demand> among) {
    return new StandingProposals(blank, demands, claims, repeated, among);
  }

  private Attempt attempt(List<Placement> standing, Set<String> promised) {
    work.newAttempt();
    work.begin("settling claims");
    ClaimSearch search = new ClaimSearch(blank, claims, standing, promised, work);
    search.settle();
    search.reseatPromised();
    search.queueLongerVisits();
    ChooseWeeks weeks = new ChooseWeeks(search.diary(), demands, claims, promised, work);
    List<SortedMap<LocalDate, Plan>> chosen = weeks.fill();
    guarding.note(weeks.guarded());
    Diary diary = review(search.diary().all(), promised, Set.of(), chosen, !weeks.anyTurnedAway());
    return new Attempt(diary, chosen);
  }

  /**
   * Settles the claims again, since overbooking makes places that were not there, and keeps the
   * queue, until nobody moves.
   *
   * @param served whether the placements are lawful, and serve the claims as well as the grid can
   */
  private Diary review(
      List<Placement> start,
      Set<String> promised,
      Set<String> unseen,
      List<SortedMap<LocalDate, Plan>> chosen,
      boolean served) {
    work.begin("keeping the queue");
    boolean anyPressing = claims.inOrder().stream().anyMatch(one -> one.claim().pressing());
    List<Placement> placed = start;
    boolean pressingMoved = true;
    for (int round = 1; ; round++) {
      ClaimSearch search = new ClaimSearch(blank, claims, placed, promised, work);
      if ((round == 1 && !served)
          || (anyPressing && (search.anyMadePlace() || (pressingMoved && work.unproven() > 0)))) {
        search.settle();
      } else {
        search.restore();
      }
      search.keepQueue(unseen, new Floors(blank, demands, placed).terms(chosen));
      List<Placement> after = search.diary().all();
      Set<Placement> moved = new HashSet<>(after);
      placed.forEach(moved::remove);
      pressingMoved = moved.stream().anyMatch(one -> claims.pressing(one.demand()));
      if (round == MOST_ROUNDS || (moved.isEmpty() && after.size() == placed.size())) {
        return search.diary();
      }
      placed = after;
    }
  }

  private static Set<String> ids(List<Placement> placements) {
    return placements.stream().map(one -> one.demand().id()).collect(Collectors.toSet());
  }

  /** The proposals that the attempt moves or withdraws. */
  private static List<Placement> changed(List<Placement> proposals, Attempt attempt) {
    return proposals.stream()
        .filter(
            old ->
                attempt.diary().of(old.demand()).stream()
                    .noneMatch(
                        now -> now.member() == old.member() && now.opening().equals(old.opening())))
        .toList();
  }

  private TeamSchedule written(Attempt attempt, StandingProposals standing, Set<String> bettered) {
    WaitingReasons waiting = new WaitingReasons(attempt.diary(), claims, attempt.chosen());
    return new TeamSchedule(
        new ScheduleWriter(attempt.diary(), demands, attempt.chosen()).schedules(waiting),
        standing.causes(attempt.diary(), bettered, guarding.withdrawn()),
        waiting.lacking(),
        guarding.bound());
  }

  private double gain(Attempt fresh, Attempt steady) {
    work.begin("weighing a fresh plan against the standing one");
    List<Schedule> one = new ScheduleWriter(fresh.diary(), demands, fresh.chosen()).times();
    List<Schedule> other = new ScheduleWriter(steady.diary(), demands, steady.chosen()).times();
    double gain = 0;
    for (int m : team.byId()) {
      Caseload caseload = team.caseload(m);
      List<Appointment> anew = one.get(m).appointments();
      List<Appointment> standing = other.get(m).appointments();
      for (Queue queue : Queue.of(caseload.sessions(), team.layout(m))) {
        Session session = queue.whole();
        SessionPlan changed = SessionPlan.of(caseload, session, anew);
        SessionPlan kept = SessionPlan.of(caseload, session, standing);
        if (!changed.equals(kept)) {
          long seed =
              Streams.derive(
                  Streams.derive(caseload.seed(), "stability"), session.start().toEpochSecond());
          gain +=
              Comparison.of(queue.lineup(changed), queue.lineup(kept), seed, TRIAL_SCENARIOS)
                  .gain()
                  .value();
        }
      }
    }
    return gain;
  }
}
