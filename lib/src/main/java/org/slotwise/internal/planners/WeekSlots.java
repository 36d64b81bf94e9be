package org.slotwise.internal.planners;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.slotwise.booking.BookingProblem;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.rules.PractitionersTime;

/** A week's slots and who is in them, filled in as a planner goes. */
public final class WeekSlots {
  /** One slot. */
  public final class Place {
    public final Opening opening;
    public final Slot slot;
    public final List<Booking> bookings;
    public final List<Request> requests = new ArrayList<>();

    /** NaN unless the clinic made the slot overbookable. */
    public final double maxShowSum;

    private Place(Opening opening) {
      this.opening = opening;
      slot = opening.slot();
      bookings = week.time().inTheWay(slot);

      maxShowSum = PractitionersTime.maxShowSum(opening, week.rules());
    }

    public int occupants() {
      return bookings.size() + requests.size();
    }

    public boolean shareable() {
      return week.time().shareable(slot);
    }

    public boolean suits(Request request) {
      return week.allows(request, opening)
          && requests.stream().noneMatch(other -> other.patientId().equals(request.patientId()));
    }
  }

  public final List<Place> places = new ArrayList<>();
  private final Week week;
  private final Set<String> booked = new HashSet<>();

  /** The week with its bookings and settled requests in it. */
  public WeekSlots(Week week) {
    this.week = week;
    Map<Slot, Place> bySlot = new HashMap<>();
    boolean anySettled = !week.settled().isEmpty();
    for (Session session : week.sessions()) {
      for (Slot slot : session.slots()) {
        Place place = new Place(new Opening(session, slot));
        places.add(place);
        if (anySettled) {
          bySlot.put(slot, place);
        }
      }
    }
    week.settled().forEach(a -> book(a.request(), requireNonNull(bySlot.get(a.slot()))));
  }

  public List<Place> placesIn(Session session) {
    return places.stream().filter(place -> place.opening.session().equals(session)).toList();
  }

  public List<Place> free() {
    return places.stream().filter(place -> place.occupants() == 0).toList();
  }

  /** The requests not booked yet, strongest claim first. */
  public List<Request> waiting() {
    return week.claims()
        .sorted(week.caseload().requests().stream().filter(r -> !booked.contains(r.id())).toList());
  }

  public void book(Request request, Place place) {
    place.requests.add(request);
    booked.add(request.id());
  }

  public double show(Request request, Place place) {
    return week.show(request, place.slot);
  }

  /**
   * The first visits still needed for the quota. A slot whose booking is of unknown type is left
   * out of the reckoning, so that an export without visit types does not fill the rest with them.
   */
  public int firstVisitsWanted() {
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

  public List<Appointment> appointments() {
    List<Appointment> appointments = new ArrayList<>();
    for (Place place : places) {
      for (Request request : place.requests) {
        appointments.add(
            new Appointment(request, place.slot, show(request, place), place.occupants() > 1));
      }
    }
    return appointments;
  }

  public Plan plan(Predicate<Request> shortlisted, int firstVisitShortfall, int priorityShortfall) {
    List<Request> considered =
        week.caseload().requests().stream()
            .filter(request -> booked.contains(request.id()) || shortlisted.test(request))
            .toList();
    return new Plan(appointments(), considered, firstVisitShortfall, priorityShortfall);
  }
}
