package org.slotwise.internal.planners;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Queue;
import org.slotwise.overbooking.OverbookedSession;
import org.slotwise.overbooking.Overbooking;
import org.slotwise.overbooking.OverbookingProblem;
import org.slotwise.overbooking.Patient;
import org.slotwise.overbooking.Search;
import org.slotwise.overbooking.SlotQueue;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.PlannerOptions;

/**
 * Slot overbooking on a real calendar. The queue model says how many patients each slot should
 * take, weekly booking says who they are, so that its rules hold, and the model then places those
 * patients within their session.
 */
public record OverbookingPlanner(PlannerOptions options) implements Chooser {
  /** Were the last slot's overflow cheaper than a fee, it would pay to book everyone there. */
  private static final double LAST_SLOT_FEES = 1.2;

  @Override
  public Freedom freedom(BookingRules rules) {
    return new Freedom(
        Freedom.Sharing.ANY,
        false,
        false,
        Freedom.Choice.SHORTLIST,
        false,
        OptionalInt.empty(),
        true);
  }

  @Override
  public Plan choose(Week week) {
    WeeklyPlanner weekly = new WeeklyPlanner(options);
    WeekSlots likely = new WeekSlots(week);
    weekly.fill(week, likely, likely.free());
    WeekSlots grid = new WeekSlots(week);
    List<Request> spare = new ArrayList<>(likely.waiting());
    List<WeekSlots.Place> seats = new ArrayList<>();
    for (Session session : week.sessions()) {
      List<Request> own =
          likely.placesIn(session).stream()
              .flatMap(place -> place.requests.stream())
              .filter(request -> !week.settled(request))
              .toList();
      seats.addAll(seats(week, grid, session, own, spare));
    }
    Plan chosen = weekly.fill(week, grid, seats);

    week.sessions().forEach(session -> rearrange(week, grid, session));
    return new Plan(
        grid.appointments(),
        chosen.shortlist(),
        chosen.firstVisitShortfall(),
        chosen.priorityShortfall());
  }

  /**
   * One entry for each patient whom the model books. Those it takes from {@code spare} leave it.
   */
  private static List<WeekSlots.Place> seats(
      Week week, WeekSlots grid, Session session, List<Request> own, List<Request> spare) {
    List<WeekSlots.Place> places = grid.placesIn(session);
    List<Request> offered =
        Stream.concat(
                own.stream(),
                spare.stream()
                    .filter(request -> !open(week, places, request).isEmpty())
                    .limit(places.size()))
            .toList();
    if (offered.isEmpty()) {
      return List.of();
    }
    List<Patient> patients = new ArrayList<>();
    offered.forEach(request -> patients.add(movable(week, grid, places, request, false)));
    patients.addAll(settled(week, grid, session));
    List<Integer> slotOf = solve(week, session, offered, patients);
    List<WeekSlots.Place> seats = new ArrayList<>();
    int fromOwn = own.size();
    for (int i = 0; i < offered.size(); i++) {
      if (slotOf.get(i) != OverbookedSession.UNBOOKED) {
        seats.add(places.get(slotOf.get(i)));
      }
    }
    spare.removeAll(offered.subList(fromOwn, Math.max(fromOwn, seats.size())));
    return seats;
  }

  private static void rearrange(Week week, WeekSlots grid, Session session) {
    List<WeekSlots.Place> places = grid.placesIn(session);
    List<Request> moving =
        places.stream()
            .flatMap(place -> place.requests.stream())
            .filter(request -> !week.seenFirst(request) && !week.oneOfSeveral(request))
            .toList();
    if (moving.isEmpty()) {
      return;
    }
    places.forEach(place -> place.requests.removeAll(moving));
    List<Patient> patients = new ArrayList<>();
    moving.forEach(request -> patients.add(movable(week, grid, places, request, true)));
    patients.addAll(settled(week, grid, session));
    List<Integer> slotOf = solve(week, session, moving, patients);
    IntStream.range(0, moving.size())
        .forEach(i -> grid.book(moving.get(i), places.get(slotOf.get(i))));
  }

  /** Nobody shares an urgent request's slot, where they might be seen first. */
  private static List<Integer> open(Week week, List<WeekSlots.Place> places, Request request) {
    return IntStream.range(0, places.size())
        .filter(
            s ->
                places.get(s).shareable()
                    && places.get(s).suits(request)
                    && places.get(s).requests.stream().noneMatch(week::seenFirst))
        .boxed()
        .toList();
  }

  /** The model gives a patient one probability, so it is their mean over the slots open to them. */
  private static Patient movable(
      Week week, WeekSlots grid, List<WeekSlots.Place> places, Request request, boolean required) {
    List<Integer> slots = open(week, places, request);
    double show =
        slots.stream().mapToDouble(s -> grid.show(request, places.get(s))).average().orElse(0);
    return new Patient(Math.min(1, show), week.conditions().fee(request), slots, required);
  }

  /** Everyone already in the session. A long booking counts in each slot whose middle it covers. */
  private static List<Patient> settled(Week week, WeekSlots grid, Session session) {
    List<WeekSlots.Place> places = grid.placesIn(session);
    List<Patient> patients = new ArrayList<>();
    for (int s = 0; s < places.size(); s++) {
      WeekSlots.Place place = places.get(s);
      Slot middle = new Slot(place.slot.start().plusMinutes(place.slot.minutes() / 2), 1);
      for (Booking booking : place.bookings) {
        if (booking.slot().overlaps(middle)
            || (booking.slot().minutes() < place.slot.minutes()
                && !booking.slot().start().isBefore(place.slot.start()))) {
          patients.add(Patient.fixed(booking.showProbability(), week.conditions().fee(booking), s));
        }
      }
      for (Request request : place.requests) {
        patients.add(Patient.fixed(grid.show(request, place), week.conditions().fee(request), s));
      }
    }
    return patients;
  }

  private static List<Integer> solve(
      Week week, Session session, List<Request> requests, List<Patient> patients) {
    double mean =
        requests.stream()
            .mapToDouble(request -> week.conditions().meanConsultation(request, session))
            .average()
            .orElseThrow();
    Queue whole =
        week.queues().stream()
            .filter(one -> one.parts().contains(session))
            .findFirst()
            .orElseThrow();
    return Overbooking.optimise(
            new OverbookingProblem(queue(week.conditions(), whole, session, mean), patients),
            Search.QUICK)
        .slotOf();
  }

  /**
   * One part of a session as the slot overbooking model sees it, given the mean consultation.
   * Whoever overflows its last slot also keeps waiting the patients of the parts that follow.
   */
  public static SlotQueue queue(
      Conditions conditions, Queue whole, Session session, double consultationMinutes) {
    Prices prices = conditions.rules().prices();
    int slot = session.slotMinutes();
    double mean = Math.max(Math.max(1, slot / 100.0), consultationMinutes);
    List<Double> overflow =
        new ArrayList<>(
            Collections.nCopies(session.minutes() / slot - 1, prices.waitCost() * slot));
    long behind =
        whole.even()
            ? 0
            : whole.slots().stream().filter(one -> !one.start().isBefore(session.end())).count();
    overflow.add(
        Math.max(
            LAST_SLOT_FEES * conditions.highestFee(),
            (prices.overtimeCost() + prices.waitCost() * (1 + behind)) * mean));
    return new SlotQueue(slot / mean, overflow);
  }
}
