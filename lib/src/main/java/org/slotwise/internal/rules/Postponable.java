package org.slotwise.internal.rules;

import java.util.function.Predicate;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** Who may be asked on the day to come later. */
public final class Postponable {
  private Postponable() {}

  /** Whether the patient is not urgent, and every later slot of the session suits them. */
  public static boolean is(Appointment appointment, Session session, Predicate<Slot> suits) {
    return !appointment.request().urgent()
        && session.slots().stream()
            .filter(slot -> slot.start().isAfter(appointment.slot().start()))
            .allMatch(suits);
  }
}
