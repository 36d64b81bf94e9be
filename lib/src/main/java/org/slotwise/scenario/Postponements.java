package org.slotwise.scenario;

import java.util.List;
import org.slotwise.clinic.Require;

/** Rules that the desk looks up at the start of each slot, to ask patients to come later. */
@FunctionalInterface
public interface Postponements {
  /**
   * One patient's new slot.
   *
   * @param place in the lineup
   * @param cost of the inconvenience, paid if the patient shows
   */
  record Postponement(int place, int slot, double cost) {
    public Postponement {
      Require.nonNegative("cost", cost);
    }
  }

  /**
   * Whom to postpone as a slot starts.
   *
   * @param queue those who have arrived and not yet left, emergencies included
   * @param slotOf the slot that each place in the lineup holds now. It must not be changed or kept
   */
  List<Postponement> at(int slot, int queue, int[] slotOf);
}
