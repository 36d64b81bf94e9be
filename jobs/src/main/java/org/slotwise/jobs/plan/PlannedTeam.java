package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Schedule;

/** A team, and each of its practitioners' plans. */
public record PlannedTeam(
    Team team,
    Admitted admitted,
    ClinicPolicy policy,
    Map<String, ChangeCause> causes,
    Map<String, TeamSchedule.Lack> lacking,
    Set<Guard.Bound> guarded,
    List<PlannedTeam.Member> members)
    implements Serializable {

  /**
   * One practitioner's plan.
   *
   * @param baseline what first-available would have booked
   * @param trouble why the chosen planner's plan is not the one here; null if it is
   * @param layout the calendar's, with the slots that are held tonight for requests yet to come
   */
  public record Member(
      Practice practice,
      List<Booking> bookings,
      Schedule schedule,
      List<Appointment> baseline,
      @Nullable Trouble trouble,
      Layout layout)
      implements Serializable {}

  PlannedTeam beside(List<Schedule> baselines) {
    List<Member> both = new ArrayList<>();
    for (Member one : members) {
      both.add(
          new Member(
              one.practice,
              one.bookings,
              one.schedule,
              baselines.get(both.size()).appointments(),
              one.trouble,
              one.layout));
    }
    return new PlannedTeam(team, admitted, policy, causes, lacking, guarded, both);
  }

  TeamSchedule schedule() {
    return new TeamSchedule(
        members.stream().map(Member::schedule).toList(), causes, lacking, guarded);
  }

  /** What a proposal uses: its request's resources, and its session's. */
  public List<String> resourcesOf(Member member, Appointment proposal) {
    return Stipulations.both(
        policy.needsOf(proposal.request()).stipulations().resources(),
        member.layout().resourcesAt(proposal.slot()));
  }

  /** The times that are proposed or held for each request, in order, by its id. */
  public Map<String, List<Proposal>> proposals() {
    Map<String, List<Proposal>> all = new HashMap<>();
    Stream.concat(
            admitted.held().values().stream(),
            members.stream()
                .flatMap(
                    member ->
                        member.schedule().appointments().stream()
                            .map(
                                one ->
                                    new Proposal(
                                        one.request().id(),
                                        member.practice().id(),
                                        one.slot().start().toEpochSecond(),
                                        one.slot().minutes()))))
        .sorted(Comparator.comparingLong(Proposal::startsAt))
        .forEach(one -> all.computeIfAbsent(one.requestId(), id -> new ArrayList<>()).add(one));
    return all;
  }

  /** The members' calendars, for asking a diary about. Held slots are open. */
  public TeamCase calendars() {
    return new TeamCase(
        members.stream()
            .map(
                one ->
                    one.practice()
                        .unplanned(
                            one.practice().calendar().sessions(),
                            one.bookings(),
                            one.practice().calendar().layout()))
            .toList(),
        List.of(),
        policy,
        LastNight.NONE);
  }
}
