package org.slotwise.internal.futures;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.internal.claims.Claim;

/**
 * What a night's planner does, in days: the pressing claims, and then each week's first-visit quota
 * and longest waits. It is greedy, and moves at most one patient aside for another.
 */
final class NightsPlan {
  private final Waiters waiters;
  private final Queues queues;
  private final Daybook book;
  private final Track[] tracks;

  /** Sets of routes: those of first visits, and those that some free slot suits in this round. */
  private final long[] firstVisits;

  private final long[] hopeful;

  private final Heads heads;
  private final Numbers passedOver = new Numbers();
  private final Numbers late = new Numbers();

  /** Tonight's requests in the order of placing, some of them more than once. */
  private final Numbers placed = new Numbers();

  /** Those of them that are on tonight's list. */
  private final Numbers real = new Numbers();

  /** Who was put in each cell, as chains through the first entries of {@link #placed}. */
  private final int[] lastIn;

  /** By cell, the entries up to which nobody can move aside, in one round. */
  private final int[] stuckUpTo;

  private final long[] stuckInRound;
  private final Numbers before = new Numbers();
  private final Numbers cells = new Numbers();

  private int first;
  private int last;
  private int room;

  NightsPlan(Waiters waiters, Queues queues, Daybook book, Track[] tracks, int words) {
    this.waiters = waiters;
    this.queues = queues;
    this.book = book;
    this.tracks = tracks;
    firstVisits = new long[words];
    for (Track track : tracks) {
      firstVisits[track.number / Long.SIZE] |= (long) track.firstVisits << track.number;
    }
    hopeful = new long[words];
    heads = new Heads(tracks.length);
    lastIn = new int[book.free.length];
    Arrays.fill(lastIn, -1);
    stuckUpTo = new int[lastIn.length];
    stuckInRound = new long[lastIn.length];
  }

  int size() {
    return placed.size();
  }

  /** It stands only if this is its {@link Claimant#placedAt}. */
  Claimant placed(int entry) {
    return waiters.get(placed.get(entry));
  }

  /** Fills the days from one to another. */
  void make(int from, int until) {
    for (int n = 0; n < cells.size(); n++) {
      lastIn[cells.get(n)] = -1;
    }
    placed.clear();
    before.clear();
    cells.clear();
    real.clear();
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
    gatherHeads(pressing, quotaWeek >= 0);
    int tier = 0;
    while (room > 0 && !heads.isEmpty() && (quotaWeek < 0 || book.quota[quotaWeek] > 0)) {
      if (Queues.tier(heads.top()) != tier) {
        tier = Queues.tier(heads.top());
        bringForward();
      }
      serveFirst(pressing);
    }
    bringForward();
    for (int n = 0; n < passedOver.size(); n++) {
      queues.join(waiters.get(passedOver.get(n)));
    }
    passedOver.clear();
  }

  private void gatherHeads(boolean pressing, boolean onlyFirstVisits) {
    heads.clear();
    for (int word = 0; word < hopeful.length; word++) {
      for (long left = hopeful[word] & (onlyFirstVisits ? firstVisits[word] : -1);
          left != 0;
          left &= left - 1) {
        long key =
            queues.first(tracks[word * Long.SIZE + Long.numberOfTrailingZeros(left)], pressing);
        if (key != Queues.NOBODY) {
          heads.add(key);
        }
      }
    }
    heads.order();
  }

  /** Where a typical request finds no room, nor will any behind it. */
  private void serveFirst(boolean pressing) {
    Claimant one = waiters.get(Queues.id(heads.top()));
    boolean booked = place(one, pressing);
    long next = Queues.NOBODY;
    if (booked || !one.typical(first)) {
      queues.leave(one, pressing);
      if (!booked && one.last() >= first) {
        passedOver.add(one.id);
      }
      next = queues.first(one.track, pressing);
    }
    if (next == Queues.NOBODY) {
      heads.dropTop();
    } else {
      heads.replaceTop(next);
    }
  }

  /** One who is late in any case gives way, for now, to those who can still be seen in time. */
  private boolean place(Claimant one, boolean pressing) {
    long step = book.earliest(one, first, last);
    boolean course = one.track.visits > 1;
    if (step == Path.NONE) {
      return !course && placed.size() > 0 && moveAsideFor(one);
    }
    if (pressing && !course && Path.day(step) > one.claim && one.typical(first)) {
      one.step = book.latest(one.track);
      count(one, one.step, 1);
      late.add(one.id);
      return true;
    }
    take(one, step);
    if (course) {
      takeLaterVisits(one);
    }
    return true;
  }

  private void takeLaterVisits(Claimant one) {
    one.lastStep = one.step;
    for (int visit = one.track.visits; visit > 1 && one.lastStep >= 0; visit--) {
      one.lastStep = book.nextVisit(one, one.lastStep);
      if (one.lastStep >= 0) {
        count(one, one.lastStep, 1);
      }
    }
  }

  private void bringForward() {
    if (late.size() == 0) {
      return;
    }
    for (int n = 0; n < late.size(); n++) {
      Claimant one = waiters.get(late.get(n));
      count(one, one.step, -1);
    }
    book.beginRound();
    for (int n = 0; n < late.size(); n++) {
      if (!place(waiters.get(late.get(n)), false)) {
        passedOver.add(late.get(n));
      }
    }
    late.clear();
  }

  private void count(Claimant one, long step, int sign) {
    book.enter(one.track, step, sign);
    room -= Path.day(step) >= first && Path.day(step) <= last ? sign * Path.slots(step) : 0;
  }

  private void take(Claimant one, long step) {
    count(one, step, 1);
    one.step = step;
    one.placedAt = placed.size();
    placed.add(one.id);
    if (one.real != null) {
      real.add(one.id);
    }
  }

  /** Most nights move nobody aside, so the chains are made only when they are wanted. */
  private void chain() {
    for (int n = cells.size(); n < placed.size(); n++) {
      int cell = Path.cell(placed(n).step);
      before.add(lastIn[cell]);
      lastIn[cell] = n;
      cells.add(cell);
    }
  }

  /** Takes the day of somebody placed tonight who can as well have another. */
  private boolean moveAsideFor(Claimant one) {
    chain();
    Path path = one.track.path;
    for (int at = path.firstOn[Math.min(last + 1, book.firstDay(one, first))];
        at < path.firstOn[last + 1];
        at++) {
      long step = path.steps[at];
      int cell = Path.cell(step);
      int stuck = stuckInRound[cell] == book.round() ? stuckUpTo[cell] : -1;
      if (lastIn[cell] > stuck
          && book.released(step)
          && one.suits(Path.day(step))
          && vacate(step, one, stuck)) {
        return true;
      }
    }
    return false;
  }

  /** A round's days only fill, so one who has nowhere to go is not asked again in it. */
  private boolean vacate(long step, Claimant one, int stuck) {
    int cell = Path.cell(step);
    boolean allStuck = true;
    for (int n = lastIn[cell]; n > stuck; n = before.get(n)) {
      Claimant other = placed(n);
      long moved =
          Path.cell(other.step) != cell || other.track.visits > 1
              ? Path.NONE
              : book.earliest(other, first, last);
      if (moved != Path.NONE
          && Path.day(moved) <= Math.max(Path.day(step), other.urgent() ? 0 : other.claim)) {
        if (Path.cell(moved) != cell && exchange(other, moved, one, step)) {
          return true;
        }
        allStuck = false;
      }
    }
    if (allStuck) {
      stuckInRound[cell] = book.round();
      stuckUpTo[cell] = lastIn[cell];
    }
    return false;
  }

  private boolean exchange(Claimant other, long moved, Claimant one, long step) {
    long old = other.step;
    count(other, old, -1);
    count(other, moved, 1);
    boolean fits = book.fits(one.track.path, step);
    count(other, moved, -1);
    if (fits) {
      take(other, moved);
      take(one, step);
    } else {
      count(other, old, 1);
    }
    return fits;
  }

  /**
   * A planner that chooses by value gives out a week's days in no set order, so long as nobody is
   * made late. That shows only in the dates of the requests on tonight's list.
   */
  void shuffle(UniformRandomProvider random, int from) {
    for (int n = 0; n < real.size(); n++) {
      Claimant one = waiters.get(real.get(n));
      Claimant other = placed(random.nextInt(placed.size()));
      if (Path.day(one.step) / 7 == Path.day(other.step) / 7
          && one.track.path == other.track.path
          && one.track.owedNotice == other.track.owedNotice
          && mayHave(one, other, from)
          && mayHave(other, one, from)) {
        long step = one.step;
        one.step = other.step;
        other.step = step;
      }
    }
  }

  private static boolean mayHave(Claimant one, Claimant holder, int from) {
    return one.tier == Claim.Tier.ROUTINE.ordinal()
        && one.claim >= Math.max(Path.day(one.step), Path.day(holder.step))
        && one.typical(from)
        && one.track.visits == 1;
  }
}
