package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Limits;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.futures.DrawnClinic.Sitting;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.internal.stages.Stages;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.Guards;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Schedule;
import org.slotwise.scenario.Streams;

/**
 * A clinic that the real planners book every working night, slot by slot. It shares no code with
 * the futures.
 */
final class RunningClinic {
  static final int NOTICE = 2;
  private static final int LONGEST_COURSE_DAYS = 45;
  private static final Conditions CONDITIONS = new Clinic().build().conditions();
  private static final BookingRules RULES =
      new BookingRules(
          0.3, PriorityRule.STRICT, List.of(), false, false, Limits.NONE, new Guards(2, 45, 45));
  static final PlannerOptions OPTIONS =
      new PlannerOptions(
          PlannerOptions.DEFAULT.mostChoices(),
          5,
          60,
          null,
          PlannerOptions.DEFAULT.waiting(),
          PlannerOptions.DEFAULT.order(),
          false);

  record Patient(String id, DrawnClinic.Ask ask, LocalDate asked, LocalDate deadline) {}

  record Held(
      Patient patient, int member, Appointment appointment, LocalDate made, LocalDate cancelled) {}

  record Past(Patient patient, LocalDate day, Fate fate, boolean cameBack) {}

  final DrawnClinic clinic;
  final List<Sitting> calendar;
  final List<Patient> patients = new ArrayList<>();
  final Map<String, LocalDate> seen = new HashMap<>();
  final Map<String, LocalDate> left = new HashMap<>();
  LocalDate today = DrawnClinic.START.minusDays(1);

  /** Each with the visits that it still needs. */
  final Map<Patient, Integer> list = new LinkedHashMap<>();

  final List<Held> bookings = new ArrayList<>();
  final List<Past> past = new ArrayList<>();
  final Map<String, LocalDate> firstBooked = new HashMap<>();
  private final Map<String, List<Slot>> declined = new HashMap<>();
  List<Held> proposals = List.of();
  List<Crowding> crowding = List.of();

  RunningClinic(DrawnClinic clinic) {
    this.clinic = clinic;
    calendar = new ArrayList<>(clinic.calendar);
    DrawnClinic.START
        .minusWeeks(clinic.backlogWeeks)
        .datesUntil(DrawnClinic.START)
        .forEach(this::arrive);
    list.keySet().removeIf(one -> one.ask().urgent());
    patients.retainAll(list.keySet());
  }

  /** A copy that will meet the same patients, with the same luck. */
  RunningClinic(RunningClinic like) {
    clinic = like.clinic;
    calendar = new ArrayList<>(like.calendar);
    today = like.today;
    patients.addAll(like.patients);
    seen.putAll(like.seen);
    left.putAll(like.left);
    list.putAll(like.list);
    bookings.addAll(like.bookings);
    past.addAll(like.past);
    firstBooked.putAll(like.firstBooked);
    declined.putAll(like.declined);
    proposals = like.proposals;
  }

  private double luck(Patient patient, String what, long when) {
    return Streams.open(
            Streams.derive(Streams.derive(Streams.derive(clinic.seed, patient.id()), what), when))
        .nextDouble();
  }

  private double show(String id, ZonedDateTime start) {
    double own = Streams.open(Streams.derive(clinic.seed, id)).nextDouble();
    double slope = Streams.open(Streams.derive(clinic.seed + 1, id)).nextDouble() - 0.5;
    return 1
        - clinic.miss
            * (0.4 + 1.2 * own)
            * (1 + 0.1 * slope * (start.getDayOfWeek().getValue() - 3));
  }

  private void arrive(LocalDate day) {
    Random random = new Random(Streams.derive(clinic.seed, day.toEpochDay()));
    double time = day.getDayOfWeek().getValue() > 5 ? 1 : 0;
    while ((time -= Math.log(1 - random.nextDouble()) * 5 / clinic.requestsAWeek) < 1) {
      DrawnClinic.Ask ask = clinic.ask(random);
      Patient patient =
          new Patient(
              "r" + (10_000 + patients.size()) + "-" + day,
              ask,
              day,
              day.plusDays(clinic.targets.get(ask.priority())));
      patients.add(patient);
      list.put(patient, ask.course().visits());
    }
  }

  /** Ends with that night's proposals made, and not yet offered. */
  void runUntil(LocalDate last) {
    while (today.isBefore(last)) {
      offer();
      attend();
      today = today.plusDays(1);
      for (Held one : List.copyOf(bookings)) {
        if (today.equals(one.cancelled())) {
          bookings.remove(one);
          fellThrough(one.patient(), Fate.CANCELLED);
        }
      }
      arrive(today);
      if (today.getDayOfWeek().getValue() <= 5) {
        plan();
      }
    }
  }

  private void offer() {
    for (Held one : proposals) {
      Patient patient = one.patient();
      if (patient.ask().course().visits() == 1
          && luck(patient, "declines", today.toEpochDay()) < clinic.declines) {
        declined.merge(
            patient.id(),
            List.of(new Slot(one.appointment().slot().start().truncatedTo(ChronoUnit.DAYS), 1440)),
            (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
      } else {
        list.remove(patient);
        firstBooked.putIfAbsent(patient.id(), today);
        bookings.add(one);
      }
    }
    proposals = List.of();
  }

  private void attend() {
    for (Held one : List.copyOf(bookings)) {
      Patient patient = one.patient();
      if (one.appointment().slot().date().equals(today)) {
        bookings.remove(one);
        if (luck(patient, "shows", today.toEpochDay()) < one.appointment().showProbability()) {
          past.add(new Past(patient, today, Fate.KEPT, false));
          seen.putIfAbsent(patient.id(), today);
        } else {
          fellThrough(patient, Fate.MISSED);
        }
      }
    }
  }

  private void fellThrough(Patient patient, Fate fate) {
    boolean back = luck(patient, "returns", today.toEpochDay()) < clinic.comesBack;
    past.add(new Past(patient, today, fate, back));
    if (back) {
      list.merge(patient, 1, Integer::sum);
    } else if (patient.ask().course().visits() == 1) {
      left.put(patient.id(), today);
    }
  }

  Request request(Patient one) {
    return new Request(
        one.id(),
        one.id(),
        one.asked(),
        one.ask().type(),
        one.ask().urgent(),
        false,
        null,
        null,
        one.ask().availability(),
        List.of());
  }

  Needs needs(Patient one, int visits) {
    Needs.Course course = one.ask().course();
    return new Needs(
        null,
        one.ask().minutes(),
        Set.of(one.ask().priority()),
        one.ask().priority(),
        one.deadline(),
        visits == 1 ? Needs.Course.ONE_VISIT : course.part(visits, 0),
        Offers.NONE.avoiding(declined.getOrDefault(one.id(), List.of())),
        null,
        Stipulations.NONE);
  }

  List<Sitting> sittings(int member, LocalDate from, LocalDate until) {
    return calendar.stream()
        .filter(
            one ->
                one.member() == member
                    && !one.session().span().date().isBefore(from)
                    && !one.session().span().date().isAfter(until))
        .sorted(Comparator.comparing(one -> one.session().start()))
        .toList();
  }

  Practitioner member(
      int member,
      LocalDate from,
      LocalDate until,
      List<Request> requests,
      Planner planner,
      boolean planned) {
    List<Layout.Stretch> stretches = new ArrayList<>();
    for (Sitting one : sittings(member, from, until.plusDays(LONGEST_COURSE_DAYS))) {
      List<Slot> slots = one.session().slots();
      for (int slot = 0; slot < slots.size(); slot++) {
        String kept = one.keptFor().get(slot);
        if (kept != null
            && slots.get(slot).date().isAfter(today.plusDays(DrawnClinic.releaseDays(kept)))) {
          stretches.add(
              new Layout.Stretch(
                  slots.get(slot),
                  kept,
                  null,
                  new Layout.Provision(
                      List.of(),
                      List.of(),
                      List.of(),
                      1,
                      Map.of(),
                      DrawnClinic.releaseDays(kept))));
        }
      }
    }
    return new Practitioner(
        "m" + member,
        new Caseload(
            today,
            sittings(member, from, until).stream().map(Sitting::session).toList(),
            bookings.stream()
                .filter(one -> planned && one.member() == member)
                .map(one -> FreeTime.asBooking(one.appointment()))
                .toList(),
            requests,
            (request, start) -> show(request.id(), start),
            RULES,
            CONDITIONS,
            clinic.seed),
        new Layout(
            stretches,
            sittings(member, until.plusDays(1), until.plusDays(LONGEST_COURSE_DAYS)).stream()
                .map(Sitting::session)
                .toList(),
            0),
        planner);
  }

  private Planner planner(LocalDate from) {
    if (clinic.planner != PlannerName.JOINT) {
      return clinic.planner.planner(OPTIONS);
    }
    crowding = Collections.nCopies(clinic.members, Crowding.NONE);
    ListCase tonight = new ClinicExtract(this).tonight(Balance.WEEKS);
    ListOutlook.Slots slots = new Balance(tonight).outlook().slots();
    return new JointPlanner(
        OPTIONS,
        Backlog.nightly(
            tonight.arrivals().known() ? slots.needed() : Double.MAX_VALUE,
            slots.offered(),
            slots.queued() + bookings.size(),
            0.1,
            today,
            from));
  }

  private void plan() {
    LocalDate from = today.plusDays(NOTICE);
    LocalDate until = Weeks.sundayOf(today).plusWeeks(1);
    Map<String, Needs> needs = new HashMap<>();
    list.forEach((one, visits) -> needs.put(one.id(), needs(one, visits)));
    IntFunction<List<Request>> naming =
        member ->
            list.keySet().stream()
                .filter(one -> one.ask().member() == member)
                .map(this::request)
                .toList();
    Planner planner = planner(from);
    TeamCase team =
        new TeamCase(
            IntStream.range(0, clinic.members)
                .mapToObj(m -> member(m, from, until, naming.apply(m), planner, true))
                .toList(),
            naming.apply(-1),
            new ClinicPolicy(until, true, needs, Map.of(), InpatientSlots.ANY),
            LastNight.NONE);
    List<Schedule> plan = Stages.plan(team).schedules();
    Map<String, Patient> byId =
        list.keySet().stream().collect(Collectors.toMap(Patient::id, one -> one));
    proposals = new ArrayList<>();
    for (int m = 0; m < plan.size(); m++) {
      for (Appointment one : plan.get(m).appointments()) {
        Patient patient = byId.get(one.request().id());
        long ahead = ChronoUnit.DAYS.between(today, one.slot().date());
        boolean cancels =
            patient.ask().course().visits() == 1
                && luck(patient, "cancels", today.toEpochDay()) < clinic.cancel;
        proposals.add(
            new Held(
                patient,
                m,
                one,
                today,
                cancels
                    ? today.plusDays(1 + (long) (luck(patient, "when", today.toEpochDay()) * ahead))
                    : null));
      }
    }
    crowding = Crowding.of(team.members(), plan);
  }

  /** By request, the day of its first booking or proposal. */
  Map<String, LocalDate> heldFor() {
    Map<String, LocalDate> days = new HashMap<>();
    Stream.concat(bookings.stream(), proposals.stream())
        .forEach(one -> days.putIfAbsent(one.patient().id(), one.appointment().slot().date()));
    return days;
  }

  /** Those who have no time tonight, in the order of claims. */
  List<String> queue() {
    Map<String, Needs> needs = new HashMap<>();
    list.forEach((one, visits) -> needs.put(one.id(), needs(one, visits)));
    Set<String> held = heldFor().keySet();
    return new ClaimOrder(
            new ClinicPolicy(
                Weeks.sundayOf(today).plusWeeks(1), true, needs, Map.of(), InpatientSlots.ANY))
        .sorted(list.keySet().stream().map(this::request).toList()).stream()
            .map(Request::id)
            .filter(id -> !held.contains(id))
            .toList();
  }
}
