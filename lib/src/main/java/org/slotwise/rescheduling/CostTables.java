package org.slotwise.rescheduling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.slotwise.clinic.BadInputException;

/**
 * The exact policies, by backward induction. There is one flat table for each slot, number of
 * movable patients to come and number carried, indexed by {@link Ranks} and filled when first
 * needed. Both the expectation and the choice of moves then run over adjacent entries.
 */
final class CostTables implements Updater {
  private static final double HEAP_SHARE = 0.7;

  private final Day day;
  private final Ranks ranks;
  private final boolean updatesAgain;
  private final Map<Key, double[]> unmoved = new HashMap<>();
  private final Map<Key, double[]> updated = new HashMap<>();

  private record Key(int slot, int left, int carried) {}

  /** With {@code updatesAgain} the policy is dynamic, and without it myopic. */
  CostTables(Day day, int patients, boolean updatesAgain) {
    this.day = day;
    this.updatesAgain = updatesAgain;
    ranks = new Ranks(day.slots, patients);
  }

  /** A bound on the entries needed from a slot on, given the most that it can carry. */
  double states(int slot, int left, int carried) {
    double states = (carried + 1) * ranks.ways(day.slots - 1 - slot, left);
    int fixed = 0;
    for (int later = slot + 1; later < day.slots; later++) {
      fixed += day.fixed[later];
      for (int still = 0; still <= left; still++) {
        int lengths = 1 + Day.carried(carried + fixed + left - still);
        states += lengths * ranks.ways(day.slots - 1 - later, still);
      }
    }
    return updatesAgain ? states : 2 * states;
  }

  /** Refuses, before anything is allocated, a problem that would exhaust the heap. */
  void requireRoom(int slot, int left, int carried) {
    double states = states(slot, left, carried);
    double room = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    boolean indexable = ranks.ways(day.slots - 1 - slot, left) < Integer.MAX_VALUE - 8;
    if (Double.BYTES * states > room || !indexable) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "policy is \"%s\", but this problem is too big to solve exactly: %.3g states need"
                  + " %.3g GB, and the heap has room for %.3g GB.\nUse the policy \"look-ahead\","
                  + " which is never worse than static%s.",
              updatesAgain ? "dynamic" : "myopic",
              states,
              Double.BYTES * states / 1e9,
              room / 1e9,
              indexable ? ", or give Java a larger heap" : ""));
    }
  }

  /**
   * The best schedule before the day. Its first slot is never empty, since moving the whole day one
   * slot earlier would cost no more. That slot's tables are the largest, and are not kept.
   */
  int[] bestSchedule(int patients) {
    int[] best = new int[day.slots];
    double least = Double.POSITIVE_INFINITY;
    for (int first = day.slots == 1 ? patients : 1; first <= patients; first++) {
      int left = patients - first;
      double[] shows = day.shows(first);
      double[] total = new double[ranks.size(day.slots - 1, left)];
      double[] table = new double[total.length];
      double opening = 0;
      for (int queue = 0; queue <= first; queue++) {
        if (queue != 1) {
          fillUnmoved(table, new Key(0, left, Day.carried(queue)));
          postpone(table, 0, day.slots - 1, left, 1);
        }
        opening += shows[queue] * day.slotCost(queue, left > 0);
        addScaled(total, 0, shows[queue], table);
      }
      int rank = 0;
      for (int i = 1; i < total.length; i++) {
        rank = total[i] < total[rank] ? i : rank;
      }
      if (opening + total[rank] < least) {
        least = opening + total[rank];
        best[0] = first;
        ranks.unrank(rank, 0, left, best);
      }
    }
    return best;
  }

  @Override
  public int[] update(int slot, int carried, int[] movable) {
    int left = Day.after(slot, movable);
    if (left == 0) {
      return movable;
    }
    double[] table = updated(new Key(slot, left, carried));
    int[] schedule = movable.clone();
    // Among equally good updates, the one that stops soonest troubles the fewest patients.
    while (unmovedCost(slot, carried, schedule) > table[ranks.rank(slot, schedule)] * (1 + 1e-12)) {
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int from = slot + 1; from < day.slots - 1; from++) {
        if (schedule[from] > 0) {
          pass(schedule, from, 1);
          double cost = day.movePrice[from - slot] + table[ranks.rank(slot, schedule)];
          pass(schedule, from, -1);
          if (cost < least) {
            least = cost;
            best = from;
          }
        }
      }
      pass(schedule, best, 1);
    }
    return schedule;
  }

  private static void pass(int[] schedule, int from, int patients) {
    schedule[from] -= patients;
    schedule[from + 1] += patients;
  }

  /** The cost after a slot, with its best update. */
  private double[] updated(Key key) {
    double[] table = updated.get(key);
    if (table == null) {
      table = newUnmoved(key);
      postpone(table, 0, day.slots - 1 - key.slot(), key.left(), 1);
      updated.put(key, table);
    }
    return table;
  }

  /** The cost after a slot, as the slot before it reckons. */
  private double[] ahead(Key key) {
    if (updatesAgain) {
      return updated(key);
    }
    double[] table = unmoved.get(key);
    if (table == null) {
      table = newUnmoved(key);
      unmoved.put(key, table);
    }
    return table;
  }

  private double[] newUnmoved(Key key) {
    double[] table = new double[ranks.size(day.slots - 1 - key.slot(), key.left())];
    fillUnmoved(table, key);
    return table;
  }

  private void fillUnmoved(double[] table, Key key) {
    int next = key.slot() + 1;
    int span = day.slots - next;
    if (span == 0) {
      table[0] = day.closingCost(key.carried());
      return;
    }
    for (int later = 0; later <= (span == 1 ? 0 : key.left()); later++) {
      double[] shows = day.shows(key.left() - later + day.fixed[next]);
      int offset = ranks.offset(span, later);
      double cost = slotCost(next, key.carried(), shows, later);
      Arrays.fill(table, offset, offset + ranks.size(span - 1, later), cost);
      for (int shown = 0; shown < shows.length; shown++) {
        Key then = new Key(next, later, Day.carried(key.carried() + shown));
        addScaled(table, offset, shows[shown], ahead(then));
      }
    }
  }

  /** One entry of {@link #fillUnmoved}, to the same bits. */
  private double unmovedCost(int slot, int carried, int[] schedule) {
    int next = slot + 1;
    int later = Day.after(next, schedule);
    int rank = ranks.rank(next, schedule);
    double[] shows = day.shows(schedule[next] + day.fixed[next]);
    double cost = slotCost(next, carried, shows, later);
    for (int shown = 0; shown < shows.length; shown++) {
      cost += shows[shown] * ahead(new Key(next, later, Day.carried(carried + shown)))[rank];
    }
    return cost;
  }

  private double slotCost(int slot, int carried, double[] shows, int later) {
    double cost = 0;
    for (int shown = 0; shown < shows.length; shown++) {
      cost += shows[shown] * day.slotCost(carried + shown, day.anyoneAfter(slot, later));
    }
    return cost;
  }

  private static void addScaled(double[] table, int offset, double weight, double[] values) {
    for (int i = 0; i < values.length; i++) {
      table[offset + i] += weight * values[i];
    }
  }

  /**
   * Lowers each entry to the best that postponements reach from it. Ranks are taken from the top,
   * so the entry that a move by one slot leads to is already final.
   */
  private void postpone(double[] table, int start, int span, int patients, int away) {
    if (span < 2) {
      return;
    }
    double price = day.movePrice[away];
    if (span == 2) {
      for (int i = start + patients - 1; i >= start; i--) {
        table[i] = Math.min(table[i], table[i + 1] + price);
      }
      return;
    }
    int end = start + ranks.size(span, patients);
    for (int later = patients; later >= 0; later--) {
      int size = ranks.size(span - 1, later);
      int from = end - size;
      for (int i = from; later < patients && i < end; i++) {
        table[i] = Math.min(table[i], table[i + size] + price);
      }
      if (later > 0) {
        postpone(table, from, span - 1, later, away + 1);
      }
      end = from;
    }
  }
}
