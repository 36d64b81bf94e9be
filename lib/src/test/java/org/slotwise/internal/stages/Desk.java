package org.slotwise.internal.stages;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.ShowProbabilities;

/** A random small pool, whose desk books, whose patients cancel and whose days close. */
final class Desk {
  final Map<String, Request> list = new TreeMap<>();

  /** Whether the desk did nothing today but take up proposals. */
  boolean quiet;

  private final Random random;
  private final String prefix;
  private final DrawnLimits limits;
  private final Planner planner;
  private final Caseload pattern;
  private final int members;
  private final boolean bookOverdue;

  /**
   * Whether the clinic has lengths, courses, follow-on visits, kept slots, sites and inpatients.
   */
  private final boolean layered;

  private final InpatientSlots inpatients;

  private final List<List<Layout.Stretch>> stretches = new ArrayList<>();
  private final Map<String, Integer> named = new HashMap<>();
  private final Map<String, Needs> needs = new HashMap<>();
  private final Map<String, Links> links = new HashMap<>();
  private final List<List<Session>> sessions = new ArrayList<>();
  private final List<List<Booking>> bookings = new ArrayList<>();
  private final Map<String, List<Slot>> busy = new HashMap<>();
  private final Map<Booking, List<String>> booked = new HashMap<>();
  private LastNight lastNight = LastNight.NONE;
  private LocalDate today = Clinic.MONDAY.minusDays(2);
  private int requests;
  private boolean allDated;

  Desk(Random random, PlannerName name) {
    this(random, name, "", new DrawnLimits(null));
  }

  /** One of several, whose ids start with its name. */
  Desk(Random random, PlannerName name, String prefix, DrawnLimits limits) {
    this.prefix = prefix;
    this.limits = limits;
    this.random = random;
    PlannerOptions usual = PlannerOptions.DEFAULT;
    planner =
        name.planner(
            new PlannerOptions(
                usual.mostChoices(),
                5,
                60,
                random.nextInt(4) == 0 ? 3 : null,
                usual.waiting(),
                usual.order(),
                limits.capacityModel()));
    pattern = Clinic.random(random).build();
    members = 1 + random.nextInt(2);
    bookOverdue = random.nextInt(4) > 0;
    layered = random.nextBoolean();
    inpatients =
        new InpatientSlots(InpatientSlots.Place.values()[random.nextInt(4)], 1 + random.nextInt(2));
    for (int m = 0; m < members; m++) {
      stretches.add(new ArrayList<>());
      sessions.add(new ArrayList<>());
      bookings.add(new ArrayList<>());
      for (int day = 0; day < 19; day++) {
        if (random.nextInt(4) == 0) {
          ZonedDateTime start = Clinic.at(day, "09:00");
          Session session =
              new Session(start, start.plusMinutes(30L * (1 + random.nextInt(4))), 30);
          limits.lay(session, sessions.get(m), stretches.get(m));
          String site = random.nextBoolean() ? "north" : "south";
          for (int slot = 0; (layered || limits.any()) && slot < 4; slot++) {
            String kept =
                Arrays.asList("urgent", "first", null, null, null, null).get(random.nextInt(6));
            stretches
                .get(m)
                .add(new Layout.Stretch(new Slot(start.plusMinutes(30L * slot), 30), kept, site));
          }
        }
      }
    }
    IntStream.range(0, random.nextInt(25)).forEach(i -> join());
  }

  /** Long sessions, and many more requests than they hold, each with a latest date. */
  void fallBehind() {
    sessions.forEach(
        own -> own.replaceAll(one -> new Session(one.start(), one.start().plusHours(6), 30)));
    allDated = true;
    IntStream.range(0, 200).forEach(i -> join());
  }

  private void join() {
    String id = prefix + "r" + requests++;
    Availability mornings =
        new Availability(
            Stream.of(DayOfWeek.values())
                .filter(day -> random.nextBoolean())
                .map(day -> new Availability.Window(day, 540 + 30 * random.nextInt(2), 630))
                .toList());
    list.put(
        id,
        new Request(
            id,
            prefix + "p" + random.nextInt(allDated ? 1000 : 40),
            today.minusDays(random.nextInt(30)),
            VisitType.values()[random.nextInt(2)],
            random.nextInt(8) == 0,
            layered && requests % 5 == 0,
            random.nextInt(6) == 0 ? today.plusDays(random.nextInt(9)) : null,
            random.nextInt(4) == 0 || allDated ? today.plusDays(random.nextInt(24) - 4) : null,
            random.nextInt(4) == 0 ? mornings : Availability.ANY_TIME,
            List.of()));
    named.put(id, random.nextInt(members + 1) - 1);
    Needs own =
        random.nextInt(12) == 0
            ? Needs.NONE.again(new Rebooking(Rebooking.Cause.CLOSURE, List.of()))
            : Needs.NONE;
    if (layered) {
      LocalDate first = today.plusDays(random.nextInt(8));
      own =
          own.taking(
              random.nextInt(5) == 0 ? 45 : 0,
              random.nextInt(6) == 0
                  ? new Needs.Course(2 + random.nextInt(2), 1, 2 + random.nextInt(7), 0)
                  : Needs.Course.ONE_VISIT);
      if (random.nextInt(8) == 0) {
        links.put(id, Links.NONE.following(new FollowOn.Window(first, first.plusDays(5))));
      }
    }
    needs.put(id, limits.stipulating(own, today));
  }

  Set<String> redateFollowOns() {
    Set<String> changed = new HashSet<>();
    for (String id : list.keySet()) {
      if (random.nextInt(links.containsKey(id) ? 2 : 15) == 0) {
        LocalDate first = today.plusDays(random.nextInt(8));
        links.put(
            id,
            Links.NONE.following(
                random.nextInt(3) == 0
                    ? FollowOn.Unset.EARLIER_VISIT_UNDATED
                    : new FollowOn.Window(first, first.plusDays(random.nextInt(20)))));
        changed.add(id);
      }
    }
    return changed;
  }

  private List<Request> naming(int member) {
    return list.values().stream()
        .filter(request -> named.get(request.id()) == member)
        .map(request -> request.alsoBusy(busy.getOrDefault(request.patientId(), List.of())))
        .toList();
  }

  TeamCase tonight() {
    LocalDate last = Weeks.sundayOf(today.plusDays(8));
    List<Practitioner> team = new ArrayList<>();
    for (int m = 0; m < members; m++) {
      Layout layout =
          new Layout(
              stretches.get(m),
              sessions.get(m).stream().filter(s -> s.start().toLocalDate().isAfter(last)).toList(),
              30);
      List<Session> open =
          sessions.get(m).stream()
              .filter(
                  s ->
                      s.start().toLocalDate().isAfter(today)
                          && !s.start().toLocalDate().isAfter(last))
              .toList();
      ShowProbabilities shows =
          (request, start) ->
              0.4
                  + Math.floorMod(request.id().hashCode() * 7, 10) / 20.0
                  + (start.getHour() - 9) / 50.0;
      team.add(
          new Practitioner(
              prefix + "m" + m,
              new Caseload(
                  today,
                  open,
                  bookings.get(m),
                  naming(m),
                  shows,
                  limits.guarding(pattern.rules()),
                  pattern.conditions(),
                  1),
              layout,
              planner));
    }
    return new TeamCase(
        team,
        naming(-1),
        new ClinicPolicy(last, bookOverdue, needs, Map.copyOf(links), inpatients),
        lastNight);
  }

  void workThrough(TeamSchedule plan) {
    takeUp(plan);
    quiet = random.nextInt(3) == 0;
    if (!quiet) {
      aDayPasses();
    }
  }

  void takeUp(TeamSchedule plan) {
    Map<String, LastNight.Time> proposals = new HashMap<>();
    List<LastNight.Time> known = new ArrayList<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    Set<String> seen = new HashSet<>();
    Set<String> several = new HashSet<>();
    list.values().stream()
        .map(Request::patientId)
        .filter(id -> !seen.add(id))
        .forEach(several::add);
    for (int m = 0; m < members; m++) {
      for (Booking booking : bookings.get(m)) {
        known.add(new LastNight.Time(m, booking.slot().start().toInstant(), 0));
      }
      for (Appointment a : plan.schedules().get(m).appointments()) {
        LastNight.Time time =
            new LastNight.Time(m, a.slot().start().toInstant(), a.slot().minutes());
        if (proposals.putIfAbsent(a.request().id(), time) != null) {
          later.computeIfAbsent(a.request().id(), id -> new ArrayList<>()).add(time);
        } else if (random.nextInt(4) == 0 && !several.contains(a.request().patientId())) {
          list.remove(a.request().id());
          bookings.get(m).add(FreeTime.asBooking(a));
          booked.put(FreeTime.asBooking(a), needs.get(a.request().id()).stipulations().resources());
          busy.computeIfAbsent(a.request().patientId(), id -> new ArrayList<>()).add(a.slot());
        }
      }
    }
    lastNight = new LastNight(proposals, known, 10, later);
  }

  /** What the bookings take of each resource. */
  void addUses(Map<String, Levels.Sum> uses) {
    for (int m = 0; m < members; m++) {
      Layout layout = new Layout(stretches.get(m), List.of(), 0);
      for (Booking one : bookings.get(m)) {
        Stipulations.both(booked.getOrDefault(one, List.of()), layout.resourcesAt(one.slot()))
            .forEach(name -> uses.get(name).add(one.slot(), 1));
      }
    }
  }

  void aDayPasses() {
    today = today.plusDays(1);
    IntStream.range(0, random.nextInt(4)).forEach(i -> join());
    list.keySet().removeIf(id -> random.nextInt(30) == 0);
    for (int m = 0; m < members; m++) {
      bookings.get(m).removeIf(booking -> random.nextInt(12) == 0);
      sessions.get(m).removeIf(session -> random.nextInt(25) == 0);
      for (Session session : sessions.get(m)) {
        Slot slot = session.slots().get(random.nextInt(session.slots().size()));
        if (random.nextInt(10) == 0 && new FreeTime(bookings.get(m)).free(slot)) {
          bookings.get(m).add(new Booking(slot, null, random.nextDouble()));
        }
      }
    }
  }
}
