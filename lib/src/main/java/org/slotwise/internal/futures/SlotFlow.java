package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives a mean week's slots to the requests that they suit. */
final class SlotFlow {
  private static final double NOTHING = 1e-9;

  private final double[] supply;
  private final Transport transport;

  /** Routes that may use the same lanes alike are one taker. */
  private final List<Transport.Taker> takers = new ArrayList<>();

  private final int[] takerOf;

  SlotFlow(Lanes lanes, Routes routes, int from, int until) {
    double weeks = (until - from) / 7.0;
    supply =
        IntStream.range(0, lanes.count)
            .mapToDouble(lane -> lanes.places(lane, from, until) / weeks)
            .toArray();
    Meters meters = routes.meters;
    double[] metered = new double[meters.count];
    Arrays.setAll(
        metered,
        m ->
            IntStream.range(from, until)
                    .mapToDouble(day -> meters.amounts[day * meters.count + m])
                    .sum()
                / weeks);
    Map<Transport.Taker, Integer> numbers = new HashMap<>();
    takerOf = new int[routes.routes.size()];
    for (int r = 0; r < takerOf.length; r++) {
      List<Route.Way> ways = routes.routes.get(r).lanes();
      ToDoubleFunction<Route.Way> most =
          way ->
              way.meters().stream()
                  .mapToDouble(use -> metered[use.meter()] / use.amount() * way.slots())
                  .min()
                  .orElse(Double.POSITIVE_INFINITY);
      // A resource is one limit for all the lanes, so each gets its part of it.
      double all = ways.stream().mapToDouble(way -> supply[way.lane()]).sum();
      Transport.Taker own =
          new Transport.Taker(
              ways.stream().map(Route.Way::lane).toList(),
              ways.stream()
                  .map(
                      way ->
                          most.applyAsDouble(way)
                              * (way.meters().stream()
                                      .anyMatch(use -> meters.resource(use.meter()).isPresent())
                                  ? supply[way.lane()] / Math.max(NOTHING, all)
                                  : 1))
                  .toList());
      takerOf[r] = numbers.computeIfAbsent(own, unseen -> takers.size());
      if (numbers.size() > takers.size()) {
        takers.add(own);
      }
    }
    transport = new Transport(takers, supply);
  }

  double slotsAWeek() {
    return DoubleStream.of(supply).sum();
  }

  /** The slots that are left wanting, where each route needs so many. */
  double unmet(IntToDoubleFunction needed) {
    double[] wanted = new double[takers.size()];
    for (int route = 0; route < takerOf.length; route++) {
      wanted[takerOf[route]] += needed.applyAsDouble(route);
    }
    return transport.unmet(wanted);
  }
}
