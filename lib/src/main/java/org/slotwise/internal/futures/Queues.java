package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.stream.Stream;
import org.slotwise.internal.claims.Claim;

/** Who waits on each route, in the order of claims. */
final class Queues {
  static final long NOBODY = -1;

  private static final int ID_BITS = 28;
  private static final int DAY_BITS = 15;
  private static final int DATED = Claim.Tier.DATED.ordinal();
  private static final int ROUTINE = Claim.Tier.ROUTINE.ordinal();

  /** A request's states. An array of bytes is written faster than one of an enum. */
  private static final byte OUT = 0;

  private static final byte NOT_READY = 1;
  private static final byte IN_ROUTINE = 2;
  private static final byte IN_PRESSING = 3;

  private final Line[] pressing;
  private final Line[] routine;

  /** The routes whose lines may have somebody in them, as bits. */
  final long[] anyPressing;

  final long[] anyRoutine;

  private final Waiters waiters;

  /** By day, those who become ready or due once a plan reaches it. */
  private final Numbers[] reached;

  private byte[] states = {};
  private int lastPlanned;

  Queues(Waiters waiters, int routes, int words, int days) {
    anyPressing = new long[words];
    anyRoutine = new long[words];
    this.waiters = waiters;
    pressing = Stream.generate(Line::new).limit(routes).toArray(Line[]::new);
    routine = Stream.generate(Line::new).limit(routes).toArray(Line[]::new);
    reached = Numbers.forDays(days);
  }

  void reset() {
    for (int route = 0; route < pressing.length; route++) {
      pressing[route].clear();
      routine[route].clear();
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
      for (int n = 0; n < reached[day].size(); n++) {
        int id = reached[day].get(n);
        if (states[id] == NOT_READY || (states[id] == IN_ROUTINE && waiters.claim[id] <= last)) {
          join(id);
        }
      }
    }
  }

  void join(int id) {
    if (id >= states.length) {
      states = Arrays.copyOf(states, waiters.route.length);
    }
    int route = waiters.route[id];
    if (waiters.ready[id] > lastPlanned) {
      states[id] = NOT_READY;
      recall(id, waiters.ready[id]);
    } else if (waiters.tier[id] < ROUTINE || waiters.claim[id] <= lastPlanned) {
      boolean dated = waiters.urgent(id) || waiters.claim[id] <= lastPlanned;
      states[id] = IN_PRESSING;
      anyPressing[route / Long.SIZE] |= 1L << route;
      pressing[route].add(
          key(Math.min(DATED, waiters.tier[id]), dated ? waiters.claim[id] : Waiters.NEVER, id));
    } else {
      states[id] = IN_ROUTINE;
      anyRoutine[route / Long.SIZE] |= 1L << route;
      routine[route].add(key(ROUTINE, waiters.place[id], id));
      recall(id, waiters.claim[id]);
    }
  }

  private void recall(int id, int day) {
    if (day < reached.length) {
      reached[Math.max(0, day)].add(id);
    }
  }

  private long key(int tier, int day, int id) {
    return (((long) tier << DAY_BITS | day + Waiters.NEVER) << DAY_BITS
                | waiters.asked[id] + Waiters.NEVER)
            << ID_BITS
        | id;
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
  long first(int route, boolean pressed) {
    Line line = (pressed ? pressing : routine)[route];
    while (!line.isEmpty()) {
      if (pressed || states[id(line.first())] == IN_ROUTINE) {
        return line.first();
      }
      line.dropFirst();
    }
    (pressed ? anyPressing : anyRoutine)[route / Long.SIZE] &= ~(1L << route);
    return NOBODY;
  }

  /** Takes it out, as the first of its line. */
  void leave(int id, boolean pressed) {
    states[id] = OUT;
    (pressed ? pressing : routine)[waiters.route[id]].dropFirst();
  }
}
