package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the days on which each of tonight's requests is seen, over the futures. */
final class SeenDays {
  private static final double TAIL = 0.1;

  /** With more of its futures undecided than this, a chance of being late is not given. */
  private static final double MOST_UNDECIDED = 0.05;

  private final PlayedList played;
  private final Waiters waiters;
  private final int days;
  private final int[] ids;

  /** By request and day, with one more day for beyond the horizon. */
  private final char[][] counts;

  private final int[] late;
  private int futures;

  SeenDays(PlayedList played) {
    this.played = played;
    waiters = played.waiters;
    days = played.horizon.days();
    ids =
        IntStream.range(0, waiters.real.size())
            .filter(id -> waiters.real.get(id).id() != null && !waiters.real.get(id).begun())
            .toArray();
    counts = new char[ids.length][days + 1];
    late = new int[ids.length];
  }

  /** Adds the future that has just been played. */
  void add() {
    futures++;
    for (int n = 0; n < ids.length; n++) {
      int end = waiters.end[ids[n]];
      if (waiters.seen[ids[n]] || end == Waiters.NEVER) {
        counts[n][Math.max(0, Math.min(days, end))]++;
      }
      late[n] += end > waiters.deadline[ids[n]] ? 1 : 0;
    }
  }

  List<ListFuture.Dates> dates() {
    return IntStream.range(0, ids.length).mapToObj(this::dates).toList();
  }

  private ListFuture.Dates dates(int n) {
    int id = ids[n];
    String name = requireNonNull(waiters.real.get(id).id());
    Route route = played.routes.routes.get(waiters.route[id]);
    String type = played.slotType(route);
    int deadline = waiters.deadline[id];
    int held = waiters.heldFor[id];
    if (held >= days) {
      LocalDate day = played.horizon.date(held);
      return new ListFuture.Dates(
          name,
          type,
          day,
          day,
          day,
          deadline == Waiters.NEVER ? Double.NaN : held > deadline ? 1 : 0,
          null);
    }
    if (waiters.undatable(id)) {
      return new ListFuture.Dates(
          name,
          type,
          null,
          null,
          null,
          late[n] == futures && deadline < days ? 1 : Double.NaN,
          ListFuture.Gap.FOLLOWS_ANOTHER);
    }
    int[] upTo = new int[days + 1];
    for (int day = 0; day <= days; day++) {
      upTo[day] = (day == 0 ? 0 : upTo[day - 1]) + counts[n][day];
    }
    int all = upTo[days];
    int likely = firstAbove(upTo, (all - 1) / 2.0);
    // Whole days cannot leave out exactly a tenth, so each end leaves out the nearest to it.
    int early = firstAbove(upTo, TAIL * all);
    early =
        early < likely && upTo[early] - TAIL * all < counts[n][early] / 2.0
            ? firstAbove(upTo, upTo[early])
            : early;
    int last = firstAbove(upTo, (1 - TAIL) * all - 1e-9);
    last =
        last > likely && upTo[last] - (1 - TAIL) * all > counts[n][last] / 2.0
            ? firstAbove(upTo, upTo[last - 1] - 0.5)
            : last;
    double chance = Double.NaN;
    if (deadline < days) {
      chance = (double) late[n] / futures;
    } else if (deadline < Waiters.NEVER && counts[n][days] <= MOST_UNDECIDED * futures) {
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
    return waiters.last[id] < days
        ? ListFuture.Gap.LATEST_DATE_PASSED
        : ListFuture.Gap.BEYOND_FORECAST;
  }

  private int firstAbove(int[] upTo, double count) {
    int day = 0;
    while (day < days && (upTo[day] <= count || upTo[day] == 0)) {
      day++;
    }
    return day;
  }

  private @Nullable LocalDate date(int day) {
    return day < days ? played.horizon.date(day) : null;
  }
}
