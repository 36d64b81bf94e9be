package org.slotwise.rescheduling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One postponement.
 *
 * @param patient movable patients are numbered from 0 in the order of their slots, which no update
 *     changes
 */
public record Move(int patient, int from, int to) implements Serializable {

  public Move {
    if (patient < 0 || from < 0 || to <= from) {
      throw new IllegalArgumentException("A move goes to a later slot.");
    }
  }

  /** Each movable patient's slot, or -1 for those before the ones that {@code toCome} counts. */
  static List<Integer> slotOf(int patients, int[] toCome) {
    List<Integer> slots =
        new ArrayList<>(Collections.nCopies(patients - Day.after(-1, toCome), -1));
    for (int slot = 0; slot < toCome.length; slot++) {
      slots.addAll(Collections.nCopies(toCome[slot], slot));
    }
    return slots;
  }

  static List<Move> between(int patients, int[] before, int[] after) {
    List<Integer> from = slotOf(patients, before);
    List<Integer> to = slotOf(patients, after);
    return IntStream.range(0, patients)
        .filter(patient -> !from.get(patient).equals(to.get(patient)))
        .mapToObj(patient -> new Move(patient, from.get(patient), to.get(patient)))
        .toList();
  }
}
