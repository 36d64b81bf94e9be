package org.slotwise.planning;

import java.util.List;
import org.slotwise.scenario.Attendee;
import org.slotwise.timing.TimingProblem;
import org.slotwise.timing.Uncertainty;

/**
 * How far each patient of a session may be moved, in minutes from its start. Patients are in order
 * of time, bookings among them, and each may move within the unbroken stretch that suits them.
 */
public final class Leeway {
  private final Engine.Room room;

  public Leeway(SessionPlan plan, int stepMinutes) {
    room = Engines.ONLY.room(plan, stepMinutes);
  }

  /** Whether the models can take the session, and anyone in it can move. */
  public boolean open() {
    return room.open();
  }

  /** The times as they stand. A booking that starts before the session counts from its start. */
  public double[] times() {
    return room.times();
  }

  public List<Attendee> patients() {
    return room.patients();
  }

  public Uncertainty uncertainty() {
    return room.uncertainty();
  }

  /** The timing model of the session, with the first patient as early as may be. */
  public TimingProblem problem() {
    return room.problem();
  }
}
