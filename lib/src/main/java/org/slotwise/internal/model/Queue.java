package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.planning.SessionPlan;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Lineup;

/**
 * A session as its patients see it. Touching rows with different slot lengths are its parts. Each
 * has a grid of its own, but a delay in one runs on into the next.
 *
 * @param places how many patients are seen together. A class is never joined to another row.
 */
public record Queue(List<Session> parts, int places) implements Serializable {
  /** A session by itself, in which patients are seen one at a time. */
  public static Queue of(Session session) {
    return new Queue(List.of(session), 1);
  }

  /** Joins those that touch, at one site, and differ in their slots. */
  public static List<Queue> of(List<Session> sessions, Layout layout) {
    List<List<Session>> queues = new ArrayList<>();
    Session before = null;
    for (Session session : sessions) {
      if (before == null
          || !before.end().isEqual(session.start())
          || before.slotMinutes() == session.slotMinutes()
          || layout.places(before) + layout.places(session) > 2
          || !layout.siteAt(before.span()).equals(layout.siteAt(session.span()))) {
        queues.add(new ArrayList<>());
      }
      queues.get(queues.size() - 1).add(session);
      before = session;
    }
    return queues.stream()
        .map(parts -> new Queue(List.copyOf(parts), layout.places(parts.get(0))))
        .toList();
  }

  /** The part in which a time lies, or the nearest. */
  public Session partAt(ZonedDateTime time) {
    return parts.stream()
        .filter(part -> time.isBefore(part.end()))
        .findFirst()
        .orElse(parts.get(parts.size() - 1));
  }

  /** From the first start to the last end, with the first part's slot length. */
  public Session whole() {
    Session first = parts.get(0);
    return even()
        ? first
        : new Session(first.start(), parts.get(parts.size() - 1).end(), first.slotMinutes());
  }

  /** Whether all its slots have one length. */
  public boolean even() {
    return parts.size() == 1;
  }

  public List<Slot> slots() {
    return parts.stream().flatMap(part -> part.slots().stream()).toList();
  }

  /** A plan for the whole, as the player sees it. Each patient's length goes by their own part. */
  public Lineup lineup(SessionPlan plan) {
    if (even()) {
      return places > 1 ? together(plan) : plan.lineup();
    }
    List<Lineup> byPart =
        parts.stream()
            .map(part -> plan.conditions().lineup(part, plan.bookings(), plan.appointments()))
            .toList();
    List<Attendee> attendees = new ArrayList<>();
    for (int place = 0; place < byPart.get(0).attendees().size(); place++) {
      int part = parts.size() - 1;
      while (part > 0 && byPart.get(part).attendees().get(place).time() < 0) {
        part--;
      }
      attendees.add(
          byPart.get(part).attendees().get(place).at(byPart.get(0).attendees().get(place).time()));
    }
    return new Lineup(whole().minutes(), attendees, plan.conditions().rules());
  }

  /**
   * A place in a class lasts as long as it is booked for, unless its type has a length of its own.
   */
  private Lineup together(SessionPlan plan) {
    List<Booking> visits =
        Stream.concat(
                plan.bookings().stream(), plan.appointments().stream().map(FreeTime::asBooking))
            .toList();
    List<Attendee> attendees = new ArrayList<>();
    for (Attendee one : plan.lineup().attendees()) {
      Booking visit = visits.get(attendees.size());
      VisitTerms own = plan.conditions().kinds().get(Objects.toString(visit.appointmentType(), ""));
      attendees.add(
          own != null && own.consultation() != null
              ? one
              : new Attendee(
                  one.time(),
                  one.showProbability(),
                  one.fee(),
                  one.lateness(),
                  new Distribution.Fixed(visit.slot().minutes()),
                  one.inpatient(),
                  one.waitCost()));
    }
    return new Lineup(whole().minutes(), attendees, plan.conditions().rules(), places);
  }
}
