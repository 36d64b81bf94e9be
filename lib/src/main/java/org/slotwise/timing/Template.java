package org.slotwise.timing;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.slotwise.clinic.Require;

/** The classic appointment rules, as minutes from the session's start. They serve as baselines. */
public final class Template {
  private Template() {}

  /** One patient at the start of each slot. */
  public static double[] oneASlot(int patients, double slotMinutes) {
    return inSlots(patients, slotMinutes, patient -> patient);
  }

  /** Bailey's rule: two patients in the first slot, then one a slot. */
  public static double[] bailey(int patients, double slotMinutes) {
    return inSlots(patients, slotMinutes, patient -> Math.max(0, patient - 1));
  }

  /** Groups of {@code size}, each called together at the start of as many slots. */
  public static double[] blocks(int patients, double slotMinutes, int size) {
    Require.positive("size", size);
    return inSlots(patients, slotMinutes, patient -> patient - patient % size);
  }

  /**
   * Everyone in the slots that start before minute {@code threshold}, as evenly as can be and from
   * the front. The later slots stay open.
   */
  public static double[] threshold(int patients, double slotMinutes, double threshold) {
    // A slot that starts on the threshold is not before it, however the division rounds.
    double before = Math.ceil(Require.positive("threshold", threshold) / slotMinutes - 1e-9);
    long slots = (long) Math.max(1, Math.min(patients, before));
    return inSlots(patients, slotMinutes, patient -> (int) (patient * slots / patients));
  }

  private static double[] inSlots(int patients, double slotMinutes, IntUnaryOperator slotOf) {
    Require.nonNegative("patients", patients);
    Require.positive("slot", slotMinutes);
    return IntStream.range(0, patients).map(slotOf).mapToDouble(s -> s * slotMinutes).toArray();
  }
}
