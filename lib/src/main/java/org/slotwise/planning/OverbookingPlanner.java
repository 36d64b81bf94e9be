package org.slotwise.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.overbooking.OverbookedSession;
import org.slotwise.overbooking.Overbooking;
import org.slotwise.overbooking.OverbookingProblem;
import org.slotwise.overbooking.Patient;
import org.slotwise.overbooking.Search;
import org.slotwise.overbooking.SlotQueue;

/**
 * Slot overbooking on a real calendar. The queue model says how many patients each slot should
 * take, weekly booking says who they are, so that its rules hold, and the model then places those
 * patients within their session.
 */
record OverbookingPlanner(PlannerOptions options) implements Planner {
  /** Were the last slot's overflow cheaper than a fee, it would pay to book everyone there. */
  private static final double LAST_SLOT_FEES = 1.2;

  @Override
  public Plan plan(Caseload week) {
    WeeklyPlanner weekly = new WeeklyPlanner(options);
    Diary likely = Diary.withUrgent(week);
    weekly.fill(week, likely, likely.free());
    Diary diary = Diary.withUrgent(week);
    List<Request> spare = new ArrayList<>(likely.waiting());
    List<Diary.Place> seats = new ArrayList<>();
    for (Session session : week.sessions()) {
      List<Request> own =
          likely.placesIn(session).stream()
              .flatMap(place -> place.requests.stream())
              .filter(request -> !request.urgent())
              .toList();
      seats.addAll(seats(week, diary, session, own, spare));
    }
    Plan chosen = weekly.fill(week, diary, seats);
    Set<String> several = week.patientsWithSeveral();
    week.sessions().forEach(session -> rearrange(week, diary, session, several));
    return new Plan(
        diary.appointments(),
        chosen.shortlist(),
        chosen.firstVisitShortfall(),
        chosen.priorityShortfall());
  }

  /**
   * One entry for each patient whom the model books. Those it takes from {@code spare} leave it.
   */
  private static List<Diary.Place> seats(
      Caseload week, Diary diary, Session session, List<Request> own, List<Request> spare) {
    List<Diary.Place> places = diary.placesIn(session);
    List<Request> offered =
        Stream.concat(
                own.stream(),
                spare.stream()
                    .filter(request -> !open(places, request).isEmpty())
                    .limit(places.size()))
            .toList();
    if (offered.isEmpty()) {
      return List.of();
    }
    List<Patient> patients = new ArrayList<>();
    offered.forEach(request -> patients.add(movable(week, diary, places, request, false)));
    patients.addAll(settled(week, diary, session));
    List<Integer> slotOf = solve(week, session, offered, patients);
    List<Diary.Place> seats = new ArrayList<>();
    int fromOwn = own.size();
    for (int i = 0; i < offered.size(); i++) {
      if (slotOf.get(i) != OverbookedSession.UNBOOKED) {
        seats.add(places.get(slotOf.get(i)));
      }
    }
    spare.removeAll(offered.subList(fromOwn, Math.max(fromOwn, seats.size())));
    return seats;
  }

  private static void rearrange(Caseload week, Diary diary, Session session, Set<String> several) {
    List<Diary.Place> places = diary.placesIn(session);
    List<Request> moving =
        places.stream()
            .flatMap(place -> place.requests.stream())
            .filter(request -> !request.urgent() && !several.contains(request.patientId()))
            .toList();
    if (moving.isEmpty()) {
      return;
    }
    places.forEach(place -> place.requests.removeAll(moving));
    List<Patient> patients = new ArrayList<>();
    moving.forEach(request -> patients.add(movable(week, diary, places, request, true)));
    patients.addAll(settled(week, diary, session));
    List<Integer> slotOf = solve(week, session, moving, patients);
    IntStream.range(0, moving.size())
        .forEach(i -> diary.book(moving.get(i), places.get(slotOf.get(i))));
  }

  /** Nobody shares an urgent request's slot, where they might be seen first. */
  private static List<Integer> open(List<Diary.Place> places, Request request) {
    return IntStream.range(0, places.size())
        .filter(
            s ->
                places.get(s).shareable()
                    && places.get(s).suits(request)
                    && places.get(s).requests.stream().noneMatch(Request::urgent))
        .boxed()
        .toList();
  }

  /** The model gives a patient one probability, so it is their mean over the slots open to them. */
  private static Patient movable(
      Caseload week, Diary diary, List<Diary.Place> places, Request request, boolean required) {
    List<Integer> slots = open(places, request);
    double show =
        slots.stream().mapToDouble(s -> diary.show(request, places.get(s))).average().orElse(0);
    return new Patient(Math.min(1, show), prices(week).fee(request.visitType()), slots, required);
  }

  /** Everyone already in the session. A long booking counts in each slot whose middle it covers. */
  private static List<Patient> settled(Caseload week, Diary diary, Session session) {
    List<Diary.Place> places = diary.placesIn(session);
    List<Patient> patients = new ArrayList<>();
    for (int s = 0; s < places.size(); s++) {
      Diary.Place place = places.get(s);
      Slot middle = new Slot(place.slot.start().plusMinutes(place.slot.minutes() / 2), 1);
      for (Booking booking : place.bookings) {
        if (booking.slot().overlaps(middle)
            || (booking.slot().minutes() < place.slot.minutes()
                && !booking.slot().start().isBefore(place.slot.start()))) {
          patients.add(
              Patient.fixed(booking.showProbability(), prices(week).fee(booking.visitType()), s));
        }
      }
      for (Request request : place.requests) {
        patients.add(
            Patient.fixed(diary.show(request, place), prices(week).fee(request.visitType()), s));
      }
    }
    return patients;
  }

  private static List<Integer> solve(
      Caseload week, Session session, List<Request> requests, List<Patient> patients) {
    Prices prices = prices(week);
    int slot = session.slotMinutes();
    double mean =
        Math.max(
            Math.max(1, slot / 100.0),
            requests.stream()
                .mapToDouble(
                    request -> week.conditions().consultation(request.visitType(), slot).mean())
                .average()
                .orElseThrow());
    List<Double> overflow =
        new ArrayList<>(
            Collections.nCopies(session.minutes() / slot - 1, prices.waitCost() * slot));
    overflow.add(
        Math.max(
            LAST_SLOT_FEES * Math.max(prices.firstVisit(), prices.followUp()),
            (prices.overtimeCost() + prices.waitCost()) * mean));
    return Overbooking.optimise(
            new OverbookingProblem(new SlotQueue(slot / mean, overflow), patients), Search.QUICK)
        .slotOf();
  }

  private static Prices prices(Caseload week) {
    return week.conditions().rules().prices();
  }
}
