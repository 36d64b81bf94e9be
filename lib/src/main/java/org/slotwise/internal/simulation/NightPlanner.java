package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.sharing.Contention;
import org.slotwise.internal.sharing.Hospital;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;

/**
 * Runs the planning stages and the checker on a simulated night, and remembers what they proposed.
 */
final class NightPlanner {
  /** A request's visits, in order of time. */
  record Proposal(Case patient, int member, List<Appointment> visits) {}

  private final SimulatedClinic clinic;
  private final Books books;
  private final Contender contender;
  private final long seed;
  private final Map<ListBook, ListNight.Beliefs> believed = new HashMap<>();
  private final Map<ListBook, LastNight> shown = new HashMap<>();

  /**
   * Starts with no proposal standing.
   *
   * @param beliefs gives the conditions that a member is planned on
   */
  NightPlanner(
      SimulatedClinic clinic,
      Books books,
      Contender contender,
      Function<Clinician, Conditions> beliefs,
      long seed) {
    this.clinic = clinic;
    this.books = books;
    this.contender = contender;
    this.seed = Streams.derive(seed, "plan");
    for (ListBook list : books.lists) {
      Map<String, Chooser> desks = new HashMap<>();
      list.start
          .members()
          .forEach(
              one ->
                  contender
                      .desk(one.id(), list.start.history().attendance().show())
                      .ifPresent(desk -> desks.put(one.id(), desk)));
      believed.put(
          list,
          new ListNight.Beliefs(
              list.start.members().stream().map(beliefs).map(contender::planned).toList(), desks));
    }
  }

  /** The conditions that a member is planned on. */
  Conditions believed(ListBook list, Clinician member) {
    return requireNonNull(believed.get(list)).conditions().get(list.start.member(member.id()));
  }

  private ListNight night(ListBook list, LocalDate day) {
    return new ListNight(
        list, clinic.days().on(day), contender, requireNonNull(believed.get(list)), seed);
  }

  /** The requests that could take a gap on the day, strongest claim first. */
  List<Case> standingBy(Held gap) {
    ListBook list = gap.patient().list;
    TeamCase team = night(list, gap.day()).today();
    ZonedDateTime start = gap.appointment().slot().start();
    Diary diary = new Diary(team);
    return team.member(gap.member()).sessionAt(start.toInstant()).stream()
        .flatMap(
            session ->
                new Claims(new Demands(team), team)
                    .inOrder().stream()
                        .map(Claims.Entry::demand)
                        .filter(
                            demand ->
                                demand.single()
                                    && demand.requirements().stipulations().resources().isEmpty())
                        .filter(
                            demand ->
                                diary.fits(
                                    Placement.of(
                                        demand, gap.member(), Opening.at(session, start)))))
        .map(demand -> requireNonNull(list.waiting.get(demand.id())))
        .toList();
  }

  void declined(Case patient) {
    shown.computeIfPresent(
        patient.list,
        (list, before) -> {
          Map<String, LastNight.Time> others = new HashMap<>(before.proposals());
          others.remove(patient.id());
          Map<String, List<LastNight.Time>> later = new HashMap<>(before.laterVisits());
          later.remove(patient.id());
          return new LastNight(others, before.bookings(), before.leastGain(), later);
        });
  }

  /** A night that is refused goes to first-available, as the real one does. */
  List<Proposal> plan(LocalDate day, Totals totals) {
    List<ListBook> lists = books.lists.stream().filter(one -> !one.waiting.isEmpty()).toList();
    Hospital plans;
    try {
      plans = planned(lists, day, false);
      for (int l = 0; l < lists.size(); l++) {
        TeamChecker.refuse(TeamChecker.check(plans.stocked.get(l), plans.plans.get(l)));
      }
    } catch (IllegalStateException | BadInputException e) {
      totals.fellBack(String.valueOf(e.getMessage()));
      shown.clear();
      plans = planned(lists, day, true);
    }
    shown.clear();
    List<Proposal> proposals = new ArrayList<>();
    for (int l = 0; l < lists.size(); l++) {
      List<Proposal> own = proposals(lists.get(l), plans.plans.get(l));
      remember(lists.get(l), own);
      proposals.addAll(own);
    }
    return proposals;
  }

  private Hospital planned(List<ListBook> lists, LocalDate day, boolean plainly) {
    Usage.Sum sum = new Usage.Sum();
    for (ListBook list : clinic.resources().isEmpty() ? List.<ListBook>of() : books.lists) {
      list.bookings.forEach(
          one ->
              one.resources()
                  .forEach(
                      name -> sum.add(name, one.clinician().id(), one.appointment().slot(), 1)));
    }
    Usage booked = sum.usage();
    Map<String, Levels> supply = new HashMap<>(clinic.resources());
    supply.replaceAll((name, open) -> open.less(booked.total(name)));
    return new Hospital(
        lists.stream()
            .map(list -> night(list, day).toPlan(shown.getOrDefault(list, LastNight.NONE), plainly))
            .toList(),
        supply,
        booked,
        Contention.MOST_TOGETHER);
  }

  private static List<Proposal> proposals(ListBook list, TeamSchedule plan) {
    List<Proposal> proposals = new ArrayList<>();
    for (int m = 0; m < plan.schedules().size(); m++) {
      for (List<Appointment> visits :
          plan.schedules().get(m).appointments().stream()
              .sorted(Appointment.BY_TIME)
              .collect(
                  Collectors.groupingBy(
                      one -> one.request().id(), LinkedHashMap::new, Collectors.toList()))
              .values()) {
        proposals.add(
            new Proposal(
                requireNonNull(list.waiting.get(visits.get(0).request().id())), m, visits));
      }
    }
    return proposals;
  }

  private void remember(ListBook list, List<Proposal> proposals) {
    Double leastGain = contender.leastGain();
    if (leastGain != null) {
      Map<String, LastNight.Time> first = new HashMap<>();
      Map<String, List<LastNight.Time>> later = new HashMap<>();
      for (Proposal one : proposals) {
        List<LastNight.Time> times =
            one.visits().stream().map(visit -> time(one.member(), visit)).toList();
        first.put(one.patient().id(), times.get(0));
        if (times.size() > 1) {
          later.put(one.patient().id(), times.subList(1, times.size()));
        }
      }
      shown.put(
          list,
          new LastNight(
              first,
              list.bookings.stream().map(one -> time(one.member(), one.appointment())).toList(),
              leastGain,
              later));
    }
  }

  private static LastNight.Time time(int member, Appointment visit) {
    return new LastNight.Time(member, visit.slot().start().toInstant(), visit.slot().minutes());
  }
}
