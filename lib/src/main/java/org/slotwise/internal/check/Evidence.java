package org.slotwise.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Schedule;

/**
 * A team's inputs and published appointments, laid out for the checks, and what they have found.
 */
final class Evidence {
  final TeamCase team;
  final List<Schedule> schedules;
  final List<CapCheck> caps;
  final PatientRules rules;
  final Supplies supplies;
  final Map<String, Listed> listed = new LinkedHashMap<>();

  /** Strongest claim first. */
  final List<Listed> inOrder;

  final List<Sitting> sittings = new ArrayList<>();
  final List<Visit> visits = new ArrayList<>();
  final Set<Finding> findings = new LinkedHashSet<>();

  private final List<NavigableMap<Long, Sitting>> calendars = new ArrayList<>();

  Evidence(TeamCase team, List<Schedule> schedules, List<CapCheck> caps) {
    this.team = team;
    this.schedules = schedules;
    this.caps = caps;
    rules = new PatientRules(team);
    supplies = new Supplies(team);
    int shortestOfAll = Integer.MAX_VALUE;
    for (int m = 0; m < schedules.size(); m++) {
      int shortest = Integer.MAX_VALUE;
      for (Session session : team.caseload(m).sessions()) {
        shortest = Math.min(shortest, session.slotMinutes());
      }
      shortestOfAll = Math.min(shortestOfAll, shortest);
      for (Request request : team.caseload(m).requests()) {
        listed.put(request.id(), new Listed(team, request, OptionalInt.of(m), shortest));
      }
    }
    for (Request request : team.shared()) {
      listed.put(request.id(), new Listed(team, request, OptionalInt.empty(), shortestOfAll));
    }
    inOrder = listed.values().stream().sorted(Listed.STRONGEST_FIRST).toList();
    IntStream.range(0, inOrder.size()).forEach(rank -> inOrder.get(rank).rank = rank);
    inOrder.stream()
        .collect(Collectors.groupingBy(one -> one.request.patientId()))
        .values()
        .forEach(own -> own.forEach(one -> one.ofPatient = own));
    IntStream.range(0, schedules.size()).forEach(this::lay);
    inOrder.forEach(one -> one.visits.sort(Comparator.comparingLong(visit -> visit.held.from())));
  }

  private void lay(int member) {
    List<Booking> bookings = team.caseload(member).bookings();
    calendars.add(new TreeMap<>());
    for (boolean later : new boolean[] {false, true}) {
      for (Session session :
          later ? team.layout(member).later() : team.caseload(member).sessions()) {
        Sitting sitting = new Sitting(member, session, later, bookings, team.layout(member));
        calendars.get(member).put(sitting.span.from(), sitting);
        sittings.add(sitting);
      }
    }
    for (Appointment appointment : schedules.get(member).appointments()) {
      Span held = Span.of(appointment.slot());
      Sitting sitting = sittingAt(member, held.from()).orElse(null);
      if (sitting == null || held.to() > sitting.span.to()) {
        report(Finding.Broken.INSIDE_A_SESSION, "appointment", held, "is outside every session");
        continue;
      }
      Request request = appointment.request();
      Listed own = listed.get(request.id());
      Visit visit =
          new Visit(
              own != null ? own : new Listed(team, request, OptionalInt.empty(), Integer.MAX_VALUE),
              sitting,
              appointment);
      visit.listed.visits.add(visit);
      visit.sitting.visits.add(visit);
      visits.add(visit);
      supplies.add(visit);
    }
  }

  Optional<Sitting> sittingAt(int member, long second) {
    return Optional.ofNullable(calendars.get(member).floorEntry(second))
        .map(Map.Entry::getValue)
        .filter(sitting -> sitting.span.holds(second));
  }

  Freedom freedom(int member) {
    return team.member(member).freedom().orElseThrow();
  }

  Freedom freedom(Sitting sitting) {
    return sitting.places > 1 ? Freedom.IN_A_CLASS : freedom(sitting.member);
  }

  /** Whether the visit is at a time that last night proposed for its request. */
  boolean stands(Visit visit) {
    return visit.listed.promised
        && team.lastNight().timesOf(visit.listed.request.id()).stream().anyMatch(visit::startsAt);
  }

  /** Whether one of the patient's other appointments, of those that stay, is in the way. */
  boolean elsewhere(Listed one, int member, Span span, Predicate<Visit> stays) {
    for (Listed other : one.ofPatient) {
      for (Visit visit : other == one ? List.<Visit>of() : other.visits) {
        if (stays.test(visit) && rules.clash(member, span, visit.member(), visit.held)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the cap lets a request into a session, beside those of its visits that stay. */
  boolean admits(
      CapCheck cap, Request request, boolean standing, Sitting sitting, Predicate<Visit> stays) {
    if (sitting.places > 1 || !cap.counts(request, sitting.member)) {
      return true;
    }
    List<Visit> others =
        sitting.visits.stream()
            .filter(one -> stays.test(one) && cap.counts(one.listed.request, sitting.member))
            .toList();
    return others.size() < cap.room(sitting.member, sitting.bookings)
        || (cap.mayPass(request, standing)
            && others.stream().allMatch(one -> cap.mayPass(one.listed.request, stands(one))));
  }

  /** Whether a single visit could have had another's place, in its stead. */
  boolean couldHave(Listed one, Visit taken) {
    Sitting sitting = taken.sitting;
    Request holder = taken.listed.request;
    Predicate<Visit> stays = visit -> visit != taken && visit.listed != one;
    return one.mayBeWith(sitting.member)
        && rules.barred(one, sitting, taken.place, true).isEmpty()
        && !elsewhere(one, sitting.member, taken.place, stays)
        && caps.stream()
            .allMatch(
                cap ->
                    (cap.counts(holder, sitting.member) && !cap.mayPass(holder, stands(taken)))
                        || admits(cap, one.request, false, sitting, stays))
        && supplies.lacking(one, sitting, taken.place, stays).isEmpty()
        && fitsBeside(
            taken,
            team.caseload(sitting.member).probabilities().of(one.request, taken.place.start()));
  }

  boolean fitsBeside(Visit visit, double show) {
    Freedom.Sharing sharing = freedom(visit.member()).sharing();
    List<Double> others = sharing == Freedom.Sharing.ANY ? List.of() : visit.beside();
    int position = visit.sitting.positionOf(visit.held.from()).orElse(-1) + 1;
    return others.isEmpty()
        || (sharing == Freedom.Sharing.CAPPED
            && others.size() == 1
            && team.caseload(visit.member()).rules().overbookable().stream()
                .filter(rule -> rule.matches(visit.held.start(), position))
                .limit(1)
                .anyMatch(rule -> show + others.get(0) <= rule.maxShowSum() + 1e-9));
  }

  void expect(boolean holds, Finding.Broken rule, Visit visit, String otherwise) {
    if (!holds) {
      report(rule, "appointment", visit.held, otherwise);
    }
  }

  void report(Finding.Broken rule, String what, Span span, String text) {
    findings.add(
        new Finding(rule, "the " + what + " at " + span.start().toLocalDateTime() + " " + text));
  }
}
