package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.outlook.UrgentHold;

/** One future's calendar, as it fills. It says where a request could go, and knows no claims. */
final class Daybook {
  final int[] free;
  final int[] quota;

  private final Vacancies start;
  private final Horizon horizon;
  private final Lanes lanes;
  private final Waiters waiters;
  private final Routes routes;
  private final Path[] paths;
  private final int[] meters;
  private final int meterCount;
  private final int[] freeOn;
  private final int[] freeOnAtFirst;

  /** By lane, the last day on which it is open to anyone tonight. */
  private final int[] releasedUntil;

  private final int[] releasedLanes;
  private final int[] lastReleasedOn;
  private int firstWithNotice;

  /** By route, the steps before and after which it is known to have no room, in this round. */
  private final int[] forward;

  private final int[] backward;
  private final int[] roundOf;
  private int round;

  Daybook(Horizon horizon, Lanes lanes, Routes all, Waiters waiters, Vacancies start) {
    this.horizon = horizon;
    this.lanes = lanes;
    this.waiters = waiters;
    this.start = start;
    routes = all;
    Map<List<Route.Way>, Path> known = new HashMap<>();
    paths =
        all.routes.stream()
            .map(
                route ->
                    known.computeIfAbsent(
                        route.lanes(), ways -> new Path(ways, lanes, all.shapes, start)))
            .toArray(Path[]::new);
    free = start.free.clone();
    quota = start.quota.clone();
    meters = start.meters.clone();
    meterCount = all.meters.count;
    freeOn = new int[lanes.days];
    freeOnAtFirst = new int[lanes.days];
    for (int cell = 0; cell < free.length; cell++) {
      freeOnAtFirst[cell / lanes.count] += free[cell];
    }
    releasedUntil = new int[lanes.count];
    Arrays.fill(releasedUntil, -1);
    releasedLanes =
        IntStream.range(0, lanes.count).filter(lane -> lanes.lane(lane).released()).toArray();
    lastReleasedOn = new int[7];
    Arrays.setAll(
        lastReleasedOn,
        day ->
            horizon.day(
                    UrgentHold.firstHeld(horizon.date(day), horizon.date(day + horizon.fromDays())))
                - 1
                - day);
    forward = new int[paths.length];
    backward = new int[paths.length];
    roundOf = new int[paths.length];
  }

  /**
   * Starts a future in which the days beyond tonight's plan hold so large a share more patients, or
   * fewer.
   */
  void reset(double more) {
    System.arraycopy(start.free, 0, free, 0, free.length);
    System.arraycopy(start.quota, 0, quota, 0, quota.length);
    System.arraycopy(start.meters, 0, meters, 0, meters.length);
    System.arraycopy(freeOnAtFirst, 0, freeOn, 0, freeOn.length);
    double owed = 0;
    for (int day = horizon.until(horizon.tonight()) + 1; day < lanes.days; day++) {
      for (int cell = lanes.cell(day, 0); cell < lanes.cell(day + 1, 0); cell++) {
        owed += more * free[cell];
        if (Math.abs(owed) >= 1 && free[cell] > 0) {
          int slots = Math.max(-free[cell], (int) owed);
          change(cell, day, -slots, false);
          owed -= slots;
        }
      }
    }
  }

  void beginNight(int night) {
    firstWithNotice = night + horizon.noticeDays();
    for (int lane : releasedLanes) {
      Lane own = lanes.lane(lane);
      releasedUntil[lane] = night + (own.held() ? lastReleasedOn[night % 7] : own.releaseDays());
    }
  }

  /** Call it whenever the days on offer change, or time has come free. */
  void beginRound() {
    round++;
  }

  /**
   * Counts the free slots between two days that some routes could use.
   *
   * @param hopeful gets those of the routes that could use any
   */
  int roomFor(long[] waiting, int first, int last, long[] hopeful) {
    int room = 0;
    int words = hopeful.length;
    Arrays.fill(hopeful, 0);
    for (int day = first; day <= last; day++) {
      for (int lane = freeOn[day] > 0 ? 0 : lanes.count; lane < lanes.count; lane++) {
        int cell = day * lanes.count + lane;
        if (free[cell] > 0) {
          int at = routes.usersAt[cell] + (day <= releasedUntil[lane] ? words : 0);
          long any = 0;
          for (int word = 0; word < words; word++) {
            long users = routes.users[at + word] & waiting[word];
            hopeful[word] |= users;
            any |= users;
          }
          room += any == 0 ? 0 : free[cell];
        }
      }
    }
    return room;
  }

  int visitsOf(int id) {
    return routes.visits[waiters.route[id]];
  }

  boolean owedNotice(int id) {
    return routes.owedNotice[waiters.route[id]];
  }

  Route routeOf(int id) {
    return routes.routes.get(waiters.route[id]);
  }

  Path pathOf(int id) {
    return paths[waiters.route[id]];
  }

  /** The first of the days from one on that notice and its own date allow it. */
  int firstDay(int id, int first) {
    return Math.max(owedNotice(id) ? Math.max(first, firstWithNotice) : first, waiters.ready[id]);
  }

  /** Whether it may go wherever the others on its route may, from that day on. */
  boolean typical(int id, int first) {
    return waiters.ready[id] <= first && !waiters.particular(id);
  }

  private void open(int route, int first, int last) {
    if (roundOf[route] != round) {
      roundOf[route] = round;
      forward[route] =
          paths[route]
              .firstOn[
              routes.owedNotice[route]
                  ? Math.min(last + 1, Math.max(first, firstWithNotice))
                  : first];
      backward[route] = paths[route].firstOn[last + 1];
    }
  }

  /** Its earliest step between the round's first and last days, or {@link Path#NONE}. */
  long earliest(int id, int first, int last) {
    int route = waiters.route[id];
    open(route, first, last);
    Path path = paths[route];
    boolean typical = typical(id, first);
    boolean course = routes.visits[route] > 1;
    int stop = backward[route];
    int at =
        typical
            ? forward[route]
            : Math.max(
                forward[route], path.firstOn[Math.max(0, Math.min(last + 1, waiters.ready[id]))]);
    while (at < stop
        && !(fits(path, path.steps[at])
            && (typical || suits(id, Path.day(path.steps[at])))
            && (!course || courseFits(id, path.steps[at])))) {
      at++;
    }
    forward[route] = typical ? at : forward[route];
    return at < stop ? path.steps[at] : Path.NONE;
  }

  /** The latest step for a typical single visit that has an earliest one. */
  long latest(int id) {
    int route = waiters.route[id];
    Path path = paths[route];
    while (!fits(path, path.steps[backward[route] - 1])) {
      backward[route]--;
    }
    return path.steps[backward[route] - 1];
  }

  boolean suits(int id, int day) {
    return !waiters.away(id, day) && (!waiters.isReal(id) || day <= waiters.last[id]);
  }

  boolean released(long step) {
    return !Path.onlyOnceReleased(step)
        || Path.day(step) <= releasedUntil[Path.cell(step) % lanes.count];
  }

  boolean fits(Path path, long step) {
    if (free[Path.cell(step)] < Path.slots(step) || !released(step)) {
      return false;
    }
    if (meterCount == 0) {
      return true;
    }
    int[] uses = path.meters[Path.way(step)];
    for (int use = 0; use < uses.length; use += 2) {
      if (meters[Path.day(step) * meterCount + uses[use]] < uses[use + 1]) {
        return false;
      }
    }
    return true;
  }

  private boolean courseFits(int id, long first) {
    long step = first;
    for (int visit = visitsOf(id); visit > 1 && step >= 0; visit--) {
      step = nextVisit(id, step);
    }
    return step != Path.NONE;
  }

  /**
   * A course's next step. It is below {@link Path#NONE} beyond the horizon, where there is taken to
   * be room.
   */
  long nextVisit(int id, long step) {
    Needs.Course course = routeOf(id).course();
    Path path = pathOf(id);
    int member = lanes.lane(Path.cell(step) % lanes.count).member();
    int day = Path.day(step);
    int first = course.daily() ? lanes.nextWorkingDay[member][day] : day + course.leastGap();
    int last = course.daily() ? Math.min(first, day + course.mostGap()) : day + course.mostGap();
    for (int next = first; next <= last; next++) {
      if (next >= lanes.days) {
        return Path.NONE - 1;
      }
      for (int way : path.waysOf(member)) {
        long found = path.step(way, next);
        if (found != Path.NONE && fits(path, found) && !waiters.away(id, next)) {
          return found;
        }
      }
    }
    return Path.NONE;
  }

  /** Enters one of its visits, or with a sign of -1 takes it out. */
  void enter(int id, long step, int sign) {
    change(
        Path.cell(step),
        Path.day(step),
        sign * Path.slots(step),
        routes.firstVisit[waiters.route[id]]);
    if (meterCount > 0) {
      meter(Path.day(step), pathOf(id).meters[Path.way(step)], sign);
    }
  }

  /** Takes out one of tonight's bookings. */
  void cancel(Vacancies.Hold hold, boolean firstVisit) {
    if (hold.cell() >= 0) {
      change(hold.cell(), hold.cell() / lanes.count, -hold.slots(), firstVisit);
      meter(hold.cell() / lanes.count, Path.flat(hold.meters()), -1);
    }
  }

  private void change(int cell, int day, int slots, boolean firstVisit) {
    free[cell] -= slots;
    freeOn[day] -= slots;
    if (firstVisit) {
      quota[day / 7] -= slots;
    }
  }

  private void meter(int day, int[] uses, int sign) {
    for (int use = 0; use < uses.length; use += 2) {
      meters[day * meterCount + uses[use]] -= sign * uses[use + 1];
    }
  }
}
