package org.slotwise.internal.planners;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Queue;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.Streams;

/**
 * Books the week on its slots, then gives each session new times where the player finds them
 * better.
 *
 * @param replannedFrom the first day to which the next plan may add; null if none will. From then
 *     on, new times are judged with the session filled, and must leave it the same room.
 */
public record RetimingPlanner(
    PlannerOptions options, Retimer retimer, @Nullable LocalDate replannedFrom) implements Chooser {
  private static final int TRIAL_SCENARIOS = 2000;
  private static final int HEAT_SCENARIOS = 600;

  /** New times must win by this many standard errors, so that luck does not move anyone. */
  private static final double CLEARLY = 2;

  /** Plans each session as if no later plan added to it. */
  public RetimingPlanner(PlannerOptions options, Retimer retimer) {
    this(options, retimer, null);
  }

  @Override
  public Freedom freedom(BookingRules rules) {
    Integer most = options.patientsPerSession();
    return new Freedom(
        Freedom.Sharing.ANY,
        true,
        false,
        Freedom.Choice.SHORTLIST,
        false,
        most == null ? OptionalInt.empty() : OptionalInt.of(most),
        most == null && retimer.choosesNumbers());
  }

  @Override
  public Plan choose(Week week) {
    Plan slots = book(week);
    List<Appointment> appointments = new ArrayList<>();
    for (Queue queue : week.queues()) {
      appointments.addAll(
          retime(queue, SessionPlan.of(week.caseload(), queue.whole(), slots.appointments()), week)
              .appointments());
    }
    return new Plan(
        appointments, slots.shortlist(), slots.firstVisitShortfall(), slots.priorityShortfall());
  }

  private Plan book(Week week) {
    WeeklyPlanner weekly = new WeeklyPlanner(options);
    Plan plain = weekly.choose(week);
    List<Request> likely = plain.appointments().stream().map(Appointment::request).toList();
    Map<Session, Integer> wanted = new HashMap<>();
    for (Session session : week.sessions()) {
      OptionalInt patients =
          options.patientsPerSession() != null
              ? OptionalInt.of(options.patientsPerSession())
              : retimer.patients(session, week.caseload(), likely);
      patients.ifPresent(count -> wanted.put(session, count));
    }
    if (wanted.isEmpty()) {
      return plain;
    }
    WeekSlots grid = new WeekSlots(week);
    List<WeekSlots.Place> seats = new ArrayList<>();
    for (Session session : week.sessions()) {
      List<WeekSlots.Place> places = grid.placesIn(session);
      List<WeekSlots.Place> free = places.stream().filter(place -> place.occupants() == 0).toList();
      int more =
          wanted.getOrDefault(session, places.size())
              - week.caseload().bookingsIn(session).size()
              - places.stream().mapToInt(place -> place.requests.size()).sum();
      for (int seat = 0; seat < more && !free.isEmpty(); seat++) {
        seats.add(free.get(seat * free.size() / more));
      }
    }
    return weekly.fill(week, grid, seats);
  }

  private SessionPlan retime(Queue queue, SessionPlan slots, Week week) {
    RetimingRoom room =
        new RetimingRoom(queue, slots, options.stepMinutes(), week::allows, week::seenFirst);
    if (!room.open()) {
      return slots;
    }
    long seed = Streams.derive(week.caseload().seed(), slots.session().start().toEpochSecond());
    boolean filling =
        replannedFrom != null && !slots.session().start().toLocalDate().isBefore(replannedFrom);
    ToDoubleFunction<SessionPlan> cost = plan -> filling ? RoomToFill.lost(queue, slots, plan) : 0;
    Function<SessionPlan, Lineup> played =
        plan -> queue.lineup(filling ? RoomToFill.filled(queue, plan, slots) : plan);
    List<SessionPlan> proposals =
        retimer.propose(room, week.conditions(), seed).stream()
            .flatMap(
                times ->
                    filling
                        ? Stream.of(times, RoomToFill.onTheirSlots(times, room))
                        : Stream.of(times))
            .map(times -> room.at(times, week.caseload().probabilities()))
            .distinct()
            .filter(plan -> !filling || RoomToFill.same(queue, slots, plan))
            .toList();
    if (proposals.isEmpty()) {
      return slots;
    }
    SessionPlan best =
        proposals.size() == 1
            ? proposals.get(0)
            : mostPromising(proposals, played, cost, Streams.derive(seed, "heat"));
    Estimate gain =
        Comparison.of(
                played.apply(best),
                played.apply(slots),
                Streams.derive(seed, "trial"),
                TRIAL_SCENARIOS)
            .gain();
    return gain.value() - cost.applyAsDouble(best) > CLEARLY * gain.standardError() ? best : slots;
  }

  private static SessionPlan mostPromising(
      List<SessionPlan> proposals,
      Function<SessionPlan, Lineup> played,
      ToDoubleFunction<SessionPlan> cost,
      long seed) {
    double[] values =
        proposals.stream()
            .mapToDouble(
                plan ->
                    Forecast.of(played.apply(plan), seed, HEAT_SCENARIOS)
                            .mean(Measure.NET_VALUE)
                            .value()
                        - cost.applyAsDouble(plan))
            .toArray();
    return proposals.get(
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> values[i]))
            .orElseThrow());
  }
}
