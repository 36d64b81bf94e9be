package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts each kind of slot's weeks, in every future. */
final class WeeklyCounts {
  /** A week's mean wait is not given if more of its requests than this outlast the horizon. */
  private static final double MOST_UNSEEN = 0.02;

  private enum Count {
    ASKED,
    ASKED_SLOTS,
    WAITING,
    PAST_TARGET,
    SEEN,
    BREACHES,
    NEW_SEEN,
    NEW_UNSEEN,
    NEW_DAYS_WAITED
  }

  private static final int COUNTS = Count.values().length;

  private final PlayedList played;
  private final int weeks;
  private final List<String> types;
  private final int[] typeOfRoute;

  /** For each future, by type, week and count. A stock is kept as its change in each week. */
  private final List<int[]> counts = new ArrayList<>();

  /** For each future, by lane and week. */
  private final List<int[]> empty = new ArrayList<>();

  WeeklyCounts(PlayedList played) {
    this.played = played;
    weeks = played.horizon.weeks();
    types =
        Stream.concat(
                played.lanes.lanes.stream().map(Lane::slotType),
                played.routes.routes.stream().map(played::slotType))
            .distinct()
            .sorted()
            .toList();
    typeOfRoute =
        played.routes.routes.stream()
            .mapToInt(route -> types.indexOf(played.slotType(route)))
            .toArray();
  }

  private int at(int type, int week, Count count) {
    return (type * (weeks + 1) + week) * COUNTS + count.ordinal();
  }

  /** A day beyond the horizon is in a week of its own. */
  private int week(int day) {
    return Math.min(weeks, Math.max(0, day) / 7);
  }

  /** Adds the future that has just been played. */
  void add() {
    int[] own = new int[at(types.size(), 0, Count.ASKED)];
    int tonight = played.horizon.tonight();
    for (int id = 0; id < played.waiters.size; id++) {
      count(played.waiters.get(id), tonight, own);
    }
    for (int type = 0; type < types.size(); type++) {
      for (int week = 1; week < weeks; week++) {
        own[at(type, week, Count.WAITING)] += own[at(type, week - 1, Count.WAITING)];
        own[at(type, week, Count.PAST_TARGET)] += own[at(type, week - 1, Count.PAST_TARGET)];
      }
    }
    counts.add(own);
    int lanes = played.lanes.count;
    int[] left = new int[lanes * weeks];
    for (int day = 0; day < 7 * weeks; day++) {
      for (int lane = 0; lane < lanes; lane++) {
        left[lane * weeks + day / 7] += played.book.free[day * lanes + lane];
      }
    }
    empty.add(left);
  }

  private void count(Claimant one, int tonight, int[] own) {
    if (one.since == Claimant.NEVER) {
      return;
    }
    int type = typeOfRoute[one.track.number];
    int ended = week(one.end);
    own[at(type, Math.min(ended, week(one.since)), Count.WAITING)]++;
    own[at(type, ended, Count.WAITING)]--;
    own[at(type, ended, Count.SEEN)] += one.seen ? 1 : 0;
    if (one.end > one.deadline) {
      int due = week(Math.max(one.deadline, one.asked));
      own[at(type, due, Count.PAST_TARGET)]++;
      own[at(type, ended, Count.PAST_TARGET)]--;
      own[at(type, due, Count.BREACHES)] += one.deadline >= tonight ? 1 : 0;
    }
    if (one.real == null) {
      int asked = one.asked / 7;
      own[at(type, asked, Count.ASKED)]++;
      own[at(type, asked, Count.ASKED_SLOTS)] += one.track.slotsARequest;
      if (one.seen) {
        own[at(type, asked, Count.NEW_SEEN)]++;
        own[at(type, asked, Count.NEW_DAYS_WAITED)] += one.end - one.asked;
      } else if (one.end == Claimant.NEVER) {
        own[at(type, asked, Count.NEW_UNSEEN)]++;
      }
    }
  }

  /** The slots of a lane that stay empty in a week in all but a share of the futures. */
  int emptyAtLeast(int lane, int week, double share) {
    return empty.stream()
        .mapToInt(own -> own[lane * weeks + week])
        .sorted()
        .skip((long) (share * empty.size()))
        .findFirst()
        .orElse(0);
  }

  private static double mean(List<int[]> futures, int at) {
    long sum = 0;
    for (int[] own : futures) {
      sum += own[at];
    }
    return (double) sum / futures.size();
  }

  private ListFuture.Band band(ToDoubleFunction<int[]> figure) {
    double[] values = new double[counts.size()];
    int size = 0;
    double sum = 0;
    for (int[] own : counts) {
      double value = figure.applyAsDouble(own);
      if (!Double.isNaN(value)) {
        values[size++] = value;
        sum += value;
      }
    }
    Arrays.sort(values, 0, size);
    return size == 0
        ? new ListFuture.Band(Double.NaN, Double.NaN, Double.NaN)
        : new ListFuture.Band(sum / size, values[size / 10], values[size - 1 - size / 10]);
  }

  private ListFuture.Band band(int at) {
    return band(own -> own[at]);
  }

  private ListFuture.Stock stock(int type, int week) {
    return new ListFuture.Stock(
        band(at(type, week, Count.WAITING)), band(at(type, week, Count.PAST_TARGET)));
  }

  List<ListFuture.Week> weeks(WeeklyCounts withPlan) {
    List<ListFuture.Week> rows = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      String name = types.get(type);
      int[] lanes =
          IntStream.range(0, played.lanes.count)
              .filter(lane -> played.lanes.lane(lane).slotType().equals(name))
              .toArray();
      for (int week = 0; week < weeks; week++) {
        double slots = 0;
        double unused = 0;
        for (int lane : lanes) {
          slots += played.lanes.places(lane, 7 * week, 7 * week + 7);
          unused += mean(empty, lane * weeks + week);
        }
        ListFuture.Band asked = band(at(type, week, Count.ASKED));
        int seen = at(type, week, Count.NEW_SEEN);
        int waited = at(type, week, Count.NEW_DAYS_WAITED);
        boolean told = mean(counts, at(type, week, Count.NEW_UNSEEN)) <= MOST_UNSEEN * asked.mean();
        ListFuture.Stock stock = stock(type, week);
        rows.add(
            new ListFuture.Week(
                name,
                played.horizon.date(7 * week),
                asked,
                mean(counts, at(type, week, Count.ASKED_SLOTS)),
                slots,
                mean(counts, at(type, week, Count.SEEN)),
                unused,
                mean(counts, at(type, week, Count.BREACHES)),
                band(own -> told ? (double) own[waited] / own[seen] : Double.NaN),
                stock,
                withPlan == this ? stock : withPlan.stock(type, week)));
      }
    }
    return rows;
  }
}
