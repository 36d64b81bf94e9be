package org.slotwise.internal.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.planners.ForeignPlanner;
import org.slotwise.internal.planners.OverbookingPlanner;
import org.slotwise.internal.planners.RetimingPlanner;
import org.slotwise.internal.planners.RetimingRoom;
import org.slotwise.internal.planners.SampledTimes;
import org.slotwise.internal.planners.SpacedTimes;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeeklyPlanner;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.internal.stages.Stages;
import org.slotwise.planning.Engine;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Pool;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.SessionPlan;

/** Turns the public API's calls into teams for the stages. */
public final class StagedEngine implements Engine {
  @Override
  public Planner planner(PlannerName name, PlannerOptions options) {
    return switch (name) {
      case FIRST_AVAILABLE -> new FirstAvailablePlanner();
      case WEEKLY -> new WeeklyPlanner(options);
      case OVERBOOKING -> new OverbookingPlanner(options);
      case JOINT -> new JointPlanner(options);
      case SPACING -> new RetimingPlanner(options, new SpacedTimes(options));
      case SAA -> new RetimingPlanner(options, new SampledTimes(options));
    };
  }

  @Override
  public List<Schedule> plan(List<Pool.Member> members, List<Request> shared) {
    return members.isEmpty()
        ? List.of()
        : Stages.plan(StablePlanner.team(members, shared)).schedules();
  }

  @Override
  public Set<String> held(Earlier earlier) {
    return stable((Chooser) earlier.named(), earlier).held().keySet();
  }

  @Override
  public Planner steadying(Planner planner, Earlier earlier) {
    return stable(
        planner instanceof Chooser own
            ? own
            : new ForeignPlanner(planner, (Chooser) earlier.named()),
        earlier);
  }

  private static StablePlanner stable(Chooser planner, Earlier earlier) {
    Map<String, LastNight.Time> times = new HashMap<>();
    earlier.proposals().forEach((id, start) -> times.put(id, new LastNight.Time(0, start, 0)));
    return new StablePlanner(
        planner,
        earlier.whole(),
        new LastNight(
            times,
            earlier.bookings().stream().map(start -> new LastNight.Time(0, start, 0)).toList(),
            earlier.leastGain()));
  }

  @Override
  public Room room(SessionPlan plan, int stepMinutes) {
    Practitioner only =
        Practitioner.unplanned(
            "", List.of(plan.session()), plan.bookings(), Layout.PLAIN, plan.conditions());
    TeamCase team = TeamCase.of(List.of(only), List.of(), LastNight.NONE);
    Week week = new Week(only.caseload(), 0, new Diary(team), new Demands(team), List.of());
    return new RetimingRoom(
        Queue.of(plan.session()),
        plan,
        stepMinutes,
        week::allows,
        request -> week.claims().of(request).keepsItsTime());
  }
}
