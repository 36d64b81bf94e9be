package org.slotwise.internal.model;

import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.planning.Caseload;

/**
 * One visit of a demand, at a time.
 *
 * @param visit its place among the demand's visits, from 0
 * @param held the time kept for it, which off the grid may differ from the opening's length
 * @param start of that time in epoch seconds, which the limits compare again and again
 */
public record Placement(
    Demand demand, int visit, int member, Opening opening, Slot held, long start) {
  public Placement(Demand demand, int visit, int member, Opening opening, Slot held) {
    this(demand, visit, member, opening, held, held.start().toEpochSecond());
  }

  /** One member's session, as a key. */
  public record SessionKey(int member, long start) {
    public static SessionKey of(int member, Session session) {
      return new SessionKey(member, session.start().toEpochSecond());
    }
  }

  /** A first visit that holds the whole opening. */
  public static Placement of(Demand demand, int member, Opening opening) {
    return new Placement(demand, 0, member, opening, opening.slot());
  }

  public Request request() {
    return demand.request();
  }

  /** The time for which it takes a resource or a place in a class: never less than its slots. */
  public Slot span() {
    return held.minutes() > opening.slot().minutes() ? held : opening.slot();
  }

  /** Whether the times that are held for both overlap. */
  public boolean overlaps(Placement other) {
    return other.start - start < 60L * held.minutes()
        && start - other.start < 60L * other.held.minutes();
  }

  /** Whether their spans do. */
  public boolean meets(Placement other) {
    return other.start - start < 60L * span().minutes()
        && start - other.start < 60L * other.span().minutes();
  }

  public SessionKey session() {
    return SessionKey.of(member, opening.session());
  }

  /** Whether both are times for the same visit, so that one would replace the other. */
  public boolean sameVisit(Placement other) {
    return demand == other.demand && visit == other.visit;
  }

  public Appointment appointment(Caseload caseload, boolean overbooked) {
    return new Appointment(
        request(), held, caseload.probabilities().of(request(), held.start()), overbooked);
  }
}
