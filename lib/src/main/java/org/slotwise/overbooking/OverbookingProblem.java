package org.slotwise.overbooking;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Require;

/** A session and the patients from whom to fill it. */
public record OverbookingProblem(SlotQueue queue, List<Patient> patients) implements Serializable {
  public static final int MOST_PATIENTS = 500;

  public OverbookingProblem {
    patients = List.copyOf(patients);
    Require.between("The number of patients", patients.size(), 0, MOST_PATIENTS);
    for (int i = 0; i < patients.size(); i++) {
      List<Integer> slots = patients.get(i).slots();
      if (!slots.isEmpty()) {
        Require.between(
            "patients[" + i + "].slots", slots.get(slots.size() - 1), 0, queue.slots() - 1);
      }
    }
  }
}
