package org.slotwise.planning;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.scenario.Lineup;

/**
 * One session and everyone in it.
 *
 * @param appointments in order of time
 */
public record SessionPlan(
    Session session, List<Booking> bookings, List<Appointment> appointments, Conditions conditions)
    implements Serializable {
  public SessionPlan {
    bookings = List.copyOf(bookings);
    appointments = appointments.stream().sorted(Appointment.BY_TIME).toList();
  }

  /** The part of a plan that falls in a session. */
  public static SessionPlan of(Caseload caseload, Session session, List<Appointment> all) {
    return new SessionPlan(
        session,
        caseload.bookingsIn(session),
        all.stream().filter(a -> session.contains(a.slot().start())).toList(),
        caseload.conditions());
  }

  public SessionPlan with(List<Appointment> others) {
    return new SessionPlan(session, bookings, others, conditions);
  }

  /** The bookings, and then the appointments. */
  public Lineup lineup() {
    return conditions.lineup(session, bookings, appointments);
  }
}
