package org.slotwise.spacing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How patients are put in order. Under a rule, pinned patients keep their places in the list, and
 * the rule gives way wherever the patients' bounds demand it.
 */
public enum Sequence {
  /** As listed, which the bounds must allow. */
  GIVEN,
  /** Rising no-show probability. */
  LOWER_FIRST,
  /** Falling no-show probability. */
  HIGHER_FIRST,
  /** The most reliable patients at both ends. */
  HIGHER_MIDDLE,
  /** Every order up to 7 patients. Beyond that, a local search from the best of the others. */
  BEST;

  /** Positions in {@code patients}. For {@link #BEST}, the allowed order nearest the given one. */
  int[] order(List<SpacingProblem.Patient> patients) {
    int[] order = IntStream.range(0, patients.size()).toArray();
    if (this == GIVEN) {
      return order;
    }
    if (this != BEST) {
      int[] places = Arrays.stream(order).filter(i -> !patients.get(i).pinned()).toArray();
      Comparator<Integer> rising = Comparator.comparingDouble(i -> patients.get(i).noShow());
      List<Integer> ranked =
          Arrays.stream(places)
              .boxed()
              .sorted(this == HIGHER_FIRST ? rising.reversed() : rising)
              .toList();
      for (int rank = 0; rank < places.length; rank++) {
        int inwards = rank % 2 == 0 ? rank / 2 : places.length - 1 - rank / 2;
        order[places[this == HIGHER_MIDDLE ? inwards : rank]] = ranked.get(rank);
      }
    }
    return allowed(order, patients);
  }

  /** Takes, again and again, the first patient who shuts nobody out. There always is one. */
  private static int[] allowed(int[] wanted, List<SpacingProblem.Patient> patients) {
    List<Integer> left = new ArrayList<>(Arrays.stream(wanted).boxed().toList());
    int[] order = new int[wanted.length];
    for (int position = 0; position < order.length; position++) {
      double deadline =
          left.stream().mapToDouble(i -> patients.get(i).latest()).min().orElseThrow();
      int next = 0;
      while (patients.get(left.get(next)).earliest() > deadline) {
        next++;
      }
      order[position] = left.remove(next);
    }
    return order;
  }
}
