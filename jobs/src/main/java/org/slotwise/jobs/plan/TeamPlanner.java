package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.slotwise.checking.PlanChecker;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.Pool;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.ShowProbabilities;
import org.slotwise.planning.Stability;
import org.slotwise.scenario.Streams;

/**
 * Plans one team, with the checker on every plan. A planner that fails costs only that
 * practitioner's week.
 */
public record TeamPlanner(ShowModel model, Settings settings) {
  public static final String NO_PLAN = "No plan: ";
  private static final Logger LOG = LogManager.getLogger(TeamPlanner.class);

  PlannedTeam plan(Team team) {
    Map<String, Candidate> candidates = team.byRequest();
    List<Request> shared =
        team.candidates().stream()
            .filter(candidate -> candidate.practitionerId() == null)
            .map(TeamPlanner::request)
            .toList();
    List<Caseload> caseloads =
        team.practices().stream().map(practice -> caseload(practice, team, candidates)).toList();
    Map<String, String> troubles = new HashMap<>();
    List<Pool.Member> chosen = new ArrayList<>();
    List<Request> unpromised = new ArrayList<>(shared);
    List<Pool.Member> baseline = new ArrayList<>();
    for (int m = 0; m < caseloads.size(); m++) {
      Practice practice = team.practices().get(m);
      chosen.add(
          member(
              practice,
              caseloads.get(m),
              team.proposals(),
              unpromised,
              trouble -> troubles.put(practice.id(), trouble)));
      baseline.add(
          new Pool.Member(
              caseloads.get(m), PlannerName.FIRST_AVAILABLE.planner(settings.planner().options())));
    }
    List<Schedule> schedules = Pool.plan(chosen, unpromised);
    List<Schedule> baselines = Pool.plan(baseline, shared);
    return new PlannedTeam(
        team,
        IntStream.range(0, caseloads.size())
            .mapToObj(
                m ->
                    new PlannedTeam.Member(
                        team.practices().get(m),
                        caseloads.get(m).bookings(),
                        schedules.get(m),
                        baselines.get(m).appointments(),
                        troubles.get(team.practices().get(m).id())))
            .toList());
  }

  private static Request request(Candidate candidate) {
    return candidate.request().inGroup(candidate.facts().traits().group());
  }

  /**
   * A pool's request stays with whoever it was proposed for, and so is taken out of {@code shared}.
   */
  private Pool.Member member(
      Practice practice,
      Caseload own,
      List<Proposal> proposals,
      List<Request> shared,
      Consumer<String> trouble) {
    Planner planner = withFallback(practice.planner(), trouble);
    Map<String, Instant> starts = new HashMap<>();
    proposals.stream()
        .filter(proposal -> proposal.practitionerId().equals(practice.id()))
        .forEach(
            proposal ->
                starts.put(proposal.requestId(), Instant.ofEpochSecond(proposal.startsAt())));
    Double leastGain = settings.planner().leastGain();
    if (leastGain == null || starts.isEmpty()) {
      return new Pool.Member(own, planner);
    }
    Stability stability =
        new Stability(
            own.plus(shared), starts, practice.planner(), settings.planner().options(), leastGain);
    List<Request> promised = shared.stream().filter(stability::holds).toList();
    shared.removeIf(stability::holds);
    Planner steady = PlanChecker.guardingTimes(stability.steadying(planner));
    return new Pool.Member(
        own.plus(promised),
        week -> {
          try {
            return steady.plan(week);
          } catch (RuntimeException e) {
            LOG.error("Earlier proposals could not be kept.", e);
            trouble.accept("Planned without the earlier proposals: " + e);
            return planner.plan(week);
          }
        });
  }

  private Caseload caseload(Practice practice, Team team, Map<String, Candidate> candidates) {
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
        team.candidates().stream()
            .filter(candidate -> practice.id().equals(candidate.practitionerId()))
            .map(TeamPlanner::request)
            .toList(),
        probabilities,
        settings.planner().rules(),
        practice.conditions(),
        Streams.derive(Streams.derive(settings.seed(), "plan"), practice.id()));
  }

  private Planner withFallback(PlannerName name, Consumer<String> trouble) {
    return week -> {
      try {
        return PlanChecker.guarding(name.planner(settings.planner().options()), name).plan(week);
      } catch (RuntimeException
          | LinkageError e) { // The latter is how missing solver libraries show.
        if (!(e instanceof BadInputException)) {
          LOG.error("The planner {} failed.", Words.hyphenated(name), e);
        }
        boolean last = name == PlannerName.FIRST_AVAILABLE;
        trouble.accept(
            (last ? NO_PLAN : "Planned by first-available: ")
                + (e instanceof BadInputException ? e.getMessage() : e.toString()));
        return last
            ? new Plan(List.of(), List.of(), 0, 0)
            : withFallback(PlannerName.FIRST_AVAILABLE, trouble).plan(week);
      }
    };
  }
}
