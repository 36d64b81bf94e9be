package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Counts who is late over the futures, for each group of routes that one remedy would serve.
 *
 * <p>The aim is held against the requests that more sessions could still help. Their targets fall
 * after the calendar can first be changed, and they are not already booked for a later day. Those
 * without a booking whose targets come sooner must at least be seen by the horizon.
 */
final class Lateness {
  /** One group's sums. */
  static final class Sums {
    private long due;
    private long late;
    private long lost;
    private long lostUnseen;
    private long targeted;
    private long breaches;
    private long urgentBreaches;
    private long slots;

    /** By week, the change in the slots that those without a booking tonight still need. */
    private final long[] queue;

    private final long[] overdue;

    /** After each future, {@link #beyond} so far. */
    private final List<Double> history = new ArrayList<>();

    private double beyond(double allowed) {
      return late - allowed * due + lostUnseen - allowed * lost;
    }

    private Sums(int weeks) {
      queue = new long[weeks + 1];
      overdue = new long[weeks + 1];
    }
  }

  final SortedMap<Integer, Sums> groups = new TreeMap<>();

  private final PlayedList played;
  private final Sums[] ofRoute;
  private final boolean withQueues;
  private final int days;
  private final int tonight;
  private final int firstOpen;
  private int futures;

  Lateness(PlayedList played, boolean withQueues) {
    this.played = played;
    this.withQueues = withQueues;
    days = played.horizon.days();
    tonight = played.horizon.tonight();
    firstOpen = played.firstOpenDay();
    ofRoute =
        played.routes.routes.stream()
            .map(
                route ->
                    groups.computeIfAbsent(route.group(), none -> new Sums(played.horizon.weeks())))
            .toArray(Sums[]::new);
  }

  /** Adds the future that has just been played. */
  void add() {
    futures++;
    for (int id = 0; id < played.waiters.size; id++) {
      add(played.waiters.get(id));
    }
    if (withQueues) {
      groups.values().forEach(own -> own.history.add(own.beyond(1 - played.asked.withinTarget())));
    }
  }

  /** The futures' numbers, in the order of how far some groups miss the aim in them. */
  List<Integer> bestFirst(List<Integer> some) {
    double[] missed = new double[futures];
    for (int group : some) {
      List<Double> history = of(group).history;
      Arrays.setAll(missed, n -> missed[n] + history.get(n) - (n == 0 ? 0 : history.get(n - 1)));
    }
    return IntStream.range(0, futures)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> missed[n]))
        .toList();
  }

  private void add(Claimant one) {
    Sums own = ofRoute[one.track.number];
    int held = one.real == null ? -Claimant.NEVER : one.real.heldFor;
    if (withQueues && held < 0) {
      addToQueue(one, own);
    }
    if (one.deadline >= days || one.since == Claimant.NEVER) {
      return;
    }
    int late = one.end > one.deadline ? 1 : 0;
    if (one.deadline >= tonight) {
      own.targeted++;
      own.breaches += late;
      own.urgentBreaches += one.urgent() ? late : 0;
    }
    if (one.deadline >= firstOpen && held <= one.deadline && one.ready <= one.deadline) {
      own.due++;
      own.late += late;
    } else if (one.id < played.waiters.unbooked && one.ready < days) {
      own.lost++;
      own.lostUnseen += one.end == Claimant.NEVER ? 1 : 0;
    }
  }

  private void addToQueue(Claimant one, Sums own) {
    int slots = one.track.slotsARequest;
    int ended = Math.min(days, one.end) / 7;
    own.slots += slots;
    own.queue[Math.min(ended, Math.max(0, Math.max(one.asked, one.ready)) / 7)] += slots;
    own.queue[ended] -= slots;
    own.overdue[Math.min(ended, Math.max(0, one.deadline) / 7)] += slots;
    own.overdue[ended] -= slots;
  }

  private Sums of(int group) {
    return requireNonNull(groups.get(group));
  }

  /** How many more requests are late than the aim allows. It is below zero if the aim is passed. */
  double excess(int group) {
    Sums own = of(group);
    double allowed = 1 - played.asked.withinTarget();
    double late = own.late - allowed * own.due;
    double unseen = own.lostUnseen - allowed * own.lost;
    return (late > 0 || unseen > 0 ? Math.max(0, late) + Math.max(0, unseen) : late) / futures;
  }

  /** The late requests that the aim is held against. */
  double helpable(int group) {
    return (double) (of(group).late + of(group).lostUnseen) / futures;
  }

  double due(int group) {
    return (double) of(group).due / futures;
  }

  double breaches(int group) {
    return (double) of(group).breaches / futures;
  }

  /** All that its requests without a booking need, new ones included. */
  double slots(int group) {
    return (double) of(group).slots / futures;
  }

  /** By week, the most slots that they have needed at any week's end so far. */
  double[] longestQueue(int group) {
    return peaks(of(group).queue);
  }

  /** The most that those past their target need at any week's end. */
  double mostOverdue(int group) {
    return peaks(of(group).overdue)[played.horizon.weeks() - 1];
  }

  private double[] peaks(long[] changes) {
    double[] peaks = new double[changes.length - 1];
    long sum = 0;
    for (int week = 0; week < peaks.length; week++) {
      sum += changes[week];
      peaks[week] =
          Math.max(week > played.asked.leadWeeks() ? peaks[week - 1] : 0, (double) sum / futures);
    }
    return peaks;
  }

  private double mean(ToLongFunction<Sums> sum) {
    return (double) groups.values().stream().mapToLong(sum).sum() / futures;
  }

  ListFuture.Breaches breaches() {
    return new ListFuture.Breaches(
        mean(own -> own.breaches),
        mean(own -> own.urgentBreaches),
        mean(own -> own.targeted),
        1 - mean(own -> own.late) / mean(own -> own.due));
  }
}
