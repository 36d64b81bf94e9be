package org.slotwise.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;

/** How many there are of something at each moment, in whole minutes since 1970. It is immutable. */
public final class Levels implements Serializable {
  public static final Levels ZERO = new Levels(new int[0], new int[] {0});

  private static final long serialVersionUID = 1L;

  /** The minutes at which the level changes, in order. */
  private final int[] changes;

  /** The level before the first change, and then after each. */
  private final int[] levels;

  /** Adds up stretches of time. */
  public static final class Sum {
    private final TreeMap<Integer, Integer> steps = new TreeMap<>();

    public Sum add(int from, int to, int amount) {
      steps.merge(from, amount, Integer::sum);
      steps.merge(to, -amount, Integer::sum);
      return this;
    }

    public Sum add(Slot slot, int amount) {
      return add(from(slot), to(slot), amount);
    }

    public Sum add(Levels more) {
      for (int i = 1; i < more.changes.length; i++) {
        add(more.changes[i - 1], more.changes[i], more.levels[i]);
      }
      return this;
    }

    public Levels levels() {
      steps.values().removeIf(step -> step == 0);
      int[] levels = new int[steps.size() + 1];
      int i = 0;
      for (int step : steps.values()) {
        levels[i + 1] = levels[i] + step;
        i++;
      }
      return new Levels(steps.keySet().stream().mapToInt(Integer::intValue).toArray(), levels);
    }
  }

  private Levels(int[] changes, int[] levels) {
    this.changes = changes;
    this.levels = levels;
  }

  public static Levels of(Slot slot, int amount) {
    return new Sum().add(slot, amount).levels();
  }

  /** The minute in which the slot starts. */
  public static int from(Slot slot) {
    return (int) Math.floorDiv(slot.start().toEpochSecond(), 60);
  }

  /** The first minute that the slot does not touch. */
  public static int to(Slot slot) {
    return (int) Math.floorDiv(slot.start().toEpochSecond() + 59, 60) + slot.minutes();
  }

  private int indexAt(int minute) {
    int found = Arrays.binarySearch(changes, minute);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int at(int minute) {
    return levels[indexAt(minute)];
  }

  /** The first minute after one at which the level changes, or else the last minute given. */
  public int nextChange(int minute, int last) {
    int next = indexAt(minute);
    return next < changes.length ? Math.min(last, changes[next]) : last;
  }

  /** The lowest level from one minute until another. */
  public int least(int from, int to) {
    int i = indexAt(from);
    int least = levels[i];
    for (; i < changes.length && changes[i] < to; i++) {
      least = Math.min(least, levels[i + 1]);
    }
    return least;
  }

  public int least(Slot slot) {
    return least(from(slot), to(slot));
  }

  /** The sum of the level over the minutes from one until another. */
  public long total(int from, int to) {
    long total = 0;
    int at = from;
    for (int i = indexAt(from); at < to; i++) {
      int next = i < changes.length ? Math.min(to, changes[i]) : to;
      total += (long) levels[i] * (next - at);
      at = next;
    }
    return total;
  }

  /** Both, put together moment by moment. Two zeros must give zero. */
  public Levels with(Levels other, IntBinaryOperator rule) {
    int[] at = new int[changes.length + other.changes.length];
    int[] level = new int[at.length + 1];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < changes.length || j < other.changes.length) {
      int mine = i < changes.length ? changes[i] : Integer.MAX_VALUE;
      int theirs = j < other.changes.length ? other.changes[j] : Integer.MAX_VALUE;
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
      int now = rule.applyAsInt(levels[i], other.levels[j]);
      if (now != level[size]) {
        at[size++] = Math.min(mine, theirs);
        level[size] = now;
      }
    }
    return new Levels(Arrays.copyOf(at, size), Arrays.copyOf(level, size + 1));
  }

  public Levels plus(Levels other) {
    return with(other, Integer::sum);
  }

  /** What is left of this after the other, which is never below zero. */
  public Levels less(Levels other) {
    return with(other, (mine, theirs) -> Math.max(0, mine - theirs));
  }

  public boolean isZero() {
    return changes.length == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Levels same
        && Arrays.equals(changes, same.changes)
        && Arrays.equals(levels, same.levels);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(changes) + Arrays.hashCode(levels);
  }

  @Override
  public String toString() {
    return Arrays.toString(levels) + " changing at " + Arrays.toString(changes);
  }
}
