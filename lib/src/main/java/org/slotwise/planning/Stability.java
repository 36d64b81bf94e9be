package org.slotwise.planning;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Require;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Streams;

/**
 * Keeps a practitioner's earlier proposals. Each week is planned twice: afresh, and around the
 * proposals that are still possible. The fresh plan is taken only if the session player finds it
 * better by more than a set amount for each proposal that it moves or withdraws.
 */
public final class Stability {
  private static final int TRIAL_SCENARIOS = 2000;

  private final PlannerName name;
  private final PlannerOptions options;
  private final double leastGain;
  private final Map<String, ZonedDateTime> proposed = new HashMap<>();

  /**
   * Requests whose proposed time a booking now overlaps. Each stays only if a fresh plan repeats
   * it.
   */
  private final Set<String> inTheWay = new HashSet<>();

  /**
   * Sets aside the proposals that have become impossible.
   *
   * @param whole all the weeks to be planned
   * @param proposals each request's proposed start, by request id
   * @param leastGain in the prices' currency, for each proposal changed
   */
  public Stability(
      Caseload whole,
      Map<String, Instant> proposals,
      PlannerName name,
      PlannerOptions options,
      double leastGain) {
    this.name = name;
    this.options = options;
    this.leastGain = Require.nonNegative("least_gain", leastGain);
    List<Slot> newBookings = newBookings(whole, proposals);
    for (Request request : whole.requests()) {
      Instant instant = proposals.get(request.id());
      for (Session session : instant == null ? List.<Session>of() : whole.sessions()) {
        ZonedDateTime start = requireNonNull(instant).atZone(session.start().getZone());
        if (session.contains(start) && possible(whole, request, session, start)) {
          proposed.put(request.id(), start);
          if (newBookings.stream().anyMatch(slot(whole, request, session, start)::overlaps)) {
            inTheWay.add(request.id());
          }
        }
      }
    }
  }

  /** All but the proposals that were taken up, which the others were planned to fit beside. */
  private static List<Slot> newBookings(Caseload whole, Map<String, Instant> proposals) {
    Map<String, Instant> gone = new HashMap<>(proposals);
    whole.requests().forEach(request -> gone.remove(request.id()));
    List<Instant> takenUp = new ArrayList<>(gone.values());
    List<Slot> others = new ArrayList<>();
    for (Booking booking : whole.bookings()) {
      if (!takenUp.remove(booking.slot().start().toInstant())) {
        others.add(booking.slot());
      }
    }
    return others;
  }

  private Slot slot(Caseload week, Request request, Session session, ZonedDateTime start) {
    return name == PlannerName.JOINT && offGrid(week)
        ? week.held(request, session, start, options.stepMinutes())
        : new Slot(start, session.slotMinutes());
  }

  /**
   * Whether the request should wait for its proposal, rather than take a pool's first free slot.
   */
  public boolean holds(Request request) {
    return proposed.containsKey(request.id())
        && !inTheWay.contains(request.id())
        && !request.urgent();
  }

  /** The planner, made to leave proposals alone. */
  public Planner steadying(Planner planner) {
    return week -> plan(week, planner);
  }

  private boolean offGrid(Caseload week) {
    return name == PlannerName.SAA
        || name == PlannerName.SPACING
        || (name == PlannerName.JOINT && !week.rules().onGrid());
  }

  private boolean possible(Caseload whole, Request request, Session session, ZonedDateTime start) {
    Slot slot = new Slot(start, session.slotMinutes());
    return request.canTake(slot)
        && (!slot.end().isAfter(session.end())
            || (name == PlannerName.JOINT && whole.rules().lateStarts()))
        && (offGrid(whole) || session.slots().contains(slot));
  }

  private Plan plan(Caseload week, Planner planner) {
    Plan fresh = planner.plan(week);
    List<Appointment> standing = standing(week, fresh);
    Set<String> promised = new HashSet<>();
    standing.forEach(appointment -> promised.add(appointment.request().id()));
    for (Request request : week.requests()) {
      ZonedDateTime start = proposed.get(request.id());
      if (start != null
          && holds(request)
          && !pressing(week, request)
          && start.toLocalDate().isAfter(week.endOfWeek())) {
        promised.add(request.id());
      }
    }
    long changes =
        standing.stream().filter(old -> !repeats(fresh, old.request(), old.slot())).count()
            + fresh.appointments().stream()
                .map(Appointment::request)
                .filter(
                    request ->
                        promised.contains(request.id())
                            && standing.stream().noneMatch(old -> old.request().equals(request)))
                .count();
    if (changes == 0) {
      return fresh;
    }
    Plan steady = around(week, standing, promised, planner);
    return letsDown(week, fresh, steady) || gain(week, fresh, steady) > leastGain * changes
        ? fresh
        : steady;
  }

  private static boolean pressing(Caseload week, Request request) {
    return request.urgent() || Shortlist.dueBy(request, week.endOfWeek());
  }

  /**
   * Whether keeping the proposals costs a pressing request its appointment, or an urgent one a day.
   */
  private static boolean letsDown(Caseload week, Plan fresh, Plan steady) {
    return fresh.appointments().stream()
        .filter(a -> pressing(week, a.request()))
        .anyMatch(
            a ->
                steady.appointments().stream()
                    .noneMatch(
                        kept ->
                            kept.request().equals(a.request())
                                && !(a.request().urgent()
                                    && kept.slot().date().isAfter(a.slot().date()))));
  }

  private static boolean repeats(Plan plan, Request request, Slot slot) {
    return plan.appointments().stream()
        .anyMatch(a -> a.request().equals(request) && a.slot().start().isEqual(slot.start()));
  }

  /**
   * This week's proposals, less those whose time a booking or a newly pressing request now needs.
   */
  private List<Appointment> standing(Caseload week, Plan fresh) {
    List<Slot> needed =
        fresh.appointments().stream().filter(a -> jumps(week, a)).map(Appointment::slot).toList();
    Diary diary = new Diary(week);
    List<Appointment> standing = new ArrayList<>();
    for (Session session : week.sessions()) {
      for (Request request : week.requests()) {
        ZonedDateTime start = proposed.get(request.id());
        if (start == null
            || !session.contains(start)
            || fresh.appointments().stream()
                .anyMatch(a -> a.request().equals(request) && jumps(week, a))) {
          continue;
        }
        Slot slot = slot(week, request, session, start);
        boolean taken = inTheWay.contains(request.id()) || needed.stream().anyMatch(slot::overlaps);
        boolean elsewhere =
            standing.stream()
                .anyMatch(
                    a ->
                        a.request().patientId().equals(request.patientId())
                            && a.slot().overlaps(slot));
        if ((!taken || repeats(fresh, request, slot))
            && !elsewhere
            && claim(diary, request, slot)) {
          standing.add(
              new Appointment(request, slot, week.probabilities().of(request, start), false));
        }
      }
    }
    return standing;
  }

  /** Whether a pressing request has no proposal left, or an urgent one can come a day sooner. */
  private boolean jumps(Caseload week, Appointment appointment) {
    Request request = appointment.request();
    ZonedDateTime before = proposed.get(request.id());
    if (before == null || inTheWay.contains(request.id())) {
      return pressing(week, request);
    }
    return request.urgent() && appointment.slot().date().isBefore(before.toLocalDate());
  }

  /** Takes a place in the slot, unless that would break the planner's cap on sharing it. */
  private boolean claim(Diary diary, Request request, Slot slot) {
    if (name != PlannerName.WEEKLY && name != PlannerName.FIRST_AVAILABLE) {
      return true;
    }
    Diary.Place place =
        diary.places.stream().filter(one -> one.slot.equals(slot)).findFirst().orElseThrow();
    double sum =
        diary.show(request, place)
            + place.requests.stream().mapToDouble(other -> diary.show(other, place)).sum()
            + place.bookings.stream().mapToDouble(Booking::showProbability).sum();
    boolean room =
        place.occupants() == 0
            || (name == PlannerName.WEEKLY
                && place.occupants() == 1
                && sum <= place.maxShowSum + 1e-9);
    if (room) {
      diary.book(request, place);
    }
    return room;
  }

  /** Plans the rest of the list with the standing proposals as bookings. */
  private static Plan around(
      Caseload week, List<Appointment> standing, Set<String> promised, Planner planner) {
    Map<String, Request> rest = new HashMap<>();
    week.requests().stream()
        .filter(request -> !promised.contains(request.id()))
        .forEach(request -> rest.put(request.id(), request));
    Plan added =
        planner.plan(
            new Caseload(
                week.today(),
                week.sessions(),
                Stream.concat(
                        week.bookings().stream(),
                        standing.stream()
                            .map(
                                a ->
                                    new Booking(
                                        a.slot(),
                                        a.request().visitType(),
                                        a.showProbability(),
                                        a.request().group())))
                    .toList(),
                rest.values().stream()
                    .map(
                        request ->
                            request.alsoBusy(
                                standing.stream()
                                    .filter(
                                        a -> a.request().patientId().equals(request.patientId()))
                                    .map(Appointment::slot)
                                    .toList()))
                    .toList(),
                week.probabilities(),
                week.rules(),
                week.conditions(),
                week.seed()));
    List<Appointment> all =
        Stream.concat(standing.stream(), added.appointments().stream()).toList();
    List<Slot> times =
        Stream.concat(
                all.stream().map(Appointment::slot), week.bookings().stream().map(Booking::slot))
            .toList();
    return new Plan(
        all.stream()
            .map(
                a ->
                    new Appointment(
                        rest.getOrDefault(a.request().id(), a.request()),
                        a.slot(),
                        a.showProbability(),
                        a.overbooked()
                            || times.stream()
                                    .filter(slot -> slot.start().isEqual(a.slot().start()))
                                    .count()
                                > 1))
            .toList(),
        Stream.concat(
                standing.stream().map(Appointment::request),
                added.shortlist().stream().map(request -> rest.getOrDefault(request.id(), request)))
            .sorted(Request.LONGEST_WAIT_FIRST)
            .toList(),
        added.firstVisitShortfall(),
        added.priorityShortfall());
  }

  private static double gain(Caseload week, Plan fresh, Plan steady) {
    double gain = 0;
    for (Session session : week.sessions()) {
      gain +=
          Comparison.of(
                  SessionPlan.of(week, session, fresh.appointments()).lineup(),
                  SessionPlan.of(week, session, steady.appointments()).lineup(),
                  Streams.derive(
                      Streams.derive(week.seed(), "stability"), session.start().toEpochSecond()),
                  TRIAL_SCENARIOS)
              .gain()
              .value();
    }
    return gain;
  }
}
