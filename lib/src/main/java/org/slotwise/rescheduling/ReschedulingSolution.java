package org.slotwise.rescheduling;

import java.util.List;
import java.util.stream.IntStream;

/** A schedule and a policy for it. It holds the policy's tables; not safe for several threads. */
public final class ReschedulingSolution {
  private static final int MOST_DAYS = 200_000;
  private static final int MOST_SAMPLED_DAYS = 5_000;

  private final Day day;
  private final int[] movable;
  private final Updater updater;
  private final Costs costs;
  private final boolean sampled;
  private final boolean exact;

  ReschedulingSolution(Day day, int[] movable, Updater updater, Walk walk, boolean exact) {
    this.day = day;
    this.movable = movable;
    this.updater = updater;
    costs = walk.costs();
    sampled = walk.sampled();
    this.exact = exact && !sampled;
  }

  /** The patients in each slot before the day, fixed ones included. */
  public List<Integer> schedule() {
    return IntStream.range(0, day.slots).mapToObj(slot -> movable[slot] + day.fixed[slot]).toList();
  }

  public Costs costs() {
    return costs;
  }

  /** Whether this is certainly the best of its kind. Look-ahead never claims to be. */
  public boolean exact() {
    return exact;
  }

  /** Whether the costs are estimates, because the policy reaches too many states to list. */
  public boolean sampled() {
    return sampled;
  }

  /** Computed anew on each call. */
  public CostDistribution distribution() {
    return Walk.distribution(day, movable, updater, sampled ? MOST_SAMPLED_DAYS : MOST_DAYS);
  }
}
