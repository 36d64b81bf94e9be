package org.slotwise.overbooking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.scenario.Streams;

/** Iterated local search: shake a few neighbouring slots, climb again, and keep what is better. */
final class IteratedSearch {
  /** Patients further apart than this barely meet, so climbs between shakes ignore it. */
  private static final int REACH = 3;

  private static final int MOST_SHAKES = 300;

  /** In neighbourhoods priced, times seats, times patients booked. */
  private static final long WORK = 600_000;

  private final Roll roll;
  private final Ascent ascent;
  private final UniformRandomProvider random = Streams.open(0);

  IteratedSearch(Roll roll, Pricing pricing) {
    this.roll = roll;
    ascent = new Ascent(roll, pricing, true);
  }

  /** The required patients, then the most valuable of the rest, each in their best slot. */
  static int[] greedy(Roll roll, boolean requiredOnly) {
    int[] slotOf = new int[roll.size];
    Arrays.fill(slotOf, OverbookedSession.UNBOOKED);
    BookedSlots booked = new BookedSlots(roll.queue);
    List<Integer> order =
        IntStream.range(0, roll.size)
            .filter(i -> roll.required[i] || !requiredOnly)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(
                        i ->
                            roll.required[i] ? roll.patients.get(i).slots().size() : roll.slots + 1)
                    .thenComparingDouble(i -> -roll.show[i] * roll.fee[i]))
            .toList();
    for (int patient : order) {
      int slot = booked.bestSlot(roll.patients.get(patient).slots());
      if (roll.required[patient]
          || (slot >= 0 && booked.gain(slot, roll.show[patient], roll.fee[patient]) > 0)) {
        booked.add(slot, roll.show[patient], roll.fee[patient]);
        slotOf[patient] = slot;
      }
    }
    return slotOf;
  }

  int[] quick() {
    int[] slotOf = greedy(roll, false);
    ascent.climb(slotOf, REACH);
    ascent.climb(slotOf, roll.slots);
    return slotOf;
  }

  /** Starts from the better of the quick schedule and a rival, so it is never worse than either. */
  int[] iterated(int[] rival) {
    int[] best = quick();
    int[] movable = IntStream.range(0, roll.size).filter(roll::movable).toArray();
    if (movable.length == 0) {
      return best;
    }
    double bestProfit = ascent.climb(best, REACH);
    double rivalProfit = ascent.climb(rival, REACH);
    if (rivalProfit > bestProfit) {
      best = rival;
      bestProfit = rivalProfit;
    }
    long booked = 1 + Arrays.stream(best).filter(slot -> slot >= 0).count();
    long lastStep = ascent.steps() + WORK / ((roll.slots + booked) * booked);
    for (int shake = 0; shake < MOST_SHAKES && ascent.steps() < lastStep; shake++) {
      int[] trial = best.clone();
      if (shake % 2 == 0) {
        slide(trial, movable);
      } else {
        scatter(trial, movable);
      }
      double profit = ascent.climb(trial, REACH);
      if (profit > bestProfit + ascent.tolerance()) {
        best = trial;
        bestProfit = profit;
      }
    }
    ascent.climb(best, roll.slots);
    return best;
  }

  /** Passes a patient from each of a run of slots to the next, which no single change can do. */
  private void slide(int[] slotOf, int[] movable) {
    int step = random.nextBoolean() ? 1 : -1;
    int slot = random.nextInt(roll.slots);
    for (int left = 2 + random.nextInt(5); left > 0 && slot >= 0 && slot < roll.slots; left--) {
      int target = slot + step < roll.slots ? slot + step : OverbookedSession.UNBOOKED;
      int offset = random.nextInt(movable.length);
      for (int i = 0; i < movable.length; i++) {
        int patient = movable[(offset + i) % movable.length];
        if (slotOf[patient] == slot && roll.allows(patient, target)) {
          slotOf[patient] = target;
          break;
        }
      }
      slot -= step;
    }
  }

  /** Redraws the slots of patients near one slot, and may bring in some who are unbooked. */
  private void scatter(int[] slotOf, int[] movable) {
    int width = Math.min(roll.slots, 2 + random.nextInt(4));
    int first = random.nextInt(roll.slots - width + 1);
    for (int patient : movable) {
      boolean drawn =
          slotOf[patient] < 0
              ? random.nextInt(movable.length) < 2
              : slotOf[patient] >= first && slotOf[patient] < first + width && random.nextBoolean();
      if (drawn) {
        int offset = random.nextInt(width + 1);
        int slot = offset == width ? OverbookedSession.UNBOOKED : first + offset;
        if (roll.allows(patient, slot)) {
          slotOf[patient] = slot;
        }
      }
    }
  }
}
