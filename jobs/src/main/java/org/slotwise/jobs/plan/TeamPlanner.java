package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.calendar.Week;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.outlook.UrgentHold;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.rules.ClinicPolicy;
import org.slotwise.internal.rules.Freedom;
import org.slotwise.internal.rules.Needs;
import org.slotwise.internal.stages.LastNight;
import org.slotwise.internal.stages.Stages;
import org.slotwise.internal.stages.TeamCase;
import org.slotwise.internal.stages.TeamSchedule;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.Pool;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.ShowProbabilities;
import org.slotwise.scenario.Streams;

/**
 * Plans one team, with the checker on every plan. A planner that fails costs only its practitioner
 * the choice of planner, and the exit status says so.
 */
public record TeamPlanner(ShowModel model, Settings settings) {
  public static final String NO_PLAN = "No plan: ";
  private static final String FELL_BACK = "Planned by first-available: ";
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

  private record Watched(Chooser planner, int member) implements Chooser {
    @Override
    public Plan choose(Week week) {
      try {
        return planner.choose(week);
      } catch (RuntimeException | LinkageError e) {
        // The latter is how missing solver libraries show.
        throw new MemberFailed(member, e);
      }
    }

    @Override
    public Freedom freedom(BookingRules rules) {
      return planner.freedom(rules);
    }

    @Override
    public Slot held(Week week, Request request, Opening opening) {
      return planner.held(week, request, opening);
    }
  }

  PlannedTeam plan(Team team) {
    Holds holds = Holds.of(team, Admitted.of(team, settings.date()), settings);
    Admitted admitted = holds.admitted();
    Map<String, Candidate> candidates = team.byRequest();
    List<Caseload> caseloads =
        holds.practices().stream()
            .map(
                practice -> caseload(practice, requests(team, admitted, practice.id()), candidates))
            .toList();
    Map<String, Needs> needs = needs(team, admitted);
    ClinicPolicy policy =
        new ClinicPolicy(
            settings.planner().until(),
            settings.planner().bookOverdue(),
            needs,
            settings.planner().inpatients());
    List<Request> shared = requests(team, admitted, null);
    TeamOutlook outlook = TeamOutlook.of(team, admitted, settings);
    List<List<Slot>> held =
        IntStream.range(0, caseloads.size())
            .mapToObj(m -> outlook.held(team.practices().get(m).calendar(), m, settings))
            .toList();
    List<Layout> layouts =
        IntStream.range(0, caseloads.size())
            .mapToObj(
                m ->
                    UrgentHold.keeping(
                        team.practices().get(m).layoutWithSites(settings), held.get(m)))
            .toList();
    BiFunction<List<PlannerName>, LastNight, TeamCase> cases =
        (names, lastNight) ->
            new TeamCase(
                members(caseloads, names, outlook, held), shared, policy, lastNight, layouts);

    Map<Integer, String> troubles = new HashMap<>();
    TeamSchedule chosen = checked(team, cases, troubles);
    List<Schedule> baseline =
        Stages.plan(
                cases.apply(
                    Collections.nCopies(caseloads.size(), PlannerName.FIRST_AVAILABLE),
                    LastNight.NONE))
            .schedules();
    return new PlannedTeam(
        team,
        admitted,
        policy,
        chosen.causes(),
        IntStream.range(0, caseloads.size())
            .mapToObj(
                m ->
                    new PlannedTeam.Member(
                        holds.practices().get(m),
                        caseloads.get(m).bookings(),
                        chosen.schedules().get(m),
                        baseline.get(m).appointments(),
                        troubles.get(m),
                        layouts.get(m)))
            .toList(),
        outlook);
  }

  private Map<String, Needs> needs(Team team, Admitted admitted) {
    Map<String, Needs> needs = new HashMap<>();
    for (Candidate candidate : team.candidates()) {
      Needs own = candidate.background().needs();
      Admitted.Begun begun = admitted.begun().get(candidate.request().id());
      if (begun == null && owedNotice(candidate, admitted)) {
        own = own.after(own.offers().from(settings.planner().noticeFrom()));
      }
      if (!own.equals(Needs.NONE)) {
        needs.put(
            candidate.request().id(),
            begun == null ? own : begun.rest(own, settings.planner().from()));
      }
    }
    for (Admitted.Replacement one : admitted.replacements()) {
      needs.put(
          one.requestId(),
          needs
              .getOrDefault(one.requestId(), Needs.NONE)
              .replacing(Objects.toString(one.displaced().visit().appointmentId(), "")));
    }
    return needs;
  }

  /** Notice gives way to urgency, a lost booking, and dates that a clinician has set. */
  private boolean owedNotice(Candidate candidate, Admitted admitted) {
    LocalDate fair = settings.planner().noticeFrom();
    Request request = candidate.request();
    return fair.isAfter(settings.planner().from())
        && !request.urgent()
        && !candidate.background().needs().offers().shortNotice()
        && candidate.background().after() == null
        && (request.latestDate() == null || !request.latestDate().isBefore(fair))
        && admitted.replacements().stream().noneMatch(one -> one.requestId().equals(request.id()));
  }

  private List<Pool.Member> members(
      List<Caseload> caseloads,
      List<PlannerName> names,
      TeamOutlook outlook,
      List<List<Slot>> held) {
    int booked = caseloads.stream().mapToInt(one -> one.bookings().size()).sum();
    return IntStream.range(0, names.size())
        .mapToObj(
            m ->
                new Pool.Member(
                    caseloads.get(m),
                    new Watched(outlook.planner(names.get(m), booked, held.get(m), settings), m)))
        .toList();
  }

  /** Gives up one thing after another until a plan passes: a planner, all planners, last night. */
  private TeamSchedule checked(
      Team team,
      BiFunction<List<PlannerName>, LastNight, TeamCase> cases,
      Map<Integer, String> troubles) {
    List<PlannerName> names =
        new ArrayList<>(team.practices().stream().map(Practice::planner).toList());
    LastNight lastNight = lastNight(team);
    while (true) {
      TeamCase attempt = cases.apply(names, lastNight);
      try {
        TeamSchedule plan = Stages.plan(attempt);
        TeamChecker.refuse(TeamChecker.check(attempt, plan));
        return plan;
      } catch (RuntimeException e) {
        Throwable cause = e instanceof MemberFailed ? requireNonNull(e.getCause()) : e;
        String why = cause instanceof BadInputException ? cause.getMessage() : cause.toString();
        if (!(cause instanceof BadInputException)) {
          LOG.error("Planning failed for {}.", team.name(), cause);
        }
        int[] demoted =
            (e instanceof MemberFailed failed
                    ? IntStream.of(failed.member)
                    : IntStream.range(0, names.size()))
                .filter(m -> names.get(m) != PlannerName.FIRST_AVAILABLE)
                .toArray();
        for (int m : demoted) {
          names.set(m, PlannerName.FIRST_AVAILABLE);
          troubles.put(m, FELL_BACK + why);
        }
        if (demoted.length == 0) {
          boolean last = lastNight.proposals().isEmpty();
          IntStream.range(0, names.size())
              .forEach(
                  m ->
                      troubles.put(
                          m, (last ? NO_PLAN : "Planned without the earlier proposals: ") + why));
          if (last) {
            Planner nobody = week -> new Plan(List.of(), List.of(), 0, 0);
            List<Pool.Member> idle =
                attempt.members().stream()
                    .map(one -> new Pool.Member(one.caseload(), nobody))
                    .toList();
            return new TeamSchedule(Pool.plan(idle, attempt.shared()), Map.of());
          }
          lastNight = LastNight.NONE;
        }
      }
    }
  }

  private LastNight lastNight(Team team) {
    Double leastGain = settings.planner().leastGain();
    if (leastGain == null) {
      return LastNight.NONE;
    }
    List<String> ids = team.practices().stream().map(Practice::id).toList();
    Map<String, LastNight.Time> proposals = new HashMap<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    for (Proposal one :
        team.remembered(Proposal.class).stream()
            .sorted(Comparator.comparingLong(Proposal::startsAt))
            .toList()) {
      LastNight.Time time =
          new LastNight.Time(
              ids.indexOf(one.practitionerId()),
              Instant.ofEpochSecond(one.startsAt()),
              one.minutes());
      if (proposals.putIfAbsent(one.requestId(), time) != null) {
        later.computeIfAbsent(one.requestId(), id -> new ArrayList<>()).add(time);
      }
    }
    return new LastNight(
        proposals,
        team.remembered(Remembered.KnownBooking.class).stream()
            .map(
                one ->
                    new LastNight.Time(
                        ids.indexOf(one.practitionerId()),
                        Instant.ofEpochSecond(one.startsAt()),
                        0))
            .toList(),
        leastGain,
        later);
  }

  /** Those that name the practitioner, or with null those that any member may take. */
  private static List<Request> requests(
      Team team, Admitted admitted, @Nullable String practitioner) {
    return team.candidates().stream()
        .filter(one -> Objects.equals(named(one, admitted), practitioner))
        .filter(one -> admitted.waiting().contains(one.request().id()))
        .map(one -> one.request().inGroup(one.facts().traits().group()))
        .toList();
  }

  /** A course that has begun stays with its practitioner. */
  private static @Nullable String named(Candidate candidate, Admitted admitted) {
    Admitted.Begun begun = admitted.begun().get(candidate.request().id());
    return begun == null ? candidate.practitionerId() : begun.practitionerId();
  }

  private Caseload caseload(
      Practice practice, List<Request> requests, Map<String, Candidate> candidates) {
    Map<String, ToDoubleFunction<ZonedDateTime>> known = new HashMap<>();
    ShowProbabilities probabilities =
        (request, start) ->
            known
                .computeIfAbsent(
                    request.id(),
                    id ->
                        requireNonNull(candidates.get(id)).showProbabilities(model, practice.id()))
                .applyAsDouble(start);
    return new Caseload(
        settings.date(),
        practice.calendar().sessions(),
        practice.bookings(model, settings),
        requests,
        probabilities,
        settings.planner().rules(),
        practice.conditions(),
        Streams.derive(Streams.derive(settings.seed(), "plan"), practice.id()));
  }
}
