package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.internal.holding.PlanDays;
import org.slotwise.internal.model.Needs;

/** One future's calendar, as it fills. It says where a request could go, and knows no claims. */
final class Daybook {
  final int[] free;
  final int[] quota;

  private final Horizon horizon;
  private final Lanes lanes;
  private final Routes routes;
  private final Track[] tracks;
  private final int[] meters;
  private final int meterCount;
  private final int[] freeOn;
  private final Overflow overflow;

  /** By lane, the last day on which it is open to anyone tonight. */
  private final int[] releasedUntil;

  private final int[] releasedLanes;
  private final int[] lastReleasedOn;
  private Vacancies start;
  private int firstWithNotice;
  private long round;

  Daybook(Horizon horizon, Lanes lanes, Routes routes, Track[] tracks, Vacancies tonight) {
    this.horizon = horizon;
    this.lanes = lanes;
    this.routes = routes;
    this.tracks = tracks;
    start = tonight;
    free = start.free.clone();
    quota = start.quota.clone();
    meters = start.meters.clone();
    meterCount = routes.meters.count;
    freeOn = new int[lanes.days];
    overflow = new Overflow(lanes, tonight);
    releasedUntil = new int[lanes.count];
    Arrays.fill(releasedUntil, -1);
    releasedLanes =
        IntStream.range(0, lanes.count).filter(lane -> lanes.lane(lane).released()).toArray();
    lastReleasedOn = new int[7];
    Arrays.setAll(
        lastReleasedOn,
        day ->
            horizon.day(
                    PlanDays.firstHeld(horizon.date(day), horizon.date(day + horizon.fromDays())))
                - 1
                - day);
    findPaths();
  }

  /** The futures from now on start from this calendar. */
  void open(Vacancies calendar) {
    Vacancies before = start;
    start = calendar;
    for (int cell = 0; cell < free.length; cell++) {
      if (lanes.places[cell] == 0 && before.free[cell] > 0 != start.free[cell] > 0) {
        findPaths();
        return;
      }
    }
  }

  private void findPaths() {
    Map<List<Route.Way>, Path> known = new HashMap<>();
    for (Track track : tracks) {
      track.path =
          known.computeIfAbsent(
              track.route.lanes(), ways -> new Path(ways, lanes, routes.shapes, start));
    }
  }

  /**
   * Starts a future in which the days beyond tonight's plan hold so large a share more patients, or
   * fewer.
   */
  void reset(double more) {
    System.arraycopy(start.quota, 0, quota, 0, quota.length);
    System.arraycopy(start.meters, 0, meters, 0, meters.length);
    overflow.reset();
    int planned = horizon.until(horizon.tonight());
    double owed = 0;
    for (int day = 0; day < lanes.days; day++) {
      freeOn[day] = 0;
      for (int cell = lanes.cell(day, 0); cell < lanes.cell(day + 1, 0); cell++) {
        int usual = start.free[cell];
        owed += day > planned ? more * usual : 0;
        int slots = usual > 0 ? Math.max(-usual, (int) owed) : 0;
        owed -= slots;
        free[cell] = usual + slots;
        freeOn[day] += usual + slots;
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

  /** After a night's plan for the days from one to another. */
  void endNight(int first, int last) {
    overflow.spill(free, first, last);
  }

  long round() {
    return round;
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
    Arrays.fill(hopeful, 0);
    for (int day = first; day <= last; day++) {
      room += freeOn[day] > 0 ? roomOn(day, waiting, hopeful) : 0;
    }
    return room;
  }

  private int roomOn(int day, long[] waiting, long[] hopeful) {
    int room = 0;
    int words = hopeful.length;
    for (int lane = 0; lane < lanes.count; lane++) {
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
    return room;
  }

  /** The first of the days from one on that notice and its own date allow it. */
  int firstDay(Claimant one, int first) {
    return Math.max(firstDay(one.track, first), one.ready);
  }

  private int firstDay(Track track, int first) {
    return track.owedNotice ? Math.max(first, firstWithNotice) : first;
  }

  /** Its earliest step between the round's first and last days, or {@link Path#NONE}. */
  long earliest(Claimant one, int first, int last) {
    Track track = one.track;
    Path path = track.path;
    if (track.round != round) {
      track.round = round;
      track.forward = path.firstOn[Math.min(last + 1, firstDay(track, first))];
      track.backward = path.firstOn[last + 1];
    }
    if (track.visits > 1 || !one.typical(first)) {
      return earliestOfItsOwn(one, first, last);
    }
    for (; track.forward < track.backward; track.forward++) {
      long step = path.steps[track.forward];
      if (fits(path, step)) {
        return step;
      }
    }
    return Path.NONE;
  }

  private long earliestOfItsOwn(Claimant one, int first, int last) {
    Track track = one.track;
    Path path = track.path;
    boolean typical = one.typical(first);
    int at =
        typical
            ? track.forward
            : Math.max(track.forward, path.firstOn[Math.max(0, Math.min(last + 1, one.ready))]);
    while (at < track.backward
        && !(fits(path, path.steps[at])
            && one.suits(Path.day(path.steps[at]))
            && courseFits(one, path.steps[at]))) {
      at++;
    }
    track.forward = typical ? at : track.forward;
    return at < track.backward ? path.steps[at] : Path.NONE;
  }

  /** The latest step for a typical single visit that has an earliest one. */
  long latest(Track track) {
    while (!fits(track.path, track.path.steps[track.backward - 1])) {
      track.backward--;
    }
    return track.path.steps[track.backward - 1];
  }

  boolean released(long step) {
    return !Path.onlyOnceReleased(step)
        || Path.day(step) <= releasedUntil[Path.cell(step) - Path.day(step) * lanes.count];
  }

  boolean fits(Path path, long step) {
    return free[Path.cell(step)] >= Path.slots(step)
        && released(step)
        && (meterCount == 0 || withinMeters(Path.day(step), path.meters[Path.way(step)]));
  }

  private boolean withinMeters(int day, int[] uses) {
    for (int use = 0; use < uses.length; use += 2) {
      if (meters[day * meterCount + uses[use]] < uses[use + 1]) {
        return false;
      }
    }
    return true;
  }

  private boolean courseFits(Claimant one, long first) {
    long step = first;
    for (int visit = one.track.visits; visit > 1 && step >= 0; visit--) {
      step = nextVisit(one, step);
    }
    return step != Path.NONE;
  }

  /**
   * A course's next step. It is below {@link Path#NONE} beyond the horizon, where there is taken to
   * be room.
   */
  long nextVisit(Claimant one, long step) {
    Needs.Course course = one.track.route.course();
    Path path = one.track.path;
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
        if (found != Path.NONE && fits(path, found) && !one.away(next)) {
          return found;
        }
      }
    }
    return Path.NONE;
  }

  /** Enters a visit, or with a sign of -1 takes it out. */
  void enter(Track track, long step, int sign) {
    change(Path.cell(step), Path.day(step), sign * Path.slots(step), track.firstVisits);
    if (meterCount > 0) {
      meter(Path.day(step), track.path.meters[Path.way(step)], sign);
    }
  }

  /** Takes out one of the list's taken times. */
  void cancel(int time, Track track) {
    Vacancies.Hold hold = start.holds.get(time);
    if (hold.cell() >= 0) {
      change(hold.cell(), hold.cell() / lanes.count, -hold.slots(), track.firstVisits);
      meter(hold.cell() / lanes.count, hold.meters(), -1);
    }
  }

  private void change(int cell, int day, int slots, int firstVisits) {
    free[cell] -= slots;
    freeOn[day] -= slots;
    quota[day / 7] -= firstVisits * slots;
  }

  private void meter(int day, int[] uses, int sign) {
    for (int use = 0; use < uses.length; use += 2) {
      meters[day * meterCount + uses[use]] -= sign * uses[use + 1];
    }
  }
}
