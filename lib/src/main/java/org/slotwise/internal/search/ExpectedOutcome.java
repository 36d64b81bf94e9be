package org.slotwise.internal.search;

import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.internal.model.Guard;

/**
 * What a session, or a sum of sessions, is expected to bring.
 *
 * @param value fees less the price of waiting, idle time, overtime and patients turned away
 * @param overtimeChance of passing the limits' minutes; for a sum, the worst session's
 * @param waited minutes in all, by group, with everyone in the last entry
 * @param seen outpatients, likewise
 * @param excess by {@link Guard}, how far the overbooking goes past it, in patients or minutes
 */
record ExpectedOutcome(
    double value,
    int sessions,
    double overtime,
    double overtimeChance,
    double[] waited,
    double[] seen,
    double[] excess) {
  /** Of a session that keeps every guard. It must not be changed. */
  static final double[] NO_EXCESS = new double[Guard.values().length];

  ExpectedOutcome plus(ExpectedOutcome other) {
    double[] bothWaited = waited.clone();
    double[] bothSeen = seen.clone();
    for (int group = 0; group < seen.length; group++) {
      bothWaited[group] += other.waited[group];
      bothSeen[group] += other.seen[group];
    }
    return new ExpectedOutcome(
        value + other.value,
        sessions + other.sessions,
        overtime + other.overtime,
        Math.max(overtimeChance, other.overtimeChance),
        bothWaited,
        bothSeen,
        bothExcess(other));
  }

  private double[] bothExcess(ExpectedOutcome other) {
    return other.excess == NO_EXCESS
        ? excess
        : IntStream.range(0, excess.length).mapToDouble(g -> excess[g] + other.excess[g]).toArray();
  }

  ExpectedOutcome past(double[] guards) {
    return new ExpectedOutcome(value, sessions, overtime, overtimeChance, waited, seen, guards);
  }

  static ExpectedOutcome sum(List<ExpectedOutcome> parts) {
    return parts.stream().reduce(ExpectedOutcome::plus).orElseThrow();
  }

  /** Counts an outpatient for everyone and for their group. */
  static void count(double[] sums, int group, double amount) {
    sums[sums.length - 1] += amount;
    if (group != Occupant.NO_GROUP) {
      sums[group] += amount;
    }
  }

  int groups() {
    return seen.length - 1;
  }

  double meanWait() {
    return meanWait(groups());
  }

  double meanWait(int group) {
    return seen[group] > 0 ? waited[group] / seen[group] : 0;
  }

  double meanOvertime() {
    return overtime / sessions;
  }

  double worstGroupWait() {
    return IntStream.range(0, groups()).mapToDouble(this::meanWait).max().orElse(0);
  }

  double worstGroupRatio() {
    return meanWait() > 0 ? worstGroupWait() / meanWait() : 1;
  }
}
