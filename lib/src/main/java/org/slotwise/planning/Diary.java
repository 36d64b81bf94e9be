package org.slotwise.planning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slotwise.booking.BookingProblem;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;

/** A week's slots and who is in them, filled in as a planner goes. */
final class Diary {
  /** One slot. */
  static final class Place {
    final Slot slot;
    final List<Booking> bookings;
    final List<Request> requests = new ArrayList<>();

    /** NaN unless the clinic made the slot overbookable. */
    final double maxShowSum;

    private Place(Slot slot, List<Booking> bookings, double maxShowSum) {
      this.slot = slot;
      this.bookings = bookings;
      this.maxShowSum = maxShowSum;
    }

    int occupants() {
      return bookings.size() + requests.size();
    }

    /**
     * A booking that straddles slots shuts them all, since it would clash with a second patient.
     */
    boolean shareable() {
      return bookings.stream()
          .allMatch(
              booking ->
                  booking.slot().start().isEqual(slot.start())
                      && booking.slot().minutes() <= slot.minutes());
    }

    boolean suits(Request request) {
      return request.canTake(slot)
          && requests.stream().noneMatch(other -> other.patientId().equals(request.patientId()));
    }
  }

  final List<Place> places = new ArrayList<>();
  private final Caseload week;
  private final Set<String> booked = new HashSet<>();

  Diary(Caseload week) {
    this.week = week;
    for (Session session : week.sessions()) {
      List<Booking> bookings = week.bookingsIn(session);
      List<Slot> slots = session.slots();
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        int position = i + 1;
        double cap =
            week.rules().overbookable().stream()
                .filter(rule -> rule.matches(slot.start(), position))
                .mapToDouble(OverbookableSlot::maxShowSum)
                .findFirst()
                .orElse(Double.NaN);
        places.add(
            new Place(
                slot,
                bookings.stream().filter(booking -> booking.slot().overlaps(slot)).toList(),
                cap));
      }
    }
  }

  /** The diary once as many urgent requests as can be are in the earliest slots they can take. */
  static Diary withUrgent(Caseload week) {
    Diary diary = new Diary(week);
    List<Place> free = diary.free();
    Matching matching = new Matching(slotsOf(free));
    week.requests().stream().filter(Request::urgent).forEach(matching::add);
    for (int s = 0; s < free.size(); s++) {
      Request holder = matching.holderOf(s);
      if (holder != null) {
        diary.book(holder, free.get(s));
      }
    }
    return diary;
  }

  static List<Slot> slotsOf(List<Place> places) {
    return places.stream().map(place -> place.slot).toList();
  }

  List<Place> placesIn(Session session) {
    return places.stream().filter(place -> session.contains(place.slot.start())).toList();
  }

  List<Place> free() {
    return places.stream().filter(place -> place.occupants() == 0).toList();
  }

  /** The requests not booked yet, longest wait first. */
  List<Request> waiting() {
    return week.requests().stream().filter(request -> !booked.contains(request.id())).toList();
  }

  void book(Request request, Place place) {
    place.requests.add(request);
    booked.add(request.id());
  }

  double show(Request request, Place place) {
    return week.probabilities().of(request, place.slot.start());
  }

  /**
   * The first visits still needed for the quota. A slot whose booking is of unknown type is left
   * out of the reckoning, so that an export without visit types does not fill the rest with them.
   */
  int firstVisitsWanted() {
    int slots = 0;
    int firstVisits = 0;
    for (Place place : places) {
      if (place.bookings.stream().allMatch(booking -> booking.visitType() != null)) {
        slots++;
        firstVisits +=
            place.bookings.stream().anyMatch(booking -> booking.visitType() == VisitType.FIRST)
                    || place.requests.stream().anyMatch(Request::firstVisit)
                ? 1
                : 0;
      }
    }
    return Math.max(
        0, BookingProblem.firstVisitsWanted(week.rules().firstVisitShare(), slots) - firstVisits);
  }

  List<Appointment> appointments() {
    List<Appointment> appointments = new ArrayList<>();
    for (Place place : places) {
      for (Request request : place.requests) {
        appointments.add(
            new Appointment(request, place.slot, show(request, place), place.occupants() > 1));
      }
    }
    return appointments;
  }

  Plan plan(Shortlist shortlist, int firstVisitShortfall, int priorityShortfall) {
    List<Request> considered =
        week.requests().stream()
            .filter(request -> booked.contains(request.id()) || shortlist.contains(request))
            .toList();
    return new Plan(appointments(), considered, firstVisitShortfall, priorityShortfall);
  }
}
