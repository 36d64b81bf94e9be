package org.slotwise.rescheduling;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Require;

/**
 * A booked session. Equal problems have equal answers, so one may serve as a key.
 *
 * @param movable for each slot, the patients who may be postponed
 * @param fixed for each slot, the further patients who may not
 */
public record ReschedulingProblem(Terms terms, List<Integer> movable, List<Integer> fixed)
    implements Serializable {
  public static final int MOST_SLOTS = 96;
  public static final int MOST_PATIENTS = 150;

  public ReschedulingProblem {
    movable = List.copyOf(movable);
    fixed = List.copyOf(fixed);
    Require.between("slots", movable.size(), 1, MOST_SLOTS);
    Require.between("The length of fixed", fixed.size(), movable.size(), movable.size());
    int patients = 0;
    for (int slot = 0; slot < movable.size(); slot++) {
      patients += Require.between("schedule[" + slot + "]", movable.get(slot), 0, MOST_PATIENTS);
      patients += Require.between("fixed[" + slot + "]", fixed.get(slot), 0, MOST_PATIENTS);
    }
    Require.between("patients", patients, 0, MOST_PATIENTS);
  }
}
