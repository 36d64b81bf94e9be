package org.slotwise.internal.model;

import java.util.OptionalInt;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Planner;

/**
 * What a planner may do to a calendar. The stages and the checker go by this, never by its name.
 *
 * @param offGrid whether appointments may start between slots
 * @param lateStarts whether one may start less than a slot before the session's end
 * @param fills whether it leaves no slot empty that somebody could take
 * @param mostPatients in a session; empty for any number
 * @param overbooks whether it decides for itself how far to overbook, and so is guarded
 */
public record Freedom(
    Freedom.Sharing sharing,
    boolean offGrid,
    boolean lateStarts,
    Freedom.Choice choice,
    boolean fills,
    OptionalInt mostPatients,
    boolean overbooks) {
  /** In a class no planner has a say: its places go to the queue. */
  public static final Freedom IN_A_CLASS = onGrid(Sharing.NONE, Choice.LONGEST_WAIT, true);

  /** Whether patients may be given the same time. */
  public enum Sharing {
    NONE,
    /** Two in a slot that the clinic made overbookable, within its cap. */
    CAPPED,
    ANY
  }

  /** How it chooses among routine requests. */
  public enum Choice {
    LONGEST_WAIT,
    /** By value, within the first-visit quota and the priority floor. */
    SHORTLIST,
    /** It passes over longer waits by design. */
    OWN_POLICY
  }

  /** A planner that says what it may do. Any other is left to settle claims as it sees fit. */
  public interface Declared extends Planner {
    Freedom freedom(BookingRules rules);
  }

  /** For a planner that keeps to the starts of slots, and takes any number in a session. */
  public static Freedom onGrid(Sharing sharing, Choice choice, boolean fills) {
    return new Freedom(sharing, false, false, choice, fills, OptionalInt.empty(), false);
  }

  /** Whether it keeps the first-visit quota and the priority floor. */
  public boolean keepsFloors() {
    return choice == Choice.SHORTLIST;
  }

  /** Whether the planner could have chosen this start. */
  public boolean permits(Opening opening) {
    return offGrid ? lateStarts || opening.insideSession() : opening.onGrid();
  }
}
