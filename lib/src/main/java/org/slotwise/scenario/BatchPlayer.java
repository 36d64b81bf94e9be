package org.slotwise.scenario;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.slotwise.clinic.Prices;

/**
 * Plays what {@link SessionPlayer} does, a patient at a time through a batch of scenarios. The
 * loops are then short and simple enough to become vector instructions.
 *
 * <p>A patient who is there in time is seen at once. Only where a later one would go first is the
 * patient put aside, to be seen when their turn comes.
 */
final class BatchPlayer {
  private static final int SIZE = BatchDrawer.SIZE;

  /** Further off than any arrival. */
  private static final double FAR = 1e100;

  /** The last batch's figures, by {@link Measure#ordinal()} and then scenario. */
  final double[][] measures = new double[Measure.values().length][SIZE];

  /** In order of their times. */
  final Patient[] patients;

  private final Lineup lineup;
  private final double[] doctorLateness;
  private final double[] free = new double[SIZE];
  private final double[] surcharges = new double[SIZE];
  private final double[] scratch = new double[SIZE];
  private final double[] arrivals = new double[SIZE];

  /** 1 where the patient at hand is seen at once, otherwise 0. */
  private final double[] atOnce = new double[SIZE];

  /** The scenarios in which they are not, though they or others are still to be seen. */
  private final int[] outOfOrder = new int[SIZE];

  /** A bit for each patient who has been put aside. */
  private final long[] aside = new long[SIZE];

  /** A bit for each scenario in which somebody is aside. */
  private final long[] anyAside = new long[(SIZE + Long.SIZE - 1) / Long.SIZE];

  /** One patient in each scenario. */
  static final class Patient {
    final int place;

    /** 1 where they are seen, otherwise 0. */
    final double[] seen = new double[SIZE];

    /** 0 where they are not seen. */
    final double[] waits = new double[SIZE];

    private final Attendee attendee;
    private final double[] luck;
    private final double[] lateness;
    private final double[] consultation;

    /** The first arrival among those with later appointments. */
    private final double[] nextArrival = new double[SIZE];

    private Patient(int place, Attendee attendee, BatchDrawer drawer) {
      this.place = place;
      this.attendee = attendee;
      luck = drawer.luck(place);
      lateness =
          attendee.inpatient() ? new double[SIZE] : drawer.lateness(place, attendee.lateness());
      consultation = drawer.consultation(place, attendee.consultation());
      Arrays.fill(nextArrival, FAR);
    }

    private double arrival(int s) {
      return attendee.time() + lateness[s];
    }
  }

  /** The other lineups are left to the session player. */
  static boolean plays(Lineup lineup) {
    return lineup.attendees().size() <= Long.SIZE
        && lineup.places() == 1
        && lineup.rules().emergencies().perHour() == 0
        && lineup.rules().turnAway().rule() != TurnAway.Rule.OVERTAKEN;
  }

  BatchPlayer(Lineup lineup, BatchDrawer drawer) {
    this.lineup = lineup;
    patients =
        IntStream.of(lineup.byTime())
            .mapToObj(place -> new Patient(place, lineup.attendees().get(place), drawer))
            .toArray(Patient[]::new);
    doctorLateness = drawer.doctorLateness(lineup.rules().doctorLateness());
  }

  double[] get(Measure measure) {
    return measures[measure.ordinal()];
  }

  /** Plays the drawer's present batch. */
  void play() {
    for (double[] measure : measures) {
      Arrays.fill(measure, 0);
    }
    Arrays.fill(surcharges, 0);
    System.arraycopy(doctorLateness, 0, free, 0, SIZE);
    for (int k = patients.length - 1; k >= 0; k--) {
      admit(patients[k]);
      if (k > 0 && lineup.rules().discipline() != Discipline.IN_ORDER) {
        arrivals(patients[k], FAR, scratch);
        least(scratch, patients[k].nextArrival, patients[k - 1].nextArrival);
      }
    }
    for (int k = 0; k < patients.length; k++) {
      see(k);
    }
    for (Patient patient : patients) {
      count(patient);
    }
    close();
  }

  private void admit(Patient patient) {
    SessionRules rules = lineup.rules();
    double show = patient.attendee.showProbability();
    below(patient.luck, QuantileTable.patternsBelow(show), patient.seen);
    below(
        patient.luck,
        QuantileTable.patternsBelow(show + (1 - show) * rules.lateCancellationShare()),
        scratch);
    // Until the batch closes, this counts those who show as well.
    add(get(Measure.LATE_CANCELLATIONS), scratch, 1);
    if (rules.turnAway().rule() == TurnAway.Rule.GRACE) {
      double[] away = get(Measure.TURNED_AWAY);
      double grace = rules.turnAway().graceMinutes();
      for (int s = 0; s < SIZE; s++) {
        if (patient.lateness[s] > grace) {
          away[s] += patient.seen[s];
          patient.seen[s] = 0;
        }
      }
    }
  }

  private void see(int k) {
    Patient patient = patients[k];
    System.arraycopy(patient.seen, 0, atOnce, 0, SIZE);
    arrivals(patient, -FAR, arrivals);
    int count = findOutOfOrder(patient);
    waits(patient.attendee.time(), patient.lateness, free, atOnce, patient.waits);
    gaps(arrivals, free, scratch);
    add(get(Measure.IDLE), scratch, 1);
    consult(free, scratch, atOnce, patient.consultation);
    for (int i = 0; i < count; i++) {
      int s = outOfOrder[i];
      aside[s] |= (long) patient.seen[s] << k;
      seeThoseAside(s, patient.nextArrival[s]);
      anyAside[s / Long.SIZE] |= (aside[s] == 0 ? 0L : 1L) << s;
    }
  }

  /** Takes those scenarios out of {@link #atOnce}, and gives their number. */
  private int findOutOfOrder(Patient patient) {
    spare(patient.nextArrival, free, arrivals, scratch);
    int count = 0;
    for (int word = 0; word < anyAside.length; word++) {
      int first = word * Long.SIZE;
      long flagged = anyAside[word] | negatives(scratch, first, Math.min(SIZE, first + Long.SIZE));
      anyAside[word] = 0;
      for (; flagged != 0; flagged &= flagged - 1) {
        int s = first + Long.numberOfTrailingZeros(flagged);
        outOfOrder[count++] = s;
        atOnce[s] = 0;
        arrivals[s] = -FAR;
      }
    }
    return count;
  }

  /** How much later a patient could arrive and still be the next to be seen. */
  private static void spare(
      double[] nextArrival, double[] free, double[] arrivals, double[] spare) {
    for (int s = 0; s < spare.length; s++) {
      spare[s] = Math.max(nextArrival[s], free[s]) - arrivals[s];
    }
  }

  /** A bit for each value below zero. */
  private static long negatives(double[] values, int from, int to) {
    long bits = 0;
    for (int s = to - 1; s >= from; s--) {
      bits = (bits << 1) | (Double.doubleToRawLongBits(values[s]) >>> 63);
    }
    return bits;
  }

  private void see(Patient patient, int s) {
    double gap = Branchless.positivePart(patient.arrival(s) - free[s]);
    patient.waits[s] = wait(patient.attendee.time(), patient.lateness[s], free[s]);
    get(Measure.IDLE)[s] += gap;
    free[s] += gap + Branchless.positivePart(patient.consultation[s]);
  }

  private static double wait(double time, double lateness, double free) {
    return Branchless.positivePart(free - (time + Branchless.positivePart(lateness)));
  }

  private static void waits(
      double time, double[] lateness, double[] free, double[] seen, double[] waits) {
    for (int s = 0; s < waits.length; s++) {
      waits[s] = seen[s] * wait(time, lateness[s], free[s]);
    }
  }

  private static void gaps(double[] arrivals, double[] free, double[] gaps) {
    for (int s = 0; s < gaps.length; s++) {
      gaps[s] = Branchless.positivePart(arrivals[s] - free[s]);
    }
  }

  private static void consult(double[] free, double[] gaps, double[] seen, double[] consultation) {
    for (int s = 0; s < free.length; s++) {
      free[s] += gaps[s] + seen[s] * Branchless.positivePart(consultation[s]);
    }
  }

  /** Stops when a patient with a later appointment is the next to be seen. */
  private void seeThoseAside(int s, double nextArrival) {
    while (aside[s] != 0) {
      int chosen = -1;
      double first = Double.POSITIVE_INFINITY;
      for (long left = aside[s]; left != 0 && first > free[s]; left &= left - 1) {
        int k = Long.numberOfTrailingZeros(left);
        if (patients[k].arrival(s) < first) {
          chosen = k;
          first = patients[k].arrival(s);
        }
      }
      if (first > free[s] && first > nextArrival) {
        return;
      }
      see(patients[chosen], s);
      aside[s] &= ~(1L << chosen);
    }
  }

  private void count(Patient patient) {
    add(get(Measure.SEEN), patient.seen, 1);
    add(get(Measure.REVENUE), patient.seen, patient.attendee.fee());
    double surcharge = patient.attendee.surcharge(lineup.rules().prices());
    if (surcharge != 0) {
      add(surcharges, patient.waits, surcharge);
    }
    if (!patient.attendee.inpatient()) {
      add(get(Measure.OUTPATIENTS_SEEN), patient.seen, 1);
      add(get(Measure.WAIT), patient.waits, 1);
      addAbove(get(Measure.LONG_WAITS), patient.waits, lineup.rules().longWaitMinutes());
    }
  }

  private void close() {
    Prices prices = lineup.rules().prices();
    double[] overtime = get(Measure.OVERTIME);
    for (int s = 0; s < SIZE; s++) {
      overtime[s] = Branchless.positivePart(free[s] - lineup.minutes());
    }
    addAbove(get(Measure.OVERRUN), overtime, 0);
    Arrays.fill(get(Measure.NO_SHOWS), patients.length);
    add(get(Measure.NO_SHOWS), get(Measure.LATE_CANCELLATIONS), -1);
    add(get(Measure.LATE_CANCELLATIONS), get(Measure.SEEN), -1);
    add(get(Measure.LATE_CANCELLATIONS), get(Measure.TURNED_AWAY), -1);
    double[] value = get(Measure.NET_VALUE);
    add(value, get(Measure.REVENUE), 1);
    add(value, surcharges, -1);
    add(value, get(Measure.WAIT), -prices.waitCost());
    add(value, get(Measure.IDLE), -prices.idleCost());
    add(value, overtime, -prices.overtimeCost());
    add(value, get(Measure.TURNED_AWAY), -prices.turnedAwayCost());
  }

  /** 1 for each whole number below the bound, otherwise 0. */
  private static void below(double[] numbers, double bound, double[] flags) {
    for (int s = 0; s < flags.length; s++) {
      double room = bound - numbers[s];
      flags[s] = 0.5 * (Math.abs(room) - Math.abs(room - 1) + 1);
    }
  }

  private static void arrivals(Patient patient, double ifAbsent, double[] arrivals) {
    double time = patient.attendee.time();
    double[] lateness = patient.lateness;
    double[] seen = patient.seen;
    for (int s = 0; s < arrivals.length; s++) {
      arrivals[s] = time + lateness[s] + (1 - seen[s]) * ifAbsent;
    }
  }

  private static void least(double[] one, double[] other, double[] least) {
    for (int s = 0; s < least.length; s++) {
      least[s] = Math.min(one[s], other[s]);
    }
  }

  private static void add(double[] sums, double[] values, double times) {
    for (int s = 0; s < sums.length; s++) {
      sums[s] += times * values[s];
    }
  }

  /** Counts the values above the limit. */
  private static void addAbove(double[] counts, double[] values, double limit) {
    for (int s = 0; s < counts.length; s++) {
      counts[s] += Math.min(1, FAR * Branchless.positivePart(values[s] - limit));
    }
  }
}
