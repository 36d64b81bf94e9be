package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.futures.Crowding;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.futures.ListCase;
import org.slotwise.internal.futures.Supply;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.holding.ExpectedRequests;
import org.slotwise.internal.holding.HeldTime;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.CalendarsAhead;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Resources;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.Caseload;

/** Makes a team's rows into the list that its outlook and its forecast read. It is broadcast. */
public record ListCases(CalendarsAhead calendars, Horizon horizon, Supply supply, Settings settings)
    implements Serializable {
  /** A list, and the last day that its calendar's rows give if they end before the horizon. */
  public record Laid(ListCase list, @Nullable LocalDate calendarUntil) {}

  /** A calendar has ended if it has no session in so many of the last weeks. */
  private static final int WEEKS_WITHOUT_SESSIONS = 5;

  static ListCases of(Extract extract, Settings settings) {
    return new ListCases(
        extract.ahead(),
        settings.horizon(Balance.WEEKS, extract.lastKnown(settings).equals(settings.date())),
        Supply.UNLIMITED,
        settings);
  }

  /** With the resources shared among the lists. */
  ListCases sharing(List<Supply.Wants> lists, Resources resources) {
    LocalDate last =
        horizon.over(Math.max(Balance.WEEKS, settings.forecast().weeks()) + 1).lastDate();
    return new ListCases(
        calendars,
        horizon,
        Supply.of(lists, name -> resources.open(name, settings.date(), last)),
        settings);
  }

  /**
   * The list before tonight's plan, over the weeks that either the outlook or the forecast covers.
   */
  Laid unplanned(TeamRows.Gathered team) {
    Holds holds = Holds.of(team, settings);
    List<CalendarsAhead.Ahead> ahead =
        ahead(team.practices(), Math.max(Balance.WEEKS, settings.forecast().weeks()));
    List<Practitioner> members = new ArrayList<>();
    for (Practice one : team.practices()) {
      members.add(
          one.unplanned(
              ahead.get(members.size()).sessions(), List.of(), ahead.get(members.size()).layout()));
    }
    Horizon days = horizon.over(Math.max(Balance.WEEKS, settings.forecast().weeks()));
    LocalDate last =
        ahead.stream()
            .flatMap(one -> one.sessions().stream())
            .map(one -> one.start().toLocalDate())
            .max(Comparator.naturalOrder())
            .orElse(settings.date());
    return new Laid(
        list(
            team,
            team.facts(),
            holds.admitted(),
            Map.of(),
            days,
            members,
            Collections.nCopies(members.size(), Crowding.NONE)),
        last.plusWeeks(WEEKS_WITHOUT_SESSIONS).isBefore(days.lastDate())
            ? last
            : ahead.stream()
                .flatMap(one -> Stream.ofNullable(one.repeatedAfter()))
                .min(Comparator.naturalOrder())
                .orElse(null));
  }

  private List<CalendarsAhead.Ahead> ahead(List<Practice> practices, int weeks) {
    return practices.stream()
        .map(one -> calendars.of(one.id(), horizon.over(weeks).lastDate(), settings))
        .toList();
  }

  /** The list once the desk has booked tonight's proposals. */
  public ListCase planned(PlannedTeam plan) {
    Team team = plan.team();
    List<CalendarsAhead.Ahead> ahead = ahead(team.practices(), settings.forecast().weeks());

    List<Practitioner> members = new ArrayList<>();
    List<Practitioner> tonight = new ArrayList<>();
    Map<String, List<TakenTime>> proposed = new HashMap<>();
    for (PlannedTeam.Member member : plan.members()) {
      Practice practice = member.practice();
      CalendarsAhead.Ahead own = ahead.get(members.size());
      members.add(planning(practice, own.sessions(), List.of(), own.layout()));
      tonight.add(
          planning(practice, practice.calendar().sessions(), member.bookings(), member.layout()));
      for (Appointment one : member.schedule().appointments()) {
        proposed
            .computeIfAbsent(one.request().id(), none -> new ArrayList<>())
            .add(
                taken(
                    practice.id(),
                    one.slot(),
                    one.request(),
                    plan.policy().needsOf(one.request()),
                    one.showProbability()));
      }
    }
    ListFacts facts = team.facts().unpack().get(0);
    return list(
        team,
        facts,
        plan.admitted(),
        proposed,
        horizon.over(settings.forecast().weeks()),
        holding(
            members,
            Stream.concat(
                facts.bookings().stream(), proposed.values().stream().flatMap(List::stream)),
            team),
        Crowding.of(tonight, plan.members().stream().map(PlannedTeam.Member::schedule).toList()));
  }

  /** The forecast's calendars keep the time for urgent requests, but not that for other dates. */
  private List<Practitioner> holding(
      List<Practitioner> members, Stream<TakenTime> taken, Team team) {
    ExpectedRequests urgent = team.outlook().expected().onlyUrgent();
    if (!urgent.anyUrgent()) {
      return members;
    }
    Map<String, List<Booking>> bookings =
        taken.collect(
            Collectors.groupingBy(
                TakenTime::practitionerId,
                Collectors.mapping(
                    one -> new Booking(one.slot(), one.visitType(), 1), Collectors.toList())));
    List<Practitioner> booked =
        members.stream()
            .map(
                one ->
                    Practitioner.unplanned(
                        one.id(),
                        one.caseload().sessions(),
                        bookings.getOrDefault(one.id(), List.of()),
                        one.layout(),
                        one.caseload().conditions()))
            .toList();
    ClinicPolicy policy =
        new ClinicPolicy(
            horizon.lastDate(), true, Map.of(), Map.of(), settings.planner().inpatients());
    return HeldTime.of(
            new TeamCase(booked, List.of(), policy, LastNight.NONE), urgent, settings.planDays())
        .on(new TeamCase(members, List.of(), policy, LastNight.NONE))
        .members();
  }

  private Practitioner planning(
      Practice practice, List<Session> sessions, List<Booking> bookings, Layout layout) {
    PlannerSettings planner = settings.planner();
    return new Practitioner(
        practice.id(),
        new Caseload(
            settings.date(),
            sessions,
            bookings,
            List.of(),
            (request, start) -> 1,
            planner.rules(),
            practice.conditions(),
            0),
        layout,
        practice.planner().planner(planner.options()));
  }

  private static TakenTime taken(
      String practitioner, Slot slot, Request request, Needs needs, double show) {
    return new TakenTime(
        practitioner,
        slot,
        request.visitType(),
        request.appointmentType(),
        needs.stipulations().resources(),
        null,
        show);
  }

  private ListCase list(
      TeamRows team,
      ListFacts facts,
      Admitted admitted,
      Map<String, List<TakenTime>> proposed,
      Horizon days,
      List<Practitioner> members,
      List<Crowding> crowding) {
    List<Waiter> waiting = new ArrayList<>();
    List<TakenTime> taken = new ArrayList<>(facts.bookings());
    for (Candidate one : team.candidates()) {
      String id = one.request().id();
      SetAside aside = admitted.refused().get(id);
      Proposal accepted = admitted.held().get(id);
      List<TakenTime> times =
          accepted == null
              ? proposed.getOrDefault(id, List.of())
              : List.of(
                  taken(
                      accepted.practitionerId(),
                      new Slot(
                          Instant.ofEpochSecond(accepted.startsAt()).atZone(settings.zone()),
                          Math.max(1, accepted.minutes())),
                      one.request(),
                      one.background().needs(),
                      Double.NaN));
      if (one.background().keepsItsBooking()) {
        // A time that is kept for it would free the one that it has.
        continue;
      }
      if (!times.isEmpty()) {
        taken.add(times.get(0).answering(waiter(one, null)));
        taken.addAll(times.subList(1, times.size()));
      } else if (aside == null || aside.waits()) {
        waiting.add(waiter(one, aside));
      }
    }
    return new ListCase(
        team.name(),
        days,
        members,
        crowding,
        settings.planner().inpatients(),
        waiting,
        taken,
        facts.arrivals().withoutGuesses(),
        supply);
  }

  private Waiter waiter(Candidate one, @Nullable SetAside aside) {
    Request request = one.request();
    Background background = one.background();
    Needs needs = background.needs();
    FollowOn followOn = background.links().followOn();
    LocalDate ready = request.earliestDate();
    LocalDate due = background.links().by();
    if (followOn instanceof FollowOn.Window window) {
      ready = ready != null && ready.isAfter(window.first()) ? ready : window.first();
      due = due != null && due.isBefore(window.due()) ? due : window.due();
    }
    FollowOn.After unknown = new FollowOn.After("", 1, RequestNeeds.LONGEST_COURSE_DAYS);
    return new Waiter(
        request.id(),
        RequestKind.of(
                request,
                needs,
                one.practitionerId(),
                background.footing().stated().dueDate() != null)
            .owedNotice(Notice.owed(one, settings)),
        request.requestedOn(),
        ready,
        needs.deadline(request),
        needs.course().booked() > 0,
        new Waiter.Terms(
            needs.lostBooking(),
            due,
            settings.planner().due().bookOverdue() ? null : request.latestDate(),
            needs.stipulations().awayFrom(),
            needs.stipulations().awayUntil(),
            aside == SetAside.EARLIER_VISIT_NOT_FOUND
                ? unknown
                : followOn == FollowOn.Unset.EARLIER_VISIT_UNDATED
                    ? requireNonNullElse(background.after(), unknown)
                    : null));
  }
}
