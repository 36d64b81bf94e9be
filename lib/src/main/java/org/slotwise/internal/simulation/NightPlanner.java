package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.UrgentHold;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.stages.Stages;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.Schedule;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;

/**
 * Runs the planning stages and the checker on a simulated night, and remembers what they proposed.
 */
final class NightPlanner {
  private final NightlySimulation setting;
  private final Contender contender;
  private final long seed;
  private final List<Function<Backlog, Chooser>> planners = new ArrayList<>();
  private final double demandAWeek;
  private final int slotsAWeek;
  private final UrgentHold hold;
  private final Map<String, LastNight.Time> proposed = new HashMap<>();
  private final List<LastNight.Time> plannedAround = new ArrayList<>();

  NightPlanner(NightlySimulation setting, Contender contender, long seed) {
    this.setting = setting;
    this.contender = contender;
    this.seed = Streams.derive(seed, "plan");
    double demand = 0;
    double urgent = 0;
    for (Clinician one : setting.team()) {
      double show =
          Sessions.usualShow(
              one.callers().stream().map(caller -> caller.profile().predicted()).toList(),
              one.sessions(setting.today().plusDays(2), setting.today().plusDays(8)));
      planners.add(contender.planners(show));
      double own =
          one.callers().isEmpty()
              ? 0
              : Math.max(0, one.requestsAWeek().mean())
                  * Sessions.appointmentsARequest(show, setting.rejoinShare());
      demand += own;
      urgent += own * one.urgentCallers().count() / Math.max(1, one.callers().size());
    }
    demandAWeek = demand;
    slotsAWeek = Math.max(1, setting.team().stream().mapToInt(Clinician::slotsAWeek).sum());
    int target =
        setting.team().stream()
            .flatMap(Clinician::urgentCallers)
            .map(Referral::targetDays)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(UrgentHold.USUAL_TARGET_DAYS);
    hold =
        contender.holdForUrgent()
            ? UrgentHold.of(urgent, slotsAWeek, target, setting.desk().fromDays())
            : UrgentHold.NONE;
  }

  ZonedDateTime inFirstWeek(LocalDate night, ZonedDateTime time) {
    return time.minusWeeks(ChronoUnit.WEEKS.between(setting.today(), night));
  }

  /** The waiting requests that could take a member's time on the day, strongest claim first. */
  List<Request> standingBy(LocalDate day, int member, Slot gap, Map<String, Case> list) {
    TeamCase team =
        team(day, list, List.of(), m -> Practitioner.BOOKS_NOBODY, m -> List.of(), LastNight.NONE);
    Session session =
        setting.team().get(member).sessions(day.minusDays(1), day).stream()
            .filter(one -> one.contains(gap.start()))
            .findFirst()
            .orElseThrow();
    Diary diary = new Diary(team);
    return new Claims(new Demands(team), team)
        .inOrder().stream()
            .map(Claims.Entry::demand)
            .filter(demand -> diary.suits(Placement.of(demand, member, new Opening(session, gap))))
            .map(Demand::request)
            .toList();
  }

  private TeamCase team(
      LocalDate night,
      Map<String, Case> list,
      List<NightlyRun.Held> bookings,
      IntFunction<Planner> planner,
      IntFunction<List<Slot>> held,
      LastNight lastNight) {
    return new TeamCase(
        IntStream.range(0, planners.size())
            .mapToObj(
                m ->
                    new Practitioner(
                        String.format(Locale.ROOT, "%09d", m),
                        caseload(m, night, list, bookings),
                        UrgentHold.keeping(Layout.PLAIN, held.apply(m)),
                        planner.apply(m)))
            .toList(),
        list.values().stream()
            .filter(one -> one.referral.shared())
            .map(one -> one.request)
            .toList(),
        new ClinicPolicy(
            setting.desk().lastDay(night),
            contender.bookOverdue(),
            needs(list),
            Map.of(),
            contender.inpatients()),
        lastNight);
  }

  void declined(String request) {
    proposed.remove(request);
  }

  /** Each member's proposals. A plan that is refused goes to first-available, as in the night. */
  List<List<Appointment>> plan(
      LocalDate night, Map<String, Case> list, List<NightlyRun.Held> bookings, Totals totals) {
    IntFunction<List<Slot>> held =
        m ->
            hold.slots(
                setting.team().get(m).sessions(from(night), setting.desk().lastDay(night)),
                night,
                from(night),
                m);
    Backlog backlog =
        Backlog.nightly(
            demandAWeek,
            slotsAWeek,
            list.size() + bookings.size(),
            contender.dayPrice(),
            night,
            from(night));
    Double leastGain = contender.leastGain();
    TeamCase team =
        team(
            night,
            list,
            bookings,
            m -> planners.get(m).apply(backlog.holding(held.apply(m))),
            held,
            leastGain == null
                ? LastNight.NONE
                : new LastNight(Map.copyOf(proposed), List.copyOf(plannedAround), leastGain));
    TeamSchedule plan;
    try {
      plan = Stages.plan(team);
      TeamChecker.refuse(TeamChecker.check(team, plan));
    } catch (IllegalStateException | BadInputException e) {
      totals.fellBack(String.valueOf(e.getMessage()));
      plan =
          Stages.plan(
              team(night, list, bookings, m -> new FirstAvailablePlanner(), held, LastNight.NONE));
    }
    List<List<Appointment>> proposals =
        plan.schedules().stream().map(Schedule::appointments).toList();
    proposed.clear();
    plannedAround.clear();
    for (int m = 0; m < proposals.size(); m++) {
      for (Appointment one : proposals.get(m)) {
        proposed.put(one.request().id(), time(m, one.slot()));
      }
      for (Booking one : team.caseload(m).bookings()) {
        plannedAround.add(time(m, one.slot()));
      }
    }
    return proposals;
  }

  private static Map<String, Needs> needs(Map<String, Case> list) {
    Map<String, Needs> needs = new HashMap<>();
    list.forEach(
        (id, one) -> {
          Integer days = one.referral.targetDays();
          if (days != null) {
            needs.put(
                id,
                Needs.NONE.dueBy(
                    one.referral.priority(), one.request.requestedOn().plusDays(days)));
          }
        });
    return needs;
  }

  private LocalDate from(LocalDate night) {
    return night.plusDays(Math.max(1, setting.desk().fromDays()));
  }

  private static LastNight.Time time(int member, Slot slot) {
    return new LastNight.Time(member, slot.start().toInstant(), slot.minutes());
  }

  private Caseload caseload(
      int member, LocalDate night, Map<String, Case> list, List<NightlyRun.Held> bookings) {
    Clinician clinician = setting.team().get(member);
    LocalDate from = from(night);
    Map<ZonedDateTime, ZonedDateTime> early = new HashMap<>();
    return new Caseload(
        night,
        clinician.sessions(from, setting.desk().lastDay(night)),
        bookings.stream()
            .filter(
                one -> one.member() == member && !one.appointment().slot().date().isBefore(from))
            .map(one -> FreeTime.asBooking(one.appointment()))
            .toList(),
        list.values().stream()
            .filter(one -> one.member == member && !one.referral.shared())
            .map(one -> one.request)
            .toList(),
        (request, start) ->
            requireNonNull(list.get(request.id()))
                .referral
                .profile()
                .predicted()
                .applyAsDouble(early.computeIfAbsent(start, time -> inFirstWeek(night, time))),
        contender.policy().rules(),
        contender.planned(clinician.conditions()),
        Streams.derive(seed, member));
  }
}
