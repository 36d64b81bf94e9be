package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Needs;
import org.slotwise.scenario.Streams;

/**
 * Plays one future after another, night by night. Who asks, and each patient's luck, depend only on
 * the future's seed, so two calendars that are played with one seed meet the same patients.
 */
final class Play {
  private static final int WORKING_DAYS = 5;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /**
   * A booking that is already made has come through some of the time in which it could be
   * cancelled.
   */
  private static final double RISK_LEFT = 0.5;

  /**
   * The share of slots that go to waste although patients wait, as when an offer is declined too
   * late or a long visit finds no adjacent slots. Odd times and second places are refilled less
   * often. It is as uncertain as it is large.
   */
  private static final double WASTE = 0.007;

  private static final double WASTE_IN_ODD_TIMES = 0.015;

  /**
   * A few sessions show only roughly how far a planner overbooks. This is the error, as a share of
   * the slots.
   */
  private static final double CROWDING_ERROR = 0.035;

  /** A planner that chooses by value takes its pick of a week or two of waits. */
  private static final int DAYS_OF_LEEWAY = 11;

  final Waiters waiters;
  final Daybook book;

  private final ListCase list;
  private final Horizon horizon;
  private final Vacancies start;
  private final Queues queues;
  private final NightsPlan plan;
  private final List<Arrivals.Flow> flows;
  private final Newcomer[][] mixes;
  private final int[][] routesOf;
  private final SharedStateDiscreteSampler[] kinds;
  private final boolean byValue;
  private final double waste;
  private final double capacityError;
  private final int days;

  /** By day, the bookings that are cancelled and the patients who are back on the list. */
  private final Numbers[] cancelled;

  private final Numbers[] returning;

  /** For each of tonight's requests, its place among the taken times while it is there, or -1. */
  private final int[] holdOf;

  private int[] attempts = {};
  private Attendance.Chances chances = new Attendance.Chances(0, 0, 1, 1);
  private long luck;

  Play(ListCase list, Lanes lanes, Routes routes, Waiters waiters, Vacancies start) {
    this.list = list;
    this.waiters = waiters;
    this.start = start;
    horizon = list.horizon();
    days = horizon.days();
    book = new Daybook(horizon, lanes, routes, waiters, start);
    queues = new Queues(waiters, routes.routes.size(), routes.words, days);
    plan = new NightsPlan(waiters, queues, book, routes);
    flows = list.arrivals().flows();
    mixes =
        flows.stream().map(flow -> flow.mix().toArray(Newcomer[]::new)).toArray(Newcomer[][]::new);
    routesOf =
        flows.stream()
            .map(
                flow ->
                    flow.mix().stream().mapToInt(like -> routes.numberOf(like.kind())).toArray())
            .toArray(int[][]::new);
    kinds =
        flows.stream()
            .map(flow -> GuideTableDiscreteSampler.of(Streams.open(0), flow.shares(), 8))
            .toArray(SharedStateDiscreteSampler[]::new);
    byValue =
        list.members().stream()
            .anyMatch(one -> one.freedom().filter(Freedom::keepsFloors).isPresent());
    List<Freedom> freedoms =
        list.members().stream().map(one -> one.freedom().orElse(Freedom.IN_A_CLASS)).toList();
    waste =
        freedoms.stream()
            .mapToDouble(one -> one.overbooks() || one.offGrid() ? WASTE_IN_ODD_TIMES : WASTE)
            .average()
            .orElse(0);
    capacityError =
        waste
            + freedoms.stream()
                .mapToDouble(one -> one.overbooks() ? CROWDING_ERROR : 0)
                .average()
                .orElse(0);
    cancelled = Numbers.forDays(days);
    returning = Numbers.forDays(days);
    holdOf = new int[waiters.real.size()];
  }

  /**
   * Plays so many futures until a day, and shows each as it ends. Each flow's rate, and the
   * capacity, are spread evenly over their uncertainty, so that a few futures cover it.
   */
  void each(long seed, int futures, int lastDay, Consumer<Play> watcher) {
    UniformRandomProvider random = Streams.open(seed);
    int[][] strata = new int[flows.size() + 1][];
    Arrays.setAll(
        strata, any -> ArraySampler.shuffle(random, IntStream.range(0, futures).toArray()));
    double[] deviates =
        IntStream.range(0, futures)
            .mapToDouble(n -> Math.sqrt(2) * Erf.erfInv((2.0 * n + 1) / futures - 1))
            .toArray();
    double[] rates = new double[flows.size()];
    for (int future = 0; future < futures; future++) {
      for (int flow = 0; flow < rates.length; flow++) {
        rates[flow] = flows.get(flow).aWeekAt(deviates[strata[flow][future]]);
      }
      book.reset(capacityError * deviates[strata[rates.length][future]] - waste);
      one(Streams.derive(seed, future), rates, lastDay);
      watcher.accept(this);
    }
  }

  private void one(long seed, double[] rates, int lastDay) {
    UniformRandomProvider callers = Streams.open(seed);
    UniformRandomProvider planner = Streams.open(seed + 1);
    luck = callers.nextLong();
    chances = list.arrivals().attendance().draw(callers);
    begin(planner);
    DiscreteSampler[] who = new DiscreteSampler[kinds.length];
    Arrays.setAll(who, flow -> kinds[flow].withUniformRandomProvider(callers));
    DiscreteSampler[] howMany = new DiscreteSampler[rates.length];
    for (int day = horizon.tonight(); day <= lastDay; day++) {
      boolean later = day > horizon.tonight();
      wake(day);
      // A run in the small hours comes before its own day's requests.
      if (later && !horizon.sameDay()) {
        planNight(day, planner);
      }
      for (int flow = 0;
          flow < rates.length && Horizon.working(day) && (later || !horizon.sameDay());
          flow++) {
        if (howMany[flow] == null || (day % 7 == 0 && flows.get(flow).dispersion() > 1)) {
          howMany[flow] = aDay(rates[flow], flows.get(flow).dispersion(), callers);
        }
        for (int count = howMany[flow].sample(); count > 0; count--) {
          arrive(flow, who[flow].sample(), day);
        }
      }
      if (later && horizon.sameDay()) {
        planNight(day, planner);
      }
    }
  }

  private void planNight(int night, UniformRandomProvider planner) {
    if (Horizon.working(night)) {
      int from = night + horizon.fromDays();
      int until = Math.min(days - 1, horizon.until(night));
      queues.reach(until);
      if (from <= until) {
        book.beginNight(night);
        plan.make(from, until);
        keep(night, from, planner);
      }
    }
  }

  private static DiscreteSampler aDay(
      double aWeek, double dispersion, UniformRandomProvider random) {
    double rate =
        dispersion > 1 && aWeek > 0
            ? AhrensDieterMarsagliaTsangGammaSampler.of(
                    random, aWeek / (dispersion - 1), dispersion - 1)
                .sample()
            : aWeek;
    return rate < 1e-9 ? () -> 0 : PoissonSampler.of(random, rate / WORKING_DAYS);
  }

  private void begin(UniformRandomProvider planner) {
    waiters.reset();
    queues.reset();
    for (int day = 0; day < days; day++) {
      cancelled[day].clear();
      returning[day].clear();
    }
    attempts = attempts.length < waiters.route.length ? new int[waiters.route.length] : attempts;
    Arrays.fill(attempts, 0);
    Arrays.fill(holdOf, -1);
    queues.reach(Math.min(days - 1, horizon.until(horizon.tonight())));
    for (int id = 0; id < waiters.unbooked; id++) {
      waiters.place[id] =
          waiters.asked[id] + (byValue ? planner.nextInt(DAYS_OF_LEEWAY) - DAYS_OF_LEEWAY / 2 : 0);
      queues.join(id);
    }
    int id = waiters.unbooked;
    for (int time = 0; time < list.taken().size(); time++) {
      TakenTime one = list.taken().get(time);
      Waiter request = one.request();
      if (request != null) {
        holdOf[id] = time;
        double miss = Double.isNaN(one.show()) ? chances.miss() : 1 - one.show();
        if (book.visitsOf(id) > 1) {
          beginCourse(id, waiters.heldFor[id], miss);
        } else {
          settle(
              id,
              horizon.tonight(),
              waiters.heldFor[id],
              chances.cancel() * (request.id() == null ? RISK_LEFT : 1),
              miss);
        }
        id++;
      }
    }
  }

  private void arrive(int flow, int kind, int asked) {
    Newcomer like = mixes[flow][kind];
    Integer target = like.targetDays();
    queues.join(
        waiters.add(
            routesOf[flow][kind],
            like.kind(),
            asked,
            Math.min(Waiters.NEVER, asked + like.readyDays()),
            target == null
                ? Waiters.NEVER
                : Math.max(-Waiters.NEVER, Math.min(Waiters.NEVER, asked + target))));
  }

  /** The desk books what the night has proposed. */
  private void keep(int night, int from, UniformRandomProvider random) {
    if (attempts.length < waiters.size) {
      attempts = Arrays.copyOf(attempts, waiters.route.length);
    }
    boolean anyReal = false;
    for (int n = 0; byValue && !anyReal && n < plan.placed.size(); n++) {
      anyReal = waiters.isReal(plan.placed.get(n));
    }
    if (anyReal) {
      plan.shuffle(random, from);
    }
    for (int n = 0; n < plan.placed.size(); n++) {
      int id = plan.placed.get(n);
      if (plan.standsAt(n)) {
        int day = Path.day(plan.steps[id]);
        int visits = book.visitsOf(id);
        if (waiters.isReal(id) && attempts[id] == 0) {
          long last = visits > 1 ? plan.lastSteps[id] : plan.steps[id];
          dateFollowers(id, last < 0 ? days : Path.day(last));
        }
        if (visits > 1) {
          beginCourse(id, day, chances.miss());
          makeUpMissedVisits(id, visits);
        } else {
          settle(id, night, day, chances.cancel(), chances.miss());
        }
      }
    }
  }

  private void dateFollowers(int id, int lastVisit) {
    for (int next : waiters.followers[id]) {
      Waiter own = waiters.real.get(next);
      FollowOn.After after = requireNonNull(own.terms().after());
      waiters.ready[next] =
          Math.max(Waiters.day(horizon, own.ready(), 0), lastVisit + after.leastDays());
      waiters.claim[next] = Math.min(waiters.claim[next], lastVisit + after.mostDays());
      queues.join(next);
    }
  }

  /**
   * A course has begun once any visit is kept. Its other visits stand, so it is never booked anew.
   */
  private void beginCourse(int id, int day, double miss) {
    Needs.Course course = book.routeOf(id).course();
    int begun = day;
    for (int visit = 1; visit < course.visits() && draw(id) < miss; visit++) {
      begun += course.daily() ? (begun % 7 == 4 ? 3 : 1) : course.leastGap();
    }
    finish(id, begun, true);
  }

  private void makeUpMissedVisits(int id, int visits) {
    long step = plan.lastSteps[id];
    for (int visit = 0; visit < visits && step >= 0; visit++) {
      if (draw(id) < chances.miss() * chances.returnAfterMiss()) {
        step = book.nextVisit(id, step);
        if (step >= 0) {
          book.enter(id, step, 1);
          visit--;
        }
      }
    }
  }

  /** Decides what becomes of a booking. */
  private void settle(int id, int night, int day, double cancel, double miss) {
    double fate = draw(id);
    double cancels = day > night + 1 ? cancel : 0;
    if (fate < cancels) {
      int on = night + 1 + (int) (fate / cancels * (day - night - 1));
      if (on < days) {
        cancelled[on].add(id);
      }
    } else if (fate >= cancels + (1 - cancels) * miss) {
      finish(id, day, true);
    } else if (draw(id) >= chances.returnAfterMiss()) {
      finish(id, day, false);
    } else if (day + 1 < days) {
      returning[Math.max(day, night) + 1].add(id);
    }
  }

  private void finish(int id, int day, boolean seen) {
    waiters.end[id] = day < days ? day : Waiters.NEVER;
    waiters.seen[id] = seen && day < days;
  }

  private void wake(int day) {
    for (int n = 0; n < cancelled[day].size(); n++) {
      int id = cancelled[day].get(n);
      if (waiters.isReal(id) && holdOf[id] >= 0) {
        book.cancel(start.holds.get(holdOf[id]), book.routeOf(id).firstVisit());
      } else {
        book.enter(id, plan.steps[id], -1);
      }
      if (draw(id) < chances.returnAfterCancelling()) {
        returning[day].add(id);
      } else {
        finish(id, day, false);
      }
    }
    for (int n = 0; n < returning[day].size(); n++) {
      int id = returning[day].get(n);
      if (waiters.isReal(id)) {
        holdOf[id] = -1;
      }
      queues.join(id);
    }
  }

  /**
   * The request's next number from 0 to 1, by SplitMix64's finaliser, without an object for each.
   */
  private double draw(int id) {
    long mixed = luck + GOLDEN * ((long) id << 20 | attempts[id]++);
    mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return ((mixed ^ mixed >>> 31) >>> 11) * 0x1p-53;
  }
}
