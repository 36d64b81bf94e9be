package org.slotwise.internal.futures;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.internal.claims.Claim;

/**
 * What a night's planner does, in days: the pressing claims, and then each week's first-visit quota
 * and longest waits. It is greedy, and moves at most one patient aside for another.
 */
final class NightsPlan {
  /** Tonight's, some of them more than once. */
  final Numbers placed = new Numbers();

  /** By request, its first visit. */
  long[] steps = {};

  /** By course, its last visit, which is below zero if that is beyond the horizon. */
  long[] lastSteps = {};

  /** By request, where it last joined {@link #placed}. */
  private int[] placedAt = {};

  private final Waiters waiters;
  private final Queues queues;
  private final Daybook book;

  /** Sets of routes: those of first visits, and those that some free slot suits in this round. */
  private final long[] firstVisits;

  private final long[] hopeful;
  private final Heads heads;

  private final Numbers passedOver = new Numbers();
  private final Numbers late = new Numbers();

  /** Who was put in each cell tonight, as chains through {@link #placed}. */
  private final int[] lastIn;

  private final Numbers before = new Numbers();
  private final Numbers cells = new Numbers();
  private int first;
  private int last;
  private int room;

  NightsPlan(Waiters waiters, Queues queues, Daybook book, Routes routes) {
    this.waiters = waiters;
    this.queues = queues;
    this.book = book;
    firstVisits = new long[routes.words];
    for (int route = 0; route < routes.visits.length; route++) {
      firstVisits[route / Long.SIZE] |= routes.firstVisit[route] ? 1L << route : 0;
    }
    hopeful = new long[routes.words];
    heads = new Heads(routes.visits.length);
    lastIn = new int[book.free.length];
    Arrays.fill(lastIn, -1);
  }

  /** Fills the days from one to another. */
  void make(int from, int until) {
    if (steps.length < waiters.size) {
      steps = Arrays.copyOf(steps, waiters.route.length);
      lastSteps = Arrays.copyOf(lastSteps, steps.length);
      placedAt = Arrays.copyOf(placedAt, steps.length);
    }
    for (int n = 0; n < cells.size(); n++) {
      lastIn[cells.get(n)] = -1;
    }
    placed.clear();
    before.clear();
    cells.clear();
    if (any(queues.anyPressing) && begin(queues.anyPressing, from, until)) {
      serve(true, -1);
    }
    int day = from;
    while (day <= until && any(queues.anyRoutine)) {
      int week = day / 7;
      int sunday = Math.min(until, 7 * week + 6);
      if (begin(queues.anyRoutine, day, sunday)) {
        if (book.quota[week] > 0) {
          serve(false, week);
        }
        if (room > 0) {
          serve(false, -1);
        }
      }
      day = sunday + 1;
    }
  }

  private static boolean any(long[] routes) {
    for (long word : routes) {
      if (word != 0) {
        return true;
      }
    }
    return false;
  }

  private boolean begin(long[] waiting, int from, int until) {
    first = from;
    last = until;
    room = book.roomFor(waiting, from, until, hopeful);
    book.beginRound();
    return room > 0;
  }

  /**
   * Serves the lines, strongest first, until the days are full. Given a week, it serves first
   * visits until their quota is met.
   */
  private void serve(boolean pressing, int quotaWeek) {
    heads.clear();
    for (int word = 0; word < hopeful.length; word++) {
      for (long left = hopeful[word] & (quotaWeek < 0 ? -1 : firstVisits[word]);
          left != 0;
          left &= left - 1) {
        long key = queues.first(word * Long.SIZE + Long.numberOfTrailingZeros(left), pressing);
        if (key != Queues.NOBODY) {
          heads.add(key);
        }
      }
    }
    heads.order();
    int tier = 0;
    while (room > 0 && !heads.isEmpty() && (quotaWeek < 0 || book.quota[quotaWeek] > 0)) {
      if (Queues.tier(heads.top()) != tier) {
        tier = Queues.tier(heads.top());
        bringForward();
      }
      int id = Queues.id(heads.top());
      boolean booked = place(id, pressing);
      long next = Queues.NOBODY;
      if (booked || !book.typical(id, first)) {
        queues.leave(id, pressing);
        if (!booked && (!waiters.isReal(id) || waiters.last[id] >= first)) {
          passedOver.add(id);
        }
        next = queues.first(waiters.route[id], pressing);
      }
      if (next == Queues.NOBODY) {
        heads.dropTop();
      } else {
        heads.replaceTop(next);
      }
    }
    bringForward();
    for (int n = 0; n < passedOver.size(); n++) {
      queues.join(passedOver.get(n));
    }
    passedOver.clear();
  }

  /** One who is late in any case gives way, for now, to those who can still be seen in time. */
  private boolean place(int id, boolean pressing) {
    long step = book.earliest(id, first, last);
    boolean course = book.visitsOf(id) > 1;
    if (step == Path.NONE) {
      return !course && placed.size() > 0 && moveAsideFor(id);
    }
    if (pressing && !course && Path.day(step) > waiters.claim[id] && book.typical(id, first)) {
      steps[id] = book.latest(id);
      count(id, steps[id], 1);
      late.add(id);
      return true;
    }
    take(id, step);
    for (int visit = book.visitsOf(id); visit > 1 && step >= 0; visit--) {
      step = book.nextVisit(id, step);
      if (step >= 0) {
        count(id, step, 1);
      }
      lastSteps[id] = step;
    }
    return true;
  }

  private void bringForward() {
    if (late.size() == 0) {
      return;
    }
    for (int n = 0; n < late.size(); n++) {
      count(late.get(n), steps[late.get(n)], -1);
    }
    book.beginRound();
    for (int n = 0; n < late.size(); n++) {
      if (!place(late.get(n), false)) {
        passedOver.add(late.get(n));
      }
    }
    late.clear();
  }

  private void count(int id, long step, int sign) {
    book.enter(id, step, sign);
    room -= Path.day(step) >= first && Path.day(step) <= last ? sign * Path.slots(step) : 0;
  }

  private void take(int id, long step) {
    count(id, step, 1);
    steps[id] = step;
    before.add(lastIn[Path.cell(step)]);
    lastIn[Path.cell(step)] = placed.size();
    cells.add(Path.cell(step));
    placedAt[id] = placed.size();
    placed.add(id);
  }

  /** Takes the day of somebody placed tonight who can as well have another. */
  private boolean moveAsideFor(int id) {
    Path path = book.pathOf(id);
    for (int at = path.firstOn[Math.min(last + 1, book.firstDay(id, first))];
        at < path.firstOn[last + 1];
        at++) {
      long step = path.steps[at];
      int n = lastIn[Path.cell(step)];
      for (n = n >= 0 && book.released(step) && book.suits(id, Path.day(step)) ? n : -1;
          n >= 0;
          n = before.get(n)) {
        int other = placed.get(n);
        long old = steps[other];
        if (Path.cell(old) != Path.cell(step)
            || book.visitsOf(other) > 1
            || (book.pathOf(other) == path
                && book.typical(id, first)
                && book.owedNotice(other) == book.owedNotice(id))) {
          continue;
        }
        long moved = book.earliest(other, first, last);
        if (moved != Path.NONE
            && Path.cell(moved) != Path.cell(old)
            && Path.day(moved)
                <= Math.max(Path.day(old), waiters.urgent(other) ? 0 : waiters.claim[other])) {
          count(other, old, -1);
          count(other, moved, 1);
          boolean fits = book.fits(path, step);
          count(other, moved, -1);
          if (fits) {
            take(other, moved);
            take(id, step);
            return true;
          }
          count(other, old, 1);
        }
      }
    }
    return false;
  }

  /** Whether an entry of {@link #placed} is its request's last. */
  boolean standsAt(int entry) {
    return placedAt[placed.get(entry)] == entry;
  }

  /**
   * A planner that chooses by value gives out a week's days in no set order, so long as nobody is
   * made late.
   */
  void shuffle(UniformRandomProvider random, int from) {
    for (int n = 1; n < placed.size(); n++) {
      int one = placed.get(n);
      int other = placed.get(random.nextInt(n + 1));
      if (Path.day(steps[one]) / 7 == Path.day(steps[other]) / 7
          && mayHave(one, other, from)
          && mayHave(other, one, from)) {
        long step = steps[one];
        steps[one] = steps[other];
        steps[other] = step;
      }
    }
  }

  private boolean mayHave(int id, int holder, int from) {
    return waiters.tier[id] == Claim.Tier.ROUTINE.ordinal()
        && waiters.claim[id] >= Math.max(Path.day(steps[id]), Path.day(steps[holder]))
        && book.pathOf(id) == book.pathOf(holder)
        && book.owedNotice(id) == book.owedNotice(holder)
        && book.typical(id, from)
        && book.visitsOf(id) == 1;
  }
}
