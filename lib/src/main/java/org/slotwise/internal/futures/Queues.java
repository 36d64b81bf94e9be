package org.slotwise.internal.futures;

import static org.slotwise.internal.futures.Claimant.NEVER;

import java.util.Arrays;
import org.slotwise.internal.claims.Claim;

/** Keeps each route's lines in the order of claims. */
final class Queues {
  static final long NOBODY = -1;

  private static final int ID_BITS = 28;
  private static final int DAY_BITS = 15;
  private static final int DATED = Claim.Tier.DATED.ordinal();
  private static final int ROUTINE = Claim.Tier.ROUTINE.ordinal();

  /** A request's states. A byte is written faster than an enum. */
  private static final byte OUT = 0;

  private static final byte NOT_READY = 1;
  private static final byte IN_ROUTINE = 2;
  private static final byte IN_PRESSING = 3;

  /** The routes whose lines may have somebody in them, as bits. */
  final long[] anyPressing;

  final long[] anyRoutine;

  private final Waiters waiters;
  private final Track[] tracks;

  /** By day, those who become ready or due once a plan reaches it. */
  private final Numbers[] reached;

  private int lastPlanned;

  Queues(Waiters waiters, Track[] tracks, int words, int days) {
    anyPressing = new long[words];
    anyRoutine = new long[words];
    this.waiters = waiters;
    this.tracks = tracks;
    reached = Numbers.forDays(days);
  }

  void reset() {
    for (Track track : tracks) {
      track.pressing.clear();
      track.routine.clear();
    }
    for (Numbers day : reached) {
      day.clear();
    }
    lastPlanned = -1;
    Arrays.fill(anyPressing, 0);
    Arrays.fill(anyRoutine, 0);
  }

  /** The plans now reach this day. */
  void reach(int last) {
    int before = lastPlanned;
    lastPlanned = last;
    for (int day = before + 1; day <= last; day++) {
      Numbers due = reached[day];
      for (int n = 0; n < due.size(); n++) {
        Claimant one = waiters.get(due.get(n));
        if (one.state == NOT_READY || (one.state == IN_ROUTINE && one.claim <= last)) {
          join(one);
        }
      }
    }
  }

  void join(Claimant one) {
    Track track = one.track;
    if (one.ready > lastPlanned) {
      one.state = NOT_READY;
      recall(one, one.ready);
    } else if (one.tier < ROUTINE || one.claim <= lastPlanned) {
      boolean dated = one.urgent() || one.claim <= lastPlanned;
      one.state = IN_PRESSING;
      anyPressing[track.number / Long.SIZE] |= 1L << track.number;
      track.pressing.add(key(Math.min(DATED, one.tier), dated ? one.claim : NEVER, one));
    } else {
      one.state = IN_ROUTINE;
      anyRoutine[track.number / Long.SIZE] |= 1L << track.number;
      track.routine.add(key(ROUTINE, one.place, one));
      recall(one, one.claim);
    }
  }

  private void recall(Claimant one, int day) {
    if (day < reached.length) {
      reached[Math.max(0, day)].add(one.id);
    }
  }

  private static long key(int tier, int day, Claimant one) {
    return (((long) tier << DAY_BITS | day + NEVER) << DAY_BITS | one.asked + NEVER) << ID_BITS
        | one.id;
  }

  static int id(long key) {
    return (int) key & (1 << ID_BITS) - 1;
  }

  static int tier(long key) {
    return (int) (key >> (ID_BITS + 2 * DAY_BITS));
  }

  /**
   * The first key in one of a route's lines, or {@link #NOBODY}. A request that has become pressing
   * only now leaves the routine one.
   */
  long first(Track track, boolean pressed) {
    Line line = pressed ? track.pressing : track.routine;
    while (!line.isEmpty()) {
      if (pressed || waiters.get(id(line.first())).state == IN_ROUTINE) {
        return line.first();
      }
      line.dropFirst();
    }
    (pressed ? anyPressing : anyRoutine)[track.number / Long.SIZE] &= ~(1L << track.number);
    return NOBODY;
  }

  /** Takes it out, as the first of its line. */
  void leave(Claimant one, boolean pressed) {
    one.state = OUT;
    (pressed ? one.track.pressing : one.track.routine).dropFirst();
  }
}
