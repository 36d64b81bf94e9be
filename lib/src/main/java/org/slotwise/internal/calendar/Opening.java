package org.slotwise.internal.calendar;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** A time that a request might be given: one slot's length, somewhere in a session. */
public record Opening(Session session, Slot slot) {
  public static Opening at(Session session, ZonedDateTime start) {
    return new Opening(session, new Slot(start, session.slotMinutes()));
  }

  public static Opening at(Session session, long minute) {
    return at(session, session.start().plusMinutes(minute));
  }

  public LocalDate date() {
    return slot.date();
  }

  /** The end of the week in which its session starts. */
  public LocalDate sunday() {
    return Weeks.sundayOf(session);
  }

  public boolean onGrid() {
    return session.minutesTo(slot.start()) % session.slotMinutes() == 0 && insideSession();
  }

  public boolean insideSession() {
    return session.contains(slot.start()) && !slot.end().isAfter(session.end());
  }

  /** Whether no whole slot follows, so that any delay becomes overtime. */
  public boolean last() {
    return slot.end().plusMinutes(session.slotMinutes()).isAfter(session.end());
  }
}
