package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Prices;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.Streams;
import org.slotwise.scenario.TurnAway;

/**
 * Plays a draft through a fixed sample of days, fast enough to try tens of thousands of drafts.
 *
 * <p>It takes patients in order, and lumps the emergencies between two appointments together, so it
 * only approximates the session player. In return a patient is one branch-free pass of integer
 * arithmetic over all days, which the compiler turns into vector instructions. Luck belongs to a
 * position in the queue, so exchanging two patients changes only what truly differs between them,
 * and a draft is played only from where it departs from the last.
 */
final class SampledDays {
  private static final int TICKS_A_MINUTE = 16;
  private static final int CERTAIN = 1 << 20;

  /** More gain nothing measurable, and this many keep a sum over the days inside an int. */
  private static final int MOST_DAYS = 512;

  private static final int QUARTER = MOST_DAYS / 4;

  private static final int LONGEST_MINUTES = 1440;

  /** No number of ticks is below minus this. */
  private static final int FLOOR = LONGEST_MINUTES * TICKS_A_MINUTE;

  private final Conditions conditions;
  private final Prices prices;
  private final double overtimeMinutes;
  private final int groups;
  private final long seed;
  private final int days;
  private final int[] punctual;

  private final int[] interrupted;
  private final Queue opening;

  private final List<Position> positions = new ArrayList<>();
  private final Map<Distribution, int[]> quantiles = new HashMap<>();

  private final Map<Integer, int[]> emergencyWork = new HashMap<>();
  private final double admitted;
  private long work;
  private double longestWait;

  /** How many positions hold the state of the last draft. */
  private int played;

  /** The days' state once some patients have been seen. */
  private final class Queue {
    final int[] free = new int[days];
    final double[] waited = new double[groups + 1];
    final double[] seen = new double[groups + 1];
    double value;
    double longestWait;
    double busy;

    /** The last patient's minute, up to which emergencies have been seen. */
    int minute;
  }

  /** The luck of whoever has one position in the queue. */
  private final class Position {
    final long own = Streams.derive(seed, positions.size());
    final int[] lateness = sample(conditions.lateness(), Streams.derive(own, "late"));
    final int[] lateOnly = IntStream.of(lateness).map(SampledDays::positive).toArray();
    final int[] absence =
        shuffled(
            IntStream.range(0, days).map(day -> (int) ((day + 0.5) * CERTAIN / days)).toArray(),
            own);
    final int[] absenceOrTooLate =
        IntStream.range(0, days)
            .map(day -> tooLate(lateness[day]) ? CERTAIN : absence[day])
            .toArray();
    final Map<Distribution, int[]> consultations = new HashMap<>();
    final IdentityHashMap<Distribution, int[]> byInstance = new IdentityHashMap<>();
    final Queue after = new Queue();
    @Nullable Occupant occupant;
    int time;

    int[] consultation(Distribution length) {
      // Hashing an empirical distribution reads all of it, so that is done once for each instance.
      int[] known = byInstance.get(length);
      if (known == null) {
        known =
            consultations.computeIfAbsent(
                length,
                unseen ->
                    IntStream.of(sample(length, Streams.derive(own, "length")))
                        .map(SampledDays::positive)
                        .toArray());
        byInstance.put(length, known);
      }
      return known;
    }
  }

  SampledDays(Caseload week, int groups, int scenarios) {
    conditions = week.conditions();
    prices = conditions.rules().prices();
    overtimeMinutes = week.rules().limits().overtimeMinutes();
    this.groups = groups;
    seed = Streams.derive(Streams.derive(week.seed(), "days"), week.endOfWeek().toEpochDay());
    days = Math.min(MOST_DAYS, scenarios);
    punctual = new int[days];
    interrupted = new int[days];
    opening = new Queue();
    System.arraycopy(
        sample(conditions.rules().doctorLateness(), Streams.derive(seed, "doctor")),
        0,
        opening.free,
        0,
        days);
    opening.busy = mean(total(opening.free));
    admitted =
        (double)
                IntStream.of(sample(conditions.lateness(), seed))
                    .filter(late -> !tooLate(late))
                    .count()
            / days;
  }

  /** Patients in the drafts played so far. */
  long work() {
    return work;
  }

  /** The longest expected wait of any one patient in the draft that was played last. */
  double longestWait() {
    return longestWait;
  }

  /**
   * The occupants are in order of their times, which are minutes from the whole session's start.
   */
  ExpectedOutcome play(int minutes, Occupant[] occupants, int[] times, double charge) {
    work += occupants.length;
    Queue queue = opening;
    for (int k = 0; k < occupants.length; k++) {
      if (k == positions.size()) {
        positions.add(new Position());
      }
      Position position = positions.get(k);
      if (k >= played || position.occupant != occupants[k] || position.time != times[k]) {
        played = k;
        play(queue, position, occupants[k], times[k]);
        played++;
      }
      queue = position.after;
    }
    longestWait = queue.longestWait;
    int[] closing = afterEmergencies(queue, minutes);
    double busy = queue.busy + emergencyMinutes(queue.minute, minutes);
    int end = minutes * TICKS_A_MINUTE;
    double overtime = mean(beyond(closing, punctual, end));
    double value = queue.value - charge;
    value -= prices.waitCost() * queue.waited[groups] + prices.overtimeCost() * overtime;
    value -= prices.idleCost() > 0 ? prices.idleCost() * (mean(total(closing)) - busy) : 0;
    return new ExpectedOutcome(
        value,
        1,
        overtime,
        (double) above(closing, end + ticks(overtimeMinutes)) / days,
        queue.waited.clone(),
        queue.seen.clone(),
        ExpectedOutcome.NO_EXCESS);
  }

  private void play(Queue before, Position luck, Occupant occupant, int minute) {
    luck.occupant = occupant;
    luck.time = minute;
    Queue queue = luck.after;

    System.arraycopy(before.waited, 0, queue.waited, 0, groups + 1);
    System.arraycopy(before.seen, 0, queue.seen, 0, groups + 1);
    queue.value = before.value;
    queue.minute = Math.max(0, minute);
    queue.busy = before.busy + emergencyMinutes(before.minute, queue.minute);
    int[] free = afterEmergencies(before, queue.minute);
    double show = occupant.show(minute - occupant.offset);
    int time = minute * TICKS_A_MINUTE;
    int[] absence = occupant.inpatient ? luck.absence : luck.absenceOrTooLate;
    int[] lateness = occupant.inpatient ? punctual : luck.lateness;
    double comes = occupant.inpatient ? show : show * admitted;
    // A wait does not depend on the patient's own showing, so every day can count towards it.
    double wait = mean(beyond(free, occupant.inpatient ? punctual : luck.lateOnly, time));
    queue.longestWait = Math.max(before.longestWait, wait);
    if (!occupant.inpatient) {
      ExpectedOutcome.count(queue.waited, occupant.group, comes * wait);
      ExpectedOutcome.count(queue.seen, occupant.group, comes);
    }
    queue.value -= occupant.surcharge * comes * wait;
    int[] consultation = luck.consultation(occupant.consultation);
    see(free, queue.free, absence, (int) (show * CERTAIN), lateness, time, consultation);
    queue.value += comes * occupant.fee - (show - comes) * prices.turnedAwayCost();
    queue.busy += prices.idleCost() > 0 ? comes * mean(total(consultation)) : 0;
  }

  /** Over all days, how long the practitioner is busy past a time, or past a late arrival. */
  private static int beyond(int[] free, int[] lateOnly, int time) {
    int total = 0;
    if (free.length == MOST_DAYS) {
      // Java 17 adds up a vector's lanes at every step, so fewer and wider steps are faster.
      for (int day = 0; day < QUARTER; day++) {
        total +=
            positive(free[day] - time - lateOnly[day])
                + positive(free[day + QUARTER] - time - lateOnly[day + QUARTER])
                + positive(free[day + 2 * QUARTER] - time - lateOnly[day + 2 * QUARTER])
                + positive(free[day + 3 * QUARTER] - time - lateOnly[day + 3 * QUARTER]);
      }
      return total;
    }
    for (int day = 0; day < free.length; day++) {
      total += positive(free[day] - time - lateOnly[day]);
    }
    return total;
  }

  private static void see(
      int[] free,
      int[] after,
      int[] absence,
      int below,
      int[] lateness,
      int time,
      int[] consultation) {
    for (int day = 0; day < free.length; day++) {
      after[day] =
          free[day]
              + ((positive(time + lateness[day] - free[day]) + consultation[day])
                  & ((absence[day] - below) >> 31));
    }
  }

  /** Java 17 leaves a plain sum scalar, and this form is three times as fast. */
  private int total(int[] values) {
    return beyond(values, punctual, -FLOOR) - days * FLOOR;
  }

  private static int above(int[] values, int limit) {
    int count = 0;
    for (int value : values) {
      count += (limit - value) >>> 31;
    }
    return count;
  }

  private static int positive(int value) {
    return value & ~(value >> 31);
  }

  /**
   * When the practitioner is free, with those who arrive by a minute seen as if they came halfway.
   */
  private int[] afterEmergencies(Queue queue, int to) {
    if (!emergenciesBetween(queue.minute, to)) {
      return queue.free;
    }
    int[] free = queue.free;
    int[] before = emergencyWorkBy(queue.minute);
    int[] after = emergencyWorkBy(to);
    int halfway = (queue.minute + to) * TICKS_A_MINUTE / 2;
    for (int day = 0; day < days; day++) {
      int added = after[day] - before[day];
      interrupted[day] = free[day] + ((positive(halfway - free[day]) + added) & (-added >> 31));
    }
    return interrupted;
  }

  private double emergencyMinutes(int from, int to) {
    return emergenciesBetween(from, to)
        ? mean(total(emergencyWorkBy(to)) - total(emergencyWorkBy(from)))
        : 0;
  }

  private boolean emergenciesBetween(int from, int to) {
    return conditions.rules().emergencies().perHour() > 0 && to > from;
  }

  private int[] emergencyWorkBy(int minute) {
    return emergencyWork.computeIfAbsent(
        minute,
        until -> {
          Emergencies emergencies = conditions.rules().emergencies();
          Distribution gap = new Distribution.Exponential(60 / emergencies.perHour());
          int[] lengths = sample(emergencies.consultation(), seed);
          return IntStream.range(0, days)
              .map(
                  day -> {
                    UniformRandomProvider random = Streams.open(Streams.derive(~seed, day));
                    int ticks = 0;
                    for (double at = gap.quantile(random.nextDouble());
                        at < until;
                        at += gap.quantile(random.nextDouble())) {
                      ticks += positive(lengths[random.nextInt(days)]);
                    }
                    return ticks;
                  })
              .toArray();
        });
  }

  private boolean tooLate(int lateness) {
    TurnAway turnAway = conditions.rules().turnAway();
    return turnAway.rule() == TurnAway.Rule.GRACE && lateness > ticks(turnAway.graceMinutes());
  }

  private double mean(int ticks) {
    return (double) ticks / TICKS_A_MINUTE / days;
  }

  private static int ticks(double minutes) {
    return (int)
        Math.round(Math.max(-LONGEST_MINUTES, Math.min(LONGEST_MINUTES, minutes)) * TICKS_A_MINUTE);
  }

  /** A Latin hypercube column: evenly spread quantiles, in random order. */
  private int[] sample(Distribution distribution, long order) {
    return shuffled(
        quantiles.computeIfAbsent(
            distribution,
            unseen ->
                IntStream.range(0, days)
                    .map(day -> ticks(distribution.quantile((day + 0.5) / days)))
                    .toArray()),
        order);
  }

  private static int[] shuffled(int[] values, long order) {
    UniformRandomProvider random = Streams.open(order);
    int[] shuffled = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int other = random.nextInt(i + 1);
      shuffled[i] = shuffled[other];
      shuffled[other] = values[i];
    }
    return shuffled;
  }
}
