package org.slotwise.rescheduling;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.scenario.Streams;

/** Sessions for the tests of rescheduling. */
final class Sessions {
  static final Terms BASELINE = terms(0.35, 10, 0.231);

  private Sessions() {}

  static Terms terms(double noShow, double idle, double decay) {
    return new Terms(
        noShow, 1, idle, 1.5 * idle, new MovingCost(MovingCost.Curve.EXPONENTIAL, decay, 0));
  }

  static Terms terms(UniformRandomProvider random) {
    return new Terms(
        random.nextDouble(0.05, 0.6),
        random.nextDouble(0.5, 3),
        random.nextDouble(0, 15),
        random.nextDouble(0, 20),
        new MovingCost(
            MovingCost.Curve.values()[random.nextInt(3)],
            random.nextDouble(0.05, 0.6),
            random.nextInt(3)));
  }

  /** Crowded early, so that moves pay, with about one patient in five fixed. */
  static ReschedulingProblem booked(long seed, int slots, int patients) {
    UniformRandomProvider random = Streams.open(seed);
    int[] movable = new int[slots];
    int[] fixed = new int[slots];
    for (int i = 0; i < patients; i++) {
      int[] counts = random.nextInt(5) == 0 ? fixed : movable;
      counts[random.nextInt(1 + i * slots / patients)]++;
    }
    return new ReschedulingProblem(terms(random), Day.list(movable), Day.list(fixed));
  }

  static List<Integer> times(List<Integer> counts) {
    return IntStream.range(0, counts.size())
        .boxed()
        .flatMap(slot -> Collections.nCopies(counts.get(slot), slot).stream())
        .toList();
  }
}
