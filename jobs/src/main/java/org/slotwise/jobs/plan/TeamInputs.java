package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.holding.HeldTime;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.ShowProbabilities;
import org.slotwise.scenario.Streams;

/** A team's rows as the library takes them: who really waits, and each member's calendar. */
final class TeamInputs {
  final Admitted admitted;

  /** With the accepted offers among their bookings. */
  final List<Practice> practices;

  private final TeamOutlook outlook;
  private final Settings settings;
  private final List<Caseload> calendars = new ArrayList<>();

  private final List<Layout> layouts = new ArrayList<>();
  private final Notice notice;

  /** The time that is kept for requests yet to come. */
  final HeldTime held;

  TeamInputs(Team team, ShowModel model, Settings settings) {
    this.settings = settings;
    Holds holds = Holds.of(team, settings);
    admitted = holds.admitted();
    practices = holds.practices();
    outlook = team.outlook();
    notice = new Notice(team.remembered(), settings);
    Map<String, Candidate> candidates = team.byRequest();

    for (int m = 0; m < practices.size(); m++) {
      Practice own = team.practices().get(m);
      calendars.add(calendar(practices.get(m), candidates, model));
      layouts.add(own.layoutWithSites(settings));
    }
    held = team.held() != null ? team.held() : toHold(team);
  }

  private HeldTime toHold(Team team) {
    if (outlook.expected().priorities().isEmpty()) {
      return HeldTime.NONE;
    }
    TeamCase open =
        teamCase(team, m -> planner(m, practices.get(m).planner()), lastNight(team), HeldTime.NONE);
    return HeldTime.of(open, outlook.expected(), settings.planDays());
  }

  Chooser planner(int member, PlannerName name) {
    int booked = calendars.stream().mapToInt(one -> one.bookings().size()).sum();
    return outlook.planner(name, practices.get(member).calendar(), booked, settings);
  }

  /** Takes the team again, since advice on its requests may have come since. */
  TeamCase teamCase(Team team, IntFunction<Planner> planners, LastNight lastNight) {
    return teamCase(team, planners, lastNight, held);
  }

  private TeamCase teamCase(
      Team team, IntFunction<Planner> planners, LastNight lastNight, HeldTime kept) {
    Map<Optional<String>, List<Request>> lists =
        team.candidates().stream()
            .filter(one -> admitted.waiting().contains(one.request().id()))
            .collect(
                Collectors.groupingBy(
                    one -> Optional.ofNullable(one.practitionerId()),
                    Collectors.mapping(
                        one -> one.request().inGroup(one.facts().traits().group()),
                        Collectors.toList())));
    List<Practitioner> members = new ArrayList<>();
    for (int m = 0; m < practices.size(); m++) {
      String id = practices.get(m).id();
      Caseload caseload = calendars.get(m).plus(lists.getOrDefault(Optional.of(id), List.of()));
      members.add(new Practitioner(id, caseload, kept.on(m, layouts.get(m)), planners.apply(m)));
    }
    return new TeamCase(
        members,
        lists.getOrDefault(Optional.empty(), List.of()),
        policy(team).holdingFrom(kept.firstDate()),
        lastNight);
  }

  private ClinicPolicy policy(Team team) {
    PlannerSettings planner = settings.planner();
    Map<String, Needs> needs = new HashMap<>();
    Map<String, Links> links = new HashMap<>();
    // Those sessions are there only for the proposals that stand in them.
    boolean early =
        practices.stream()
            .flatMap(one -> one.calendar().sessions().stream())
            .anyMatch(session -> session.start().toLocalDate().isBefore(planner.from()));
    for (Candidate candidate : team.candidates()) {
      String id = candidate.request().id();
      Needs own = candidate.background().needs();
      Links linked = candidate.background().links();
      LocalDate firstDay = notice.firstDay(candidate);
      if (early || firstDay.isAfter(planner.from())) {
        own =
            own.after(
                own.offers()
                    .from(
                        firstDay,
                        notice
                            .excused(candidate)
                            .map(one -> Instant.ofEpochSecond(one.startsAt()))
                            .orElse(null)));
      }
      if (!own.equals(Needs.NONE)) {
        needs.put(id, own);
      }
      if (!linked.equals(Links.NONE)) {
        links.put(id, linked);
      }
    }

    return new ClinicPolicy(
        planner.until(), planner.due().bookOverdue(), needs, links, planner.inpatients());
  }

  LastNight lastNight(Team team) {
    Double leastGain = settings.planner().leastGain();
    if (leastGain == null) {
      return LastNight.NONE;
    }
    List<String> ids = practices.stream().map(Practice::id).toList();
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

  private Caseload calendar(Practice practice, Map<String, Candidate> candidates, ShowModel model) {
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
        List.of(),
        probabilities,
        settings.planner().rules(),
        practice.conditions(),
        Streams.derive(Streams.derive(settings.seed(), "plan"), practice.id()));
  }
}
