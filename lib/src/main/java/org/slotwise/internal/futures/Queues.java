package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.stream.Stream;
import org.slotwise.internal.claims.Claim;

/** Who waits on each route, in the order of claims. */
final class Queues {
  private static final int ID_BITS = 28;
  private static final int DAY_BITS = 15;
  private static final int DATED = Claim.Tier.DATED.ordinal();
  private static final int ROUTINE = Claim.Tier.ROUTINE.ordinal();

  private enum State {
    NOT_READY,
    ROUTINE,
    PRESSING,
    OUT
  }

  final Line[] pressing;
  final Line[] routine;

  private final Waiters waiters;

  /** By day, those who become ready or due once a plan reaches it. */
  private final Numbers[] reached;

  private State[] states = {};
  private int lastPlanned;
  private int pressingCount;
  private int routineCount;

  Queues(Waiters waiters, int routes, int days) {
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
    pressingCount = 0;
    routineCount = 0;
  }

  boolean anyPressing() {
    return pressingCount > 0;
  }

  boolean anyRoutine() {
    return routineCount > 0;
  }

  /** The plans now reach this day. */
  void reach(int last) {
    int before = lastPlanned;
    lastPlanned = last;
    for (int day = before + 1; day <= last; day++) {
      for (int n = 0; n < reached[day].size(); n++) {
        int id = reached[day].get(n);
        if (states[id] == State.ROUTINE && waiters.claim[id] <= last) {
          routineCount--;
          join(id);
        } else if (states[id] == State.NOT_READY) {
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
      states[id] = State.NOT_READY;
      recall(id, waiters.ready[id]);
    } else if (waiters.tier[id] < ROUTINE || waiters.claim[id] <= lastPlanned) {
      boolean dated = waiters.urgent(id) || waiters.claim[id] <= lastPlanned;
      states[id] = State.PRESSING;
      pressingCount++;
      pressing[route].add(
          key(Math.min(DATED, waiters.tier[id]), dated ? waiters.claim[id] : Waiters.NEVER, id));
    } else {
      states[id] = State.ROUTINE;
      routineCount++;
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
    return (int) (key >> ID_BITS + 2 * DAY_BITS);
  }

  /**
   * Whether somebody is in the line. A request that has become pressing is only now taken out of a
   * routine one.
   */
  boolean occupied(Line line) {
    while (!line.isEmpty()
        && tier(line.first()) == ROUTINE
        && states[id(line.first())] != State.ROUTINE) {
      line.dropFirst();
    }
    return !line.isEmpty();
  }

  /** Takes out the first of a line. */
  void leave(Line line) {
    int id = id(line.first());
    pressingCount -= states[id] == State.PRESSING ? 1 : 0;
    routineCount -= states[id] == State.ROUTINE ? 1 : 0;
    states[id] = State.OUT;
    line.dropFirst();
  }
}
