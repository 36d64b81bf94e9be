package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the days on which each of tonight's requests is seen, over the futures. */
final class SeenDays {
  private static final double TAIL = 0.1;
  private static final double NEARLY_ALL = 0.9;
  private static final double LITTLE = 1e-6;

  /** With more of its futures undecided than this, a chance of being late is not given. */
  private static final double MOST_UNDECIDED = 0.05;

  private final PlayedList played;
  private final Waiters waiters;
  private final int days;
  private final int[] ids;

  /** By request and day, with one more day for beyond the horizon. */
  private final char[][] counts;

  /** By request, the futures in which it is known to be late. */
  private final int[] late;

  /** By day, all the requests that ended then. */
  private final long[] ended;

  /** By request, the futures that stopped with it open. */
  private final int[] cutShort;

  /** The days on which each request left the list unseen. */
  private final List<Numbers> left;

  private int futures;
  private int lastDay;

  SeenDays(PlayedList played) {
    this.played = played;
    waiters = played.waiters;
    days = played.horizon.days();
    lastDay = days;
    ids =
        IntStream.range(0, waiters.real)
            .filter(id -> waiters.real(id).waiter.id() != null && !waiters.real(id).waiter.begun())
            .toArray();
    counts = new char[ids.length][days + 1];
    late = new int[ids.length];
    ended = new long[days + 1];
    cutShort = new int[ids.length];
    left = Stream.generate(Numbers::new).limit(ids.length).toList();
  }

  boolean any() {
    return ids.length > 0;
  }

  /**
   * Gives the day until which the remaining futures need be played. The whole ones speak for the
   * days after it.
   */
  int stopEarly() {
    long all = LongStream.of(ended).sum() - ended[days];
    long sum = 0;
    lastDay = -1;
    while (sum < NEARLY_ALL * all) {
      sum += ended[++lastDay];
    }
    return lastDay;
  }

  /** Adds the future that has just been played. */
  void add() {
    futures++;
    for (int n = 0; n < ids.length; n++) {
      Claimant one = waiters.get(ids[n]);
      int end = one.end;
      int day = Math.max(0, Math.min(days, end));
      int deadline = one.deadline;
      late[n] += end > deadline && (deadline <= lastDay || lastDay == days) ? 1 : 0;
      ended[day]++;
      if (day > lastDay) {
        cutShort[n]++;
      } else if (one.seen || end == Claimant.NEVER) {
        counts[n][day]++;
      } else {
        left.get(n).add(day);
      }
    }
  }

  /**
   * How many futures each whole one stands for, among those in which a request is open when the
   * others stop.
   */
  private double weight(int n) {
    long open =
        IntStream.rangeClosed(lastDay + 1, days).map(day -> counts[n][day]).sum()
            + IntStream.range(0, left.get(n).size())
                .filter(at -> left.get(n).get(at) > lastDay)
                .count();
    return open == 0 ? 0 : 1 + (double) cutShort[n] / open;
  }

  List<ListFuture.Dates> dates() {
    return IntStream.range(0, ids.length).mapToObj(this::dates).toList();
  }

  private ListFuture.Dates dates(int n) {
    int id = ids[n];
    String name = requireNonNull(waiters.real(id).waiter.id());
    Route route = waiters.get(id).track.route;
    String type = played.slotType(route);
    int deadline = waiters.get(id).deadline;
    int held = waiters.real(id).heldFor;
    if (held >= days) {
      LocalDate day = played.horizon.date(held);
      return new ListFuture.Dates(
          name,
          type,
          day,
          day,
          day,
          deadline == Claimant.NEVER ? Double.NaN : held > deadline ? 1 : 0,
          null);
    }
    if (waiters.real(id).undatable) {
      return new ListFuture.Dates(
          name,
          type,
          null,
          null,
          null,
          deadline < played.horizon.until(played.horizon.tonight()) ? 1 : Double.NaN,
          ListFuture.Gap.FOLLOWS_ANOTHER);
    }
    double weight = weight(n);
    double[] upTo = new double[days + 1];
    double all = 0;
    for (int day = 0; day <= days; day++) {
      all += day <= lastDay ? counts[n][day] : weight * counts[n][day];
      all += day == lastDay + 1 && weight == 0 ? cutShort[n] : 0;
      upTo[day] = all;
    }
    int likely = firstReaching(upTo, all / 2);
    // Whole days cannot leave out exactly a tenth, so each end leaves out the nearest to it.
    int early = firstReaching(upTo, TAIL * all);
    if (early < likely && upTo[early] - TAIL * all < TAIL * all - before(upTo, early)) {
      early = firstReaching(upTo, upTo[early] + LITTLE);
    }
    int last = firstReaching(upTo, (1 - TAIL) * all);
    if (last > likely && upTo[last] - (1 - TAIL) * all > (1 - TAIL) * all - before(upTo, last)) {
      last = firstReaching(upTo, before(upTo, last));
    }
    double chance = Double.NaN;
    if (deadline < days) {
      chance = late[n] * (deadline <= lastDay ? 1 : weight) / futures;
    } else if (deadline < Claimant.NEVER && all - upTo[days - 1] <= MOST_UNDECIDED * futures) {
      chance = 0;
    }
    return new ListFuture.Dates(
        name,
        type,
        date(likely),
        date(early),
        date(last),
        chance,
        likely < days ? null : gap(id, route));
  }

  private ListFuture.Gap gap(int id, Route route) {
    if (route.home() < 0) {
      return ListFuture.Gap.NO_SESSION_SUITS;
    }
    return waiters.real(id).last < days
        ? ListFuture.Gap.LATEST_DATE_PASSED
        : ListFuture.Gap.BEYOND_FORECAST;
  }

  private int firstReaching(double[] upTo, double count) {
    int day = 0;
    while (day < days && (upTo[day] < count || upTo[day] == 0)) {
      day++;
    }
    return day;
  }

  private static double before(double[] upTo, int day) {
    return day == 0 ? 0 : upTo[day - 1];
  }

  private @Nullable LocalDate date(int day) {
    return day < days ? played.horizon.date(day) : null;
  }
}
