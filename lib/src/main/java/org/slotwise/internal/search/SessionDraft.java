package org.slotwise.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One session's occupants and their times, in order of time. It is never changed once made. */
final class SessionDraft {
  final SessionModel model;
  final Occupant[] occupants;
  final int[] times;

  /** Null for one of several parts, which are only played together. */
  final @Nullable ExpectedOutcome outcome;

  /** Takes over the arrays, which may be in any order. */
  SessionDraft(SessionModel model, Occupant[] occupants, int[] times) {
    for (int i = 1; i < times.length; i++) {
      for (int k = i; k > 0 && times[k] < times[k - 1]; k--) {
        int time = times[k];
        times[k] = times[k - 1];
        times[k - 1] = time;
        Occupant occupant = occupants[k];
        occupants[k] = occupants[k - 1];
        occupants[k - 1] = occupant;
      }
    }
    this.model = model;
    this.occupants = occupants;
    this.times = times;
    outcome = model.queue.even() ? model.play(occupants, times) : null;
  }

  int size() {
    return occupants.length;
  }

  /** Those of a run of positions who can, a step later or earlier. Null if an end cannot move. */
  @Nullable SessionDraft shifted(int first, int last, int direction) {
    int[] moved = times.clone();
    for (int k = first; k <= last; k++) {
      int step = model.step;
      int time =
          (direction > 0 ? Math.floorDiv(times[k], step) + 1 : Math.floorDiv(times[k] - 1, step))
              * step;
      if (occupants[k].canMoveTo(time)) {
        moved[k] = time;
      } else if (k == first || k == last) {
        return null;
      }
    }
    return new SessionDraft(model, occupants.clone(), moved);
  }

  /**
   * Two positions exchanged, or null if they cannot be.
   *
   * @param withGaps whether each takes the gap after them along, which moves those in between
   */
  @Nullable SessionDraft exchanged(int first, int second, boolean withGaps) {
    int shift =
        withGaps && second + 1 < size()
            ? times[second + 1] - times[second] - (times[first + 1] - times[first])
            : 0;
    if (withGaps && (shift == 0 || shift % model.step != 0)) {
      return null;
    }
    Occupant[] order = occupants.clone();
    order[first] = occupants[second];
    order[second] = occupants[first];
    int[] moved = times.clone();
    for (int k = first + 1; k <= second; k++) {
      moved[k] += shift;
    }
    for (int k = first; k <= second; k++) {
      if ((order[k] != occupants[k] || moved[k] != times[k]) && !order[k].canMoveTo(moved[k])) {
        return null;
      }
    }
    return new SessionDraft(model, order, moved);
  }

  SessionDraft replaced(int position, Occupant occupant) {
    Occupant[] others = occupants.clone();
    others[position] = occupant;
    return new SessionDraft(model, others, times.clone());
  }

  SessionDraft with(Occupant occupant, int time) {
    Occupant[] more = Arrays.copyOf(occupants, size() + 1);
    int[] moreTimes = Arrays.copyOf(times, size() + 1);
    more[size()] = occupant;
    moreTimes[size()] = time;
    return new SessionDraft(model, more, moreTimes);
  }

  SessionDraft without(int position) {
    return new SessionDraft(
        model,
        IntStream.range(0, size())
            .filter(k -> k != position)
            .mapToObj(k -> occupants[k])
            .toArray(Occupant[]::new),
        IntStream.range(0, size()).filter(k -> k != position).map(k -> times[k]).toArray());
  }

  /** The same order at even gaps, as nearly as each can come: a start for the search. */
  SessionDraft spread() {
    int[] even = times.clone();
    double gap = model.lastStart / Math.max(1.0, size() - 1);
    for (int k = 0; k < size(); k++) {
      int time = occupants[k].pinned ? -1 : occupants[k].nearest(k * gap, model.step);
      even[k] = time < 0 ? times[k] : time;
    }
    return new SessionDraft(model, occupants.clone(), even);
  }
}
