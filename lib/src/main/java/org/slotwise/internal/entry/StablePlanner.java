package org.slotwise.internal.entry;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.stages.Stages;
import org.slotwise.internal.stages.StandingProposals;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.Pool;

/**
 * A planner with one practitioner's earlier proposals, as the public API passes them about.
 *
 * @param whole all the weeks to be planned
 */
public record StablePlanner(Chooser planner, Caseload whole, LastNight lastNight)
    implements Planner {
  /** Plans one week. A routine request whose proposal stands in a later week waits for it. */
  @Override
  public Plan plan(Caseload week) {
    Map<String, LocalDate> held = held();
    List<Request> requests =
        week.requests().stream()
            .filter(r -> !held.getOrDefault(r.id(), LocalDate.MIN).isAfter(week.endOfWeek()))
            .toList();
    Map<String, LastNight.Time> proposals = new HashMap<>(lastNight.proposals());
    proposals
        .values()
        .removeIf(
            time ->
                week.sessions().stream()
                    .noneMatch(s -> s.contains(time.start().atZone(s.start().getZone()))));
    Caseload own = Week.part(week, week.sessions(), week.bookings(), requests);
    return TeamCase.onlyWeek(
        Stages.plan(
                TeamCase.of(
                    List.of(Practitioner.of(own, planner)),
                    List.of(),
                    new LastNight(proposals, lastNight.bookings(), lastNight.leastGain())))
            .schedules()
            .get(0));
  }

  /** The day of each proposal that is still possible, unless its request is urgent. */
  public Map<String, LocalDate> held() {
    TeamCase team = TeamCase.of(List.of(Practitioner.of(whole, planner)), List.of(), lastNight);
    Map<String, LocalDate> days = new HashMap<>();
    Demands demands = new Demands(team);
    Claims claims = new Claims(demands, team);
    for (Placement one :
        new StandingProposals(new Diary(team), demands, claims, List.of(), any -> true)
            .possible()) {
      if (!new ClaimOrder(team.policy()).of(one.request()).keepsItsTime()) {
        days.put(one.request().id(), one.opening().date());
      }
    }
    return days;
  }

  /** The team, with the proposals that any of its members' planners carry. */
  public static TeamCase team(List<Pool.Member> members, List<Request> shared) {
    List<Practitioner> plain = new ArrayList<>();
    Map<String, LastNight.Time> proposals = new HashMap<>();
    List<LastNight.Time> bookings = new ArrayList<>();
    double leastGain = 0;
    for (Pool.Member member : members) {
      if (member.planner() instanceof StablePlanner stable) {
        UnaryOperator<LastNight.Time> own =
            time -> new LastNight.Time(plain.size(), time.start(), time.minutes());
        stable.lastNight.proposals().forEach((id, time) -> proposals.put(id, own.apply(time)));
        stable.lastNight.bookings().forEach(time -> bookings.add(own.apply(time)));
        leastGain = Math.max(leastGain, stable.lastNight.leastGain());
        plain.add(Practitioner.of(member.caseload(), stable.planner));
      } else {
        plain.add(Practitioner.of(member.caseload(), member.planner()));
      }
    }
    return TeamCase.of(plain, shared, new LastNight(proposals, bookings, leastGain));
  }
}
