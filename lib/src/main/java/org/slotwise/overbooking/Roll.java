package org.slotwise.overbooking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A problem's patients in flat arrays. Equal patients share a kind, so a search tries only one. */
final class Roll {
  final SlotQueue queue;
  final int slots;
  final int size;
  final double[] show;
  final double[] fee;
  final boolean[] required;
  final int[] kind;
  final int kinds;
  final List<Patient> patients;
  private final boolean[][] allowed;

  Roll(OverbookingProblem problem) {
    queue = problem.queue();
    patients = problem.patients();
    slots = queue.slots();
    size = patients.size();
    show = new double[size];
    fee = new double[size];
    required = new boolean[size];
    kind = new int[size];
    allowed = new boolean[size][];
    Map<Patient, Integer> kindOf = new HashMap<>();
    for (int i = 0; i < size; i++) {
      Patient patient = patients.get(i);
      show[i] = patient.showProbability();
      fee[i] = patient.fee();
      required[i] = patient.required();
      kind[i] = kindOf.computeIfAbsent(patient, unused -> kindOf.size());
      allowed[i] = new boolean[slots];
      for (int slot : patient.slots()) {
        allowed[i][slot] = true;
      }
    }
    kinds = kindOf.size();
  }

  /** Whether the patient may have this slot, or may be left out if it is negative. */
  boolean allows(int patient, int slot) {
    return slot < 0 ? !required[patient] : allowed[patient][slot];
  }

  boolean movable(int patient) {
    return patients.get(patient).slots().size() > (required[patient] ? 1 : 0);
  }

  /** Whether the profit is multimodular in the number booked into each slot. */
  boolean oneType() {
    return size == 0 || (kinds == 1 && !required[0] && patients.get(0).slots().size() == slots);
  }

  /** Makes {@code booked} hold this schedule and nothing else. */
  BookedSlots fill(BookedSlots booked, int[] slotOf) {
    booked.clear();
    for (int patient = 0; patient < size; patient++) {
      if (slotOf[patient] >= 0) {
        booked.add(slotOf[patient], show[patient], fee[patient]);
      }
    }
    return booked;
  }
}
