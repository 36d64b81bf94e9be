package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.check.ListChecker;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.ForwardingChooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.sharing.Cluster;
import org.slotwise.internal.sharing.ListBid;
import org.slotwise.internal.sharing.Shares;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.internal.stages.OwnSlots;
import org.slotwise.internal.stages.Stages;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;

/**
 * Plans one team, with the checker on every plan. A planner that fails costs only its practitioner
 * the choice of planner, and the exit status says so.
 */
final class TeamPlanner {
  private static final Logger LOG = LogManager.getLogger(TeamPlanner.class);

  /** Says whose planner failed. */
  private static final class MemberFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int member;

    MemberFailed(int member, Throwable cause) {
      super(cause);
      this.member = member;
    }
  }

  private record Watched(Chooser like, int member) implements ForwardingChooser {
    @Override
    public Plan choose(Week week) {
      try {
        return like.choose(week);
      } catch (RuntimeException | LinkageError e) {
        // The latter is how missing solver libraries show.
        throw new MemberFailed(member, e);
      }
    }
  }

  /** A plan, with the team as it was last advised and the case that was made of it. */
  private record Outcome(Team team, TeamCase asPlanned, TeamSchedule plan) {}

  private final Team team;
  private final Settings settings;
  private final boolean lastCall;
  private final TeamInputs inputs;
  private final UnaryOperator<TeamCase> stocked;
  private final Work.Listener progress;
  private final Map<Integer, Trouble> troubles = new HashMap<>();

  /**
   * Prepares to plan.
   *
   * @param lastCall whether a follow-on visit that is out of step is withdrawn, and not tried again
   * @param stocked gives a team its share of the resources
   */
  TeamPlanner(
      Team team,
      ShowModel model,
      Settings settings,
      boolean lastCall,
      UnaryOperator<TeamCase> stocked) {
    this.stocked = stocked;
    this.settings = settings;
    this.lastCall = lastCall;
    inputs = new TeamInputs(team, model, settings);
    this.team = team.holding(inputs.held);
    progress = PlanningProgress.of(team.name());
  }

  /** Gives up one thing after another until a plan passes. */
  PlannedTeam plan() {
    Trouble.Outcome floor = null;
    while (floor != Trouble.Outcome.NO_PLAN) {
      boolean hasty = floor != null && floor != Trouble.Outcome.FIRST_AVAILABLE;
      LastNight lastNight =
          floor == Trouble.Outcome.WITHOUT_PROPOSALS ? LastNight.NONE : inputs.lastNight(team);
      try {
        Work work = hasty ? Work.hasty() : budget();
        return finished(checked(lastNight, work, Stages::plan));
      } catch (MemberFailed e) {
        Trouble trouble =
            new Trouble(Trouble.Outcome.FIRST_AVAILABLE, why(requireNonNull(e.getCause())));
        if (troubles.put(e.member, trouble) != null) {
          floor = giveUpMore(floor, e, trouble.why());
        }
      } catch (RuntimeException | LinkageError e) {
        floor = giveUpMore(floor, e, why(e));
      }
    }
    TeamCase idle = inputs.teamCase(team, m -> Practitioner.BOOKS_NOBODY, LastNight.NONE);
    return finished(new Outcome(team, idle, new Stages(new Diary(idle), Work.hasty()).plan()));
  }

  /** Brings a plan up to date with advice on some requests, and touches only what that needs. */
  PlannedTeam mend(PlannedTeam before, Set<String> advised) {
    return mend(before, stages -> stages.mend(before.schedule(), advised));
  }

  /** Likewise, with its share of the resources. */
  PlannedTeam restock(PlannedTeam before) {
    return mend(before, stages -> stages.restock(before.schedule()));
  }

  /** What the team asks of each cluster of resources. */
  List<ListBid> bids(PlannedTeam plan, List<Cluster> clusters, Shares shares, boolean first) {
    TeamCase planned =
        inputs.teamCase(
            team,
            m ->
                inputs.planner(
                    m,
                    plan.members().get(m).trouble() == null
                        ? name(m)
                        : PlannerName.FIRST_AVAILABLE),
            inputs.lastNight(team));
    return clusters.stream()
        .map(one -> ListBid.of(team.name(), planned, plan.schedule(), one, shares, first))
        .toList();
  }

  private TeamCase teamCase(Team advised, IntFunction<Planner> planners, LastNight lastNight) {
    return stocked.apply(inputs.teamCase(advised, planners, lastNight));
  }

  private PlannedTeam mend(PlannedTeam before, Function<Stages, TeamSchedule> change) {
    if (before.members().stream().allMatch(member -> member.trouble() == null)) {

      try {
        return finished(checked(inputs.lastNight(team), budget(), change));
      } catch (RuntimeException | LinkageError e) {
        LOG.warn("{} is planned again in full. {}", team.name(), e.toString());
      }
    }
    return plan();
  }

  private Work budget() {
    return Work.upTo(settings.planner().effort().mostSteps(), progress);
  }

  private String why(Throwable cause) {
    if (cause instanceof BadInputException || cause instanceof Work.Exhausted) {
      return String.valueOf(cause.getMessage());
    }
    LOG.error("Planning failed for {}.", team.name(), cause);
    return cause.toString();
  }

  private Trouble.Outcome giveUpMore(
      Trouble.@Nullable Outcome floor, Throwable failure, String why) {
    int[] choosing =
        IntStream.range(0, inputs.practices.size())
            .filter(m -> name(m) != PlannerName.FIRST_AVAILABLE)
            .toArray();
    if (floor == null && choosing.length > 0 && !(failure instanceof Work.Exhausted)) {
      IntStream.of(choosing)
          .forEach(m -> troubles.put(m, new Trouble(Trouble.Outcome.FIRST_AVAILABLE, why)));
      return Trouble.Outcome.FIRST_AVAILABLE;
    }
    Trouble.Outcome next = Trouble.Outcome.NO_PLAN;
    if (floor == null || floor == Trouble.Outcome.FIRST_AVAILABLE) {
      next = Trouble.Outcome.IN_HASTE;
    } else if (floor == Trouble.Outcome.IN_HASTE && !inputs.lastNight(team).proposals().isEmpty()) {
      next = Trouble.Outcome.WITHOUT_PROPOSALS;
    }
    for (int m = 0; m < inputs.practices.size(); m++) {
      troubles.put(m, new Trouble(next, why));
    }
    return next;
  }

  private PlannerName name(int member) {
    return troubles.containsKey(member)
        ? PlannerName.FIRST_AVAILABLE
        : inputs.practices.get(member).planner();
  }

  /**
   * Makes a plan, eases the terms that it cannot meet, dates the visits that follow others in it,
   * and has it checked.
   */
  private Outcome checked(LastNight lastNight, Work work, Function<Stages, TeamSchedule> first) {
    IntFunction<Planner> planners = m -> new Watched(inputs.planner(m, name(m)), m);
    Team advised = team;
    TeamCase now = teamCase(advised, planners, lastNight);
    TeamSchedule plan = first.apply(new Stages(new Diary(now), work));
    boolean unproven = work.unproven() > 0;
    int round = 0;
    while (true) {
      Set<String> released = OwnSlots.released(now, plan);
      if (!released.isEmpty()) {
        advised = advised.releasing(released);
        now = teamCase(advised, planners, lastNight);
        plan = new Stages(new Diary(now), work).mend(plan, released);
        continue;
      }
      Team.Eased eased = advised.eased(inputs.admitted, plan.schedules());
      if (!eased.requests().isEmpty()) {
        advised = eased.team();
        now = teamCase(advised, planners, lastNight);
        plan = new Stages(new Diary(now), work).mend(plan, eased.requests());
        continue;
      }
      List<Clashes.Advice> advice =
          Collisions.followOns(
              advised,
              inputs.admitted,
              now.policy(),
              plan.schedules(),
              lastCall || round++ >= Planning.ROUNDS_FOR_FOLLOW_ONS);
      if (advice.isEmpty()) {
        break;
      }
      advised = advised.advised(advice);
      now = teamCase(advised, planners, lastNight);
      plan = new Stages(new Diary(now), work).mend(plan, Collisions.requests(advice));
    }
    work.begin("checking the plan");
    TeamChecker.refuse(TeamChecker.check(now, plan));
    TeamChecker.refuse(ListChecker.check(ListRows.of(team), now, inputs.admitted.refused()));
    if (unproven || work.unproven() > 0) {
      LOG.info(
          "plan      {}: the solver reached its limit, so moving several visits at once might still"
              + " bring a pressing request forward",
          team.name());
    }
    return new Outcome(advised, now, plan);
  }

  /**
   * The plan, with what first-available would have booked beside it. Where that cannot be made, the
   * plan stands in for it, and so shows no gain.
   */
  PlannedTeam withBaseline(PlannedTeam plan) {
    TeamCase plain =
        teamCase(plan.team(), m -> inputs.planner(m, PlannerName.FIRST_AVAILABLE), LastNight.NONE);
    for (Work work : List.of(budget(), Work.hasty())) {
      try {
        return plan.beside(new Stages(new Diary(plain), work).times());
      } catch (RuntimeException | LinkageError e) {
        LOG.warn(
            "The baseline failed for {}, so its gains are rough. {}", team.name(), e.toString());
      }
    }
    return plan.beside(plan.schedule().schedules());
  }

  private PlannedTeam finished(Outcome outcome) {
    TeamCase asPlanned = outcome.asPlanned();
    return new PlannedTeam(
        outcome.team(),
        inputs.admitted,
        asPlanned.policy(),
        outcome.plan().causes(),
        outcome.plan().lacking(),
        outcome.plan().guarded(),
        IntStream.range(0, asPlanned.members().size())
            .mapToObj(
                m ->
                    new PlannedTeam.Member(
                        inputs.practices.get(m),
                        asPlanned.caseload(m).bookings(),
                        outcome.plan().schedules().get(m),
                        List.of(),
                        troubles.get(m),
                        asPlanned.layout(m)))
            .toList());
  }
}
