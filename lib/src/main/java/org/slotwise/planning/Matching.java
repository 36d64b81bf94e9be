package org.slotwise.planning;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;

/** Requests matched to slots by augmenting paths. A request that is matched stays matched. */
final class Matching {
  private final List<Slot> slots;
  private final @Nullable Request[] holder;

  /** Kept after a failed search, since those slots are dead ends until the matching changes. */
  private final boolean[] visited;

  private int size;

  Matching(List<Slot> slots) {
    this.slots = slots;
    holder = new Request[slots.size()];
    visited = new boolean[slots.size()];
  }

  /** Gives the request the earliest empty slot it can take, or else moves others to make room. */
  boolean add(Request request) {
    if (size == slots.size() || !seat(request)) {
      return false;
    }
    Arrays.fill(visited, false);
    size++;
    return true;
  }

  int size() {
    return size;
  }

  @Nullable Request holderOf(int slot) {
    return holder[slot];
  }

  private boolean seat(Request request) {
    for (int s = 0; s < holder.length; s++) {
      if (holder[s] == null && request.canTake(slots.get(s))) {
        holder[s] = request;
        return true;
      }
    }
    for (int s = 0; s < holder.length; s++) {
      Request other = holder[s];
      if (other != null && !visited[s] && request.canTake(slots.get(s))) {
        visited[s] = true;
        if (seat(other)) {
          holder[s] = request;
          return true;
        }
      }
    }
    return false;
  }
}
