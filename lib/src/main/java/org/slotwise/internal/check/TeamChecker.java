package org.slotwise.internal.check;

import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.Schedule;

/** Finds the rules that a team's finished plan breaks, from its inputs and its appointments. */
public final class TeamChecker {
  private TeamChecker() {}

  /** The caps in force. */
  public static List<CapCheck> caps(TeamCase team) {
    return List.of(new PatientsPerSessionCheck(team));
  }

  /** Every rule, on a plan for all the team's weeks. */
  public static List<Finding> check(TeamCase team, TeamSchedule result) {
    return check(team, result, caps(team));
  }

  public static List<Finding> check(TeamCase team, TeamSchedule result, List<CapCheck> caps) {
    if (team.members().stream().anyMatch(member -> member.freedom().isEmpty())) {
      return patientsOnly(team, result.schedules());
    }
    Evidence plan = new Evidence(team, result.schedules(), caps);
    new TimeChecks(plan).nobodyLost();
    choices(plan);
    new TimeChecks(plan).caps();
    new GuardChecks(plan).all();
    new StandingChecks(plan, result.causes()).all();
    return List.copyOf(plan.findings);
  }

  /** The rules that one week's plan can be held to without its waiting list's reasons. */
  public static List<Finding> checkWeek(Caseload week, Plan plan, Planner planner) {
    TeamCase team = alone(week, planner);
    Evidence evidence = new Evidence(team, List.of(schedule(week, plan)), caps(team));
    choices(evidence);
    return List.copyOf(evidence.findings);
  }

  /** Only that each patient is waiting, can come, and is in one place. */
  public static List<Finding> checkPatients(Caseload week, Plan plan) {
    return patientsOnly(alone(week, Practitioner.BOOKS_NOBODY), List.of(schedule(week, plan)));
  }

  public static void refuse(List<Finding> findings) {
    if (!findings.isEmpty()) {
      throw new IllegalStateException(
          (findings.size() == 1
                  ? "The plan breaks a rule: "
                  : "The plan breaks " + findings.size() + " rules. The first: ")
              + findings.get(0));
    }
  }

  private static List<Finding> patientsOnly(TeamCase team, List<Schedule> schedules) {
    Evidence plan = new Evidence(team, schedules, List.of());
    new TimeChecks(plan).patients();
    return List.copyOf(plan.findings);
  }

  private static void choices(Evidence plan) {
    TimeChecks times = new TimeChecks(plan);
    times.patients();
    times.calendar();
    Grid grid = new Grid(plan);
    Quotas quotas = new Quotas(plan);
    QueueChecks queue = new QueueChecks(plan, grid);
    queue.emptySlots();
    new ClaimChecks(plan, grid).all();
    queue.overtaking(quotas);
    FloorChecks floors = new FloorChecks(plan, quotas);
    for (int m = 0; m < plan.schedules.size(); m++) {
      if (plan.freedom(m).keepsFloors()) {
        floors.of(m);
      }
    }
  }

  private static TeamCase alone(Caseload week, Planner planner) {
    return TeamCase.of(List.of(Practitioner.of(week, planner)), List.of(), LastNight.NONE);
  }

  private static Schedule schedule(Caseload week, Plan plan) {
    return new Schedule(
        List.of(new Schedule.Week(week.endOfWeek().minusDays(6), List.of(), plan)), Map.of());
  }
}
