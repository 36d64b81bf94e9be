package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.model.Freedom;
import org.slotwise.scenario.Streams;

/**
 * What one future assumes. Who asks in it, and each patient's luck, depend only on its seed, so any
 * two calendars meet the same patients there.
 *
 * @param rates for each flow, the requests of a week
 * @param more the share by which the days beyond tonight's plan hold more patients, or fewer
 */
record Future(long seed, double[] rates, double more) {
  /**
   * The share of slots that go to waste although patients wait, as when an offer is declined too
   * late or a long visit finds no adjacent slots. Odd times and second places are refilled less
   * often. It is as uncertain as it is large.
   */
  private static final double WASTE = 0.007;

  private static final double WASTE_IN_ODD_TIMES = 0.015;

  /**
   * A few sessions show only roughly how far a planner overbooks. This is the error, as a share of
   * the slots.
   */
  private static final double CROWDING_ERROR = 0.045;

  /**
   * Each flow's rate, and the capacity, are spread evenly over their uncertainty, so that a few
   * futures cover it.
   */
  static List<Future> draw(ListCase list, long seed, int count) {
    List<Freedom> freedoms = list.members().stream().map(Crowding::freedomOf).toList();
    double waste =
        mean(freedoms, one -> one.overbooks() || one.offGrid() ? WASTE_IN_ODD_TIMES : WASTE);
    double error = waste + mean(freedoms, one -> one.overbooks() ? CROWDING_ERROR : 0);
    List<Arrivals.Flow> flows = list.arrivals().flows();
    UniformRandomProvider random = Streams.open(seed);
    double[] deviates = new double[count];
    Arrays.setAll(deviates, n -> Math.sqrt(2) * Erf.erfInv((2.0 * n + 1) / count - 1));
    double[][] strata = new double[flows.size() + 1][];
    Arrays.setAll(strata, any -> ArraySampler.shuffle(random, deviates.clone()));
    List<Future> futures = new ArrayList<>();
    for (int future = 0; future < count; future++) {
      double[] rates = new double[flows.size()];
      for (int flow = 0; flow < rates.length; flow++) {
        rates[flow] = flows.get(flow).aWeekAt(strata[flow][future]);
      }
      futures.add(
          new Future(
              Streams.derive(seed, future), rates, error * strata[rates.length][future] - waste));
    }
    return futures;
  }

  private static double mean(List<Freedom> freedoms, ToDoubleFunction<Freedom> figure) {
    return freedoms.stream().mapToDouble(figure).average().orElse(0);
  }
}
