package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a mean week's slots to the requests that they suit, as a maximum flow. It is not OR-Tools'
 * own, since the fallback plan reads the outlook too, and must be made without that library.
 */
final class SlotFlow {
  private static final double NOTHING = 1e-9;

  /** Routes that may use the same lanes, each for so many slots at most. */
  private record Askers(List<Integer> lanes, List<Double> most) {}

  private final double[] supply;
  private final List<Askers> askers = new ArrayList<>();
  private final int[] askersOf;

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
    Map<Askers, Integer> numbers = new HashMap<>();
    askersOf = new int[routes.routes.size()];
    for (int r = 0; r < askersOf.length; r++) {
      List<Route.Way> ways = routes.routes.get(r).lanes();
      ToDoubleFunction<Route.Way> most =
          way ->
              way.meters().stream()
                  .mapToDouble(use -> metered[use.meter()] / use.amount() * way.slots())
                  .min()
                  .orElse(Double.POSITIVE_INFINITY);
      // A resource is one limit for all the lanes, so each gets its part of it.
      double all = ways.stream().mapToDouble(way -> supply[way.lane()]).sum();
      Askers own =
          new Askers(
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
      askersOf[r] = numbers.computeIfAbsent(own, unseen -> askers.size());
      if (numbers.size() > askers.size()) {
        askers.add(own);
      }
    }
  }

  double slotsAWeek() {
    return DoubleStream.of(supply).sum();
  }

  /** The slots that are left wanting, where each route needs so many. */
  double unmet(IntToDoubleFunction needed) {
    double[] wanted = new double[askers.size()];
    for (int route = 0; route < askersOf.length; route++) {
      wanted[askersOf[route]] += needed.applyAsDouble(route);
    }
    Given given = new Given();
    double unmet = 0;
    for (int one = 0; one < wanted.length; one++) {
      double more = wanted[one];
      while (wanted[one] > NOTHING && more > NOTHING) {
        more = given.give(one, wanted[one], new BitSet());
        wanted[one] -= more;
      }
      unmet += wanted[one] > NOTHING ? wanted[one] : 0;
    }
    return unmet;
  }

  /** Who has how much of each lane. */
  private final class Given {
    private final double[] left = supply.clone();
    private final List<Map<Integer, Double>> holders =
        Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(left.length).toList();

    /** Finds some of an amount, in a lane that has it left or whose holder can move. */
    double give(int asker, double amount, BitSet visited) {
      Askers own = askers.get(asker);
      for (boolean moving : new boolean[] {false, true}) {
        for (int i = 0; i < own.lanes().size(); i++) {
          int lane = own.lanes().get(i);
          if (visited.get(lane) || (!moving && left[lane] <= NOTHING)) {
            continue;
          }
          double most =
              Math.min(amount, own.most().get(i) - holders.get(lane).getOrDefault(asker, 0.0));
          double found =
              most <= NOTHING
                  ? 0
                  : moving ? vacate(lane, most, visited) : Math.min(most, left[lane]);
          if (found > NOTHING) {
            left[lane] -= moving ? 0 : found;
            holders.get(lane).merge(asker, found, Double::sum);
            return found;
          }
        }
      }
      return 0;
    }

    private double vacate(int lane, double amount, BitSet visited) {
      visited.set(lane);
      for (Map.Entry<Integer, Double> holder : holders.get(lane).entrySet()) {
        double moved =
            holder.getValue() <= NOTHING
                ? 0
                : give(holder.getKey(), Math.min(amount, holder.getValue()), visited);
        if (moved > NOTHING) {
          holder.setValue(holder.getValue() - moved);
          return moved;
        }
      }
      return 0;
    }
  }
}
