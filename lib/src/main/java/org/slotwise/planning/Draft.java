package org.slotwise.planning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One session's guests and their times, in order of time. It is never changed once made. */
final class Draft {
  final Sitting sitting;
  final Guest[] guests;
  final int[] times;
  final Outlook outlook;

  /** Takes over the arrays, which may be in any order. */
  Draft(Sitting sitting, Guest[] guests, int[] times) {
    for (int i = 1; i < times.length; i++) {
      for (int k = i; k > 0 && times[k] < times[k - 1]; k--) {
        int time = times[k];
        times[k] = times[k - 1];
        times[k - 1] = time;
        Guest guest = guests[k];
        guests[k] = guests[k - 1];
        guests[k - 1] = guest;
      }
    }
    this.sitting = sitting;
    this.guests = guests;
    this.times = times;
    outlook = sitting.rehearsal.play(sitting.minutes, guests, times);
  }

  int size() {
    return guests.length;
  }

  /** Those of a run of positions who can, a step later or earlier. Null if an end cannot move. */
  @Nullable Draft shifted(int first, int last, int direction) {
    int[] moved = times.clone();
    for (int k = first; k <= last; k++) {
      int step = sitting.step;
      int time =
          (direction > 0 ? Math.floorDiv(times[k], step) + 1 : Math.floorDiv(times[k] - 1, step))
              * step;
      if (guests[k].canMoveTo(time)) {
        moved[k] = time;
      } else if (k == first || k == last) {
        return null;
      }
    }
    return new Draft(sitting, guests.clone(), moved);
  }

  /**
   * Two positions exchanged, or null if they cannot be.
   *
   * @param withGaps whether each takes the gap after them along, which moves those in between
   */
  @Nullable Draft exchanged(int first, int second, boolean withGaps) {
    int shift =
        withGaps && second + 1 < size()
            ? times[second + 1] - times[second] - (times[first + 1] - times[first])
            : 0;
    if (withGaps && (shift == 0 || shift % sitting.step != 0)) {
      return null;
    }
    Guest[] order = guests.clone();
    order[first] = guests[second];
    order[second] = guests[first];
    int[] moved = times.clone();
    for (int k = first + 1; k <= second; k++) {
      moved[k] += shift;
    }
    for (int k = first; k <= second; k++) {
      if ((order[k] != guests[k] || moved[k] != times[k]) && !order[k].canMoveTo(moved[k])) {
        return null;
      }
    }
    return new Draft(sitting, order, moved);
  }

  Draft replaced(int position, Guest guest) {
    Guest[] others = guests.clone();
    others[position] = guest;
    return new Draft(sitting, others, times.clone());
  }

  Draft with(Guest guest, int time) {
    Guest[] more = Arrays.copyOf(guests, size() + 1);
    int[] moreTimes = Arrays.copyOf(times, size() + 1);
    more[size()] = guest;
    moreTimes[size()] = time;
    return new Draft(sitting, more, moreTimes);
  }

  Draft without(int position) {
    return new Draft(
        sitting,
        IntStream.range(0, size())
            .filter(k -> k != position)
            .mapToObj(k -> guests[k])
            .toArray(Guest[]::new),
        IntStream.range(0, size()).filter(k -> k != position).map(k -> times[k]).toArray());
  }

  /** The same order at even gaps, as nearly as each can come: a start for the search. */
  Draft spread() {
    int[] even = times.clone();
    double gap = sitting.lastStart / Math.max(1.0, size() - 1);
    for (int k = 0; k < size(); k++) {
      int time = guests[k].pinned ? -1 : guests[k].nearest(k * gap, sitting.step);
      even[k] = time < 0 ? times[k] : time;
    }
    return new Draft(sitting, guests.clone(), even);
  }
}
