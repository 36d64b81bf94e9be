package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shares stocks among those who may draw on them, as a maximum flow by Dinic's method. It is not
 * OR-Tools' own, since the fallback plan reads the outlook too, and must be made without that
 * library.
 */
final class Transport {
  private static final double NOTHING = 1e-9;

  /** The stocks that one taker may draw on, each for so much at most. */
  record Taker(List<Integer> stocks, List<Double> most) {}

  /** The nodes are the takers and then the stocks. Arc 2n goes to a stock, and 2n + 1 back. */
  private final int[][] arcsFrom;

  private final int[] to;
  private final double[] limits;
  private final double[] supply;
  private final int takers;

  Transport(List<Taker> all, double[] supply) {
    this.supply = supply;
    takers = all.size();
    to = new int[2 * all.stream().mapToInt(one -> one.stocks().size()).sum()];
    limits = new double[to.length];
    IntStream.Builder[] from =
        Stream.generate(IntStream::builder)
            .limit(takers + supply.length)
            .toArray(IntStream.Builder[]::new);
    int arc = 0;
    for (int taker = 0; taker < takers; taker++) {
      for (int n = 0; n < all.get(taker).stocks().size(); n++, arc += 2) {
        to[arc] = takers + all.get(taker).stocks().get(n);
        to[arc + 1] = taker;
        limits[arc] = all.get(taker).most().get(n);
        from[taker].add(arc);
        from[to[arc]].add(arc + 1);
      }
    }
    arcsFrom = Stream.of(from).map(own -> own.build().toArray()).toArray(int[][]::new);
  }

  /** What is left wanting at best, where each taker wants so much. */
  double unmet(double[] wanted) {
    Flow flow = new Flow(wanted);
    while (flow.findLevels()) {
      for (int taker = 0; taker < takers; taker++) {
        flow.left[taker] -= flow.left[taker] > NOTHING ? flow.send(taker, flow.left[taker]) : 0;
      }
    }
    return Arrays.stream(flow.left, 0, takers).filter(amount -> amount > NOTHING).sum();
  }

  private final class Flow {
    /** By node, what a taker still wants, or a stock still has. */
    private final double[] left;

    private final double[] room = limits.clone();
    private final int[] level = new int[arcsFrom.length];
    private final int[] tried = new int[arcsFrom.length];

    Flow(double[] wanted) {
      left = DoubleStream.concat(DoubleStream.of(wanted), DoubleStream.of(supply)).toArray();
    }

    /** Numbers the nodes by their steps from a want, and says whether any stock left is reached. */
    boolean findLevels() {
      Arrays.fill(level, 0);
      Arrays.fill(tried, 0);
      Numbers reached = new Numbers();
      for (int taker = 0; taker < takers; taker++) {
        if (left[taker] > NOTHING) {
          level[taker] = 1;
          reached.add(taker);
        }
      }
      boolean any = false;
      for (int n = 0; n < reached.size(); n++) {
        int node = reached.get(n);
        any |= node >= takers && left[node] > NOTHING;
        for (int arc : arcsFrom[node]) {
          if (room[arc] > NOTHING && level[to[arc]] == 0) {
            level[to[arc]] = level[node] + 1;
            reached.add(to[arc]);
          }
        }
      }
      return any;
    }

    /** Gives how much of the amount was found, going only from one level to the next. */
    double send(int node, double amount) {
      double sent = node >= takers ? Math.min(amount, left[node]) : 0;
      left[node] -= sent;
      while (amount - sent > NOTHING && tried[node] < arcsFrom[node].length) {
        int arc = arcsFrom[node][tried[node]];
        if (room[arc] > NOTHING && level[to[arc]] == level[node] + 1) {
          double found = send(to[arc], Math.min(amount - sent, room[arc]));
          room[arc] -= found;
          room[arc ^ 1] += found;
          sent += found;
        }
        tried[node] += amount - sent > NOTHING ? 1 : 0;
      }
      return sent;
    }
  }
}
