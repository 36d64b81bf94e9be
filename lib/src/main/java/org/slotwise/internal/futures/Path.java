package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells that a route may use, in the order in which it tries them. A step holds a cell and all
 * that booking needs to know of it in one number, since a future looks at millions.
 */
final class Path {
  static final long NONE = -1;

  final long[] steps;

  /** By day, its first step, with one more for the end. */
  final int[] firstOn;

  /** By way, what a visit takes of the meters: a meter, its amount, and so on. */
  final int[][] meters;

  private final List<Route.Way> ways;
  private final Lanes lanes;
  private final int[] shapes;
  private final int[][] waysOfMember;

  Path(List<Route.Way> ways, Lanes lanes, int[] shapes, Vacancies vacancies) {
    this.ways = ways;
    this.lanes = lanes;
    this.shapes = shapes;
    meters = ways.stream().map(way -> flat(way.meters())).toArray(int[][]::new);
    waysOfMember = new int[lanes.ofMember.length][0];
    int[] groupStart = new int[ways.size()];
    int[] groupSize = new int[ways.size()];
    for (int way = 0; way < ways.size(); way++) {
      int member = lanes.lane(ways.get(way).lane()).member();
      waysOfMember[member] =
          IntStream.concat(IntStream.of(waysOfMember[member]), IntStream.of(way)).toArray();
      groupStart[way] =
          way > 0 && alike(ways.get(way - 1), ways.get(way)) ? groupStart[way - 1] : way;
      groupSize[groupStart[way]]++;
    }
    firstOn = new int[lanes.days + 1];
    long[] found = new long[lanes.days * ways.size()];
    int size = 0;
    for (int day = 0; day < lanes.days; day++) {
      for (int n = 0; n < ways.size(); n++) {
        // Equal lanes take turns to be first, so that no one practitioner gets all of a pool's
        // work.
        int way = groupStart[n] + (n + day) % groupSize[groupStart[n]];
        int cell = lanes.cell(day, ways.get(way).lane());
        long step = vacancies.free[cell] > 0 || lanes.places[cell] > 0 ? step(way, day) : NONE;
        found[size] = step;
        size += step == NONE ? 0 : 1;
      }
      firstOn[day + 1] = size;
    }
    steps = Arrays.copyOf(found, size);
  }

  static int[] flat(List<Meters.Use> uses) {
    return uses.stream().flatMapToInt(use -> IntStream.of(use.meter(), use.amount())).toArray();
  }

  private boolean alike(Route.Way one, Route.Way other) {
    return one.match() == other.match()
        && one.always().isEmpty() == other.always().isEmpty()
        && lanes.lane(one.lane()).held() == lanes.lane(other.lane()).held();
  }

  int[] waysOf(int member) {
    return waysOfMember[member];
  }

  /** {@link #NONE} if the way is shut on that day. */
  long step(int number, int day) {
    Route.Way way = ways.get(number);
    int cell = lanes.cell(day, way.lane());
    boolean always = way.always().get(shapes[cell]);
    return always || way.onceReleased().get(shapes[cell])
        ? (long) number << 47
            | (long) way.slots() << 36
            | (always ? 0L : 1L) << 35
            | (long) day << 25
            | cell
        : NONE;
  }

  static int cell(long step) {
    return (int) step & (1 << 25) - 1;
  }

  static int day(long step) {
    return (int) (step >> 25) & (1 << 10) - 1;
  }

  static boolean onlyOnceReleased(long step) {
    return (step >> 35 & 1) == 1;
  }

  static int slots(long step) {
    return (int) (step >> 36) & (1 << 11) - 1;
  }

  static int way(long step) {
    return (int) (step >> 47);
  }
}
