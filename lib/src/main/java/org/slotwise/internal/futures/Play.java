package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Needs;
import org.slotwise.scenario.Streams;

/** Plays a list's futures night by night: who asks, who is booked, and who then comes. */
final class Play {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /**
   * A booking that is already made has come through some of the time in which it could be
   * cancelled.
   */
  private static final double RISK_LEFT = 0.5;

  /** A planner that chooses by value takes its pick of a week or two of waits. */
  private static final int DAYS_OF_LEEWAY = 11;

  private final ListCase list;
  private final Horizon horizon;
  private final Waiters waiters;
  private final Daybook book;
  private final Queues queues;
  private final NightsPlan plan;
  private final Callers[] callers;
  private final boolean byValue;
  private final int days;
  private final int tonight;

  /** By day, the bookings that are cancelled and the patients who are back on the list. */
  private final Numbers[] cancelled;

  private final Numbers[] returning;

  private Attendance.Chances chances = new Attendance.Chances(0, 0, 1, 1);
  private long luck;

  Play(ListCase list, Routes routes, Track[] tracks, Waiters waiters, Daybook book) {
    this.list = list;
    this.waiters = waiters;
    this.book = book;
    horizon = list.horizon();
    days = horizon.days();
    tonight = horizon.tonight();
    queues = new Queues(waiters, tracks, routes.words, days);
    plan = new NightsPlan(waiters, queues, book, tracks, routes.words);
    callers =
        list.arrivals().flows().stream()
            .map(flow -> new Callers(flow, routes, tracks))
            .toArray(Callers[]::new);
    byValue =
        list.members().stream()
            .anyMatch(one -> one.freedom().filter(Freedom::keepsFloors).isPresent());
    cancelled = Numbers.forDays(days);
    returning = Numbers.forDays(days);
  }

  /** Plays one until a day, and leaves its end in the waiters and the book. */
  void one(Future future, int lastDay) {
    UniformRandomProvider patients = Streams.open(future.seed());
    UniformRandomProvider planner = Streams.open(future.seed() + 1);
    luck = patients.nextLong();
    chances = list.arrivals().attendance().draw(patients);
    for (int flow = 0; flow < callers.length; flow++) {
      callers[flow].begin(future.rates()[flow], patients);
    }
    book.reset(future.more());
    begin(planner);
    for (int day = tonight; day <= lastDay; day++) {
      wake(day);
      if (Horizon.working(day)) {
        work(day, planner);
      }
    }
  }

  /** A run in the small hours comes before its own day's requests. */
  private void work(int day, UniformRandomProvider planner) {

    if (day > tonight && !horizon.sameDay()) {
      planNight(day, planner);
    }
    if (day > tonight || !horizon.sameDay()) {
      for (Callers flow : callers) {
        flow.call(day, waiters, queues);
      }
    }
    if (day > tonight && horizon.sameDay()) {
      planNight(day, planner);
    }
  }

  private void planNight(int night, UniformRandomProvider planner) {
    int from = night + horizon.fromDays();
    int until = Math.min(days - 1, horizon.until(night));
    queues.reach(until);
    if (from <= until) {
      book.beginNight(night);
      plan.make(from, until);
      if (byValue) {
        plan.shuffle(planner, from);
      }
      keep(night);
      book.endNight(from, until);
    }
  }

  private void begin(UniformRandomProvider planner) {
    waiters.reset();
    queues.reset();
    for (int day = 0; day < days; day++) {
      cancelled[day].clear();
      returning[day].clear();
    }
    queues.reach(Math.min(days - 1, horizon.until(tonight)));
    for (int id = 0; id < waiters.unbooked; id++) {
      Claimant one = waiters.get(id);
      one.place = one.asked + (byValue ? planner.nextInt(DAYS_OF_LEEWAY) - DAYS_OF_LEEWAY / 2 : 0);
      queues.join(one);
    }
    int id = waiters.unbooked;
    for (int time = 0; time < list.taken().size(); time++) {
      if (list.taken().get(time).request() != null) {
        stand(waiters.get(id++), time);
      }
    }
  }

  /** Decides what becomes of one of tonight's bookings or proposals. */
  private void stand(Claimant one, int time) {
    Claimant.Real real = requireNonNull(one.real);
    real.hold = time;
    double show = list.taken().get(time).show();
    double miss = Double.isNaN(show) ? chances.miss() : 1 - show;
    if (one.track.visits > 1) {
      beginCourse(one, real.heldFor, miss);
    } else {
      settle(
          one,
          tonight,
          real.heldFor,
          chances.cancel() * (real.waiter.id() == null ? RISK_LEFT : 1),
          miss);
    }
  }

  /** The desk books what the night has proposed. */
  private void keep(int night) {
    for (int n = 0; n < plan.size(); n++) {
      Claimant one = plan.placed(n);
      if (one.placedAt == n) {
        if (one.real != null && one.draws == 0 && !one.real.followers.isEmpty()) {
          dateFollowers(one.real.followers, one.track.visits > 1 ? one.lastStep : one.step);
        }
        if (one.track.visits > 1) {
          beginCourse(one, Path.day(one.step), chances.miss());
          makeUpMissedVisits(one);
        } else {
          settle(one, night, Path.day(one.step), chances.cancel(), chances.miss());
        }
      }
    }
  }

  private void dateFollowers(List<Claimant> followers, long lastStep) {
    int lastVisit = lastStep < 0 ? days : Path.day(lastStep);
    for (Claimant next : followers) {
      Waiter own = requireNonNull(next.real).waiter;
      FollowOn.After after = requireNonNull(own.terms().after());
      next.ready = Math.max(horizon.day(own.ready(), 0), lastVisit + after.leastDays());
      next.claim = Math.min(next.claim, lastVisit + after.mostDays());
      queues.join(next);
    }
  }

  /**
   * A course has begun once any visit is kept. Its other visits stand, so it is never booked anew.
   */
  private void beginCourse(Claimant one, int day, double miss) {
    Needs.Course course = one.track.route.course();
    int begun = day;
    for (int visit = 1; visit < course.visits() && draw(one) < miss; visit++) {
      begun += course.daily() ? (begun % 7 == 4 ? 3 : 1) : course.leastGap();
    }
    finish(one, begun, true);
  }

  private void makeUpMissedVisits(Claimant one) {
    long step = one.lastStep;
    for (int visit = 0; visit < one.track.visits && step >= 0; visit++) {
      if (draw(one) < chances.miss() * chances.returnAfterMiss()) {
        step = book.nextVisit(one, step);
        if (step >= 0) {
          book.enter(one.track, step, 1);
          visit--;
        }
      }
    }
  }

  /** Decides what becomes of a booking. */
  private void settle(Claimant one, int night, int day, double cancel, double miss) {
    double fate = draw(one);
    double cancels = day > night + 1 ? cancel : 0;
    if (fate >= cancels + (1 - cancels) * miss) {
      finish(one, day, true);
    } else if (fate < cancels) {
      int on = night + 1 + (int) (fate / cancels * (day - night - 1));
      if (on < days) {
        cancelled[on].add(one.id);
      }
    } else if (draw(one) >= chances.returnAfterMiss()) {
      finish(one, day, false);
    } else if (day + 1 < days) {
      returning[Math.max(day, night) + 1].add(one.id);
    }
  }

  private void finish(Claimant one, int day, boolean seen) {
    one.end = day < days ? day : Claimant.NEVER;
    one.seen = seen && day < days;
  }

  private void wake(int day) {
    Numbers back = returning[day];
    for (int n = 0; n < cancelled[day].size(); n++) {
      Claimant one = waiters.get(cancelled[day].get(n));
      if (one.real != null && one.real.hold >= 0) {
        book.cancel(one.real.hold, one.track);
      } else {
        book.enter(one.track, one.step, -1);
      }
      if (draw(one) < chances.returnAfterCancelling()) {
        back.add(one.id);
      } else {
        finish(one, day, false);
      }
    }
    for (int n = 0; n < back.size(); n++) {
      Claimant one = waiters.get(back.get(n));
      if (one.real != null) {
        one.real.hold = -1;
      }
      queues.join(one);
    }
  }

  /**
   * The request's next number from 0 to 1, by SplitMix64's finaliser, without an object for each.
   */
  private double draw(Claimant one) {
    long mixed = luck + GOLDEN * ((long) one.id << 20 | one.draws++);
    mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return ((mixed ^ mixed >>> 31) >>> 11) * 0x1p-53;
  }
}
