package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.claims.Claim;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.FollowOn;

/**
 * The requests of one future, in flat arrays. Tonight's come first, those without a time before the
 * others, and each future adds its own new ones.
 */
final class Waiters {
  /** Later than any day that matters. */
  static final int NEVER = 16_000;

  /** Tonight's, of which the first so many have no time. */
  final List<Waiter> real;

  final int unbooked;

  /** For each of tonight's, the requests that wait for its day. */
  final int[][] followers;

  int size;
  int[] route = {};
  int[] asked = {};

  /** The day that gives it its place among routine requests. */
  int[] place = {};

  int[] ready = {};
  int[] deadline = {};

  /** The day that presses in the order of claims. */
  int[] claim = {};

  /** The day from which it counts as waiting. */
  int[] since = {};

  /** Its kind of claim, unless a date makes that stronger. */
  int[] tier = {};

  /** The day on which the patient was seen or left the list. */
  int[] end = {};

  boolean[] seen = {};

  /** These are only for tonight's. */
  final int[] heldFor;

  final int[] last;
  private final int[] awayFrom;
  private final int[] awayUntil;
  private final int[] readyTonight;
  private final int[] claimTonight;
  private final BitSet undatable = new BitSet();

  Waiters(ListCase list, Routes routes) {
    Horizon horizon = list.horizon();
    real = list.requests().toList();
    unbooked = list.waiting().size();
    heldFor =
        IntStream.concat(
                list.waiting().stream().mapToInt(one -> -1),
                list.taken().stream()
                    .filter(one -> one.request() != null)
                    .mapToInt(one -> horizon.day(one.slot().date())))
            .toArray();
    followers = new int[real.size()][0];
    last = new int[real.size()];
    awayFrom = new int[real.size()];
    awayUntil = new int[real.size()];
    Map<String, Integer> numbers = new HashMap<>();
    for (Waiter one : real) {
      Waiter.Terms terms = one.terms();
      int id =
          add(
              routes.numberOf(one.kind()),
              one.kind(),
              horizon.day(one.requestedOn()),
              day(horizon, one.ready(), -NEVER),
              day(horizon, one.deadline(), NEVER));
      claim[id] = Math.min(claim[id], day(horizon, terms.claimDate(), NEVER));
      tier[id] =
          terms.lostBooking() ? Math.min(tier[id], Claim.Tier.LOST_BOOKING.ordinal()) : tier[id];
      since[id] = one.begun() ? NEVER : since[id];
      last[id] = day(horizon, terms.last(), NEVER);
      boolean away = terms.awayFrom() != null || terms.awayUntil() != null;
      awayFrom[id] = away ? day(horizon, terms.awayFrom(), -NEVER) : NEVER;
      awayUntil[id] = day(horizon, terms.awayUntil(), NEVER);

      if (one.id() != null && id < unbooked) {
        numbers.put(one.id(), id);
      }
    }
    for (int id = 0; id < unbooked; id++) {
      FollowOn.After after = real.get(id).terms().after();
      Integer earlier = after == null ? null : numbers.get(after.request());
      if (earlier != null) {
        followers[earlier] =
            IntStream.concat(IntStream.of(followers[earlier]), IntStream.of(id)).toArray();
        ready[id] = NEVER;
      } else if (after != null) {
        // The earlier visit is on another list. It takes its time here as soon as it could.
        undatable.set(id);
        ready[id] = Math.max(ready[id], horizon.until(horizon.tonight()) + 1 + after.leastDays());
      }
    }
    readyTonight = Arrays.copyOf(ready, size);
    claimTonight = Arrays.copyOf(claim, size);
  }

  static int day(Horizon horizon, @Nullable LocalDate date, int otherwise) {
    return date == null ? otherwise : horizon.day(date);
  }

  /** Back to tonight's list. */
  void reset() {
    size = real.size();
    System.arraycopy(readyTonight, 0, ready, 0, size);
    System.arraycopy(claimTonight, 0, claim, 0, size);
    Arrays.fill(end, 0, size, NEVER);
    Arrays.fill(seen, 0, size, false);
  }

  /** Gives its number. */
  int add(int on, RequestKind kind, int day, int first, int due) {
    if (size == route.length) {
      grow(2 * size + 64);
    }
    route[size] = on;
    asked[size] = day;
    place[size] = day;
    ready[size] = first;
    deadline[size] = due;
    claim[size] = due;
    since[size] = kind.review() ? Math.max(day, first) : day;
    tier[size] = (kind.urgent() ? Claim.Tier.URGENT : Claim.Tier.ROUTINE).ordinal();
    end[size] = NEVER;
    seen[size] = false;
    return size++;
  }

  private void grow(int room) {
    route = Arrays.copyOf(route, room);
    asked = Arrays.copyOf(asked, room);
    place = Arrays.copyOf(place, room);
    ready = Arrays.copyOf(ready, room);
    deadline = Arrays.copyOf(deadline, room);
    claim = Arrays.copyOf(claim, room);
    since = Arrays.copyOf(since, room);
    tier = Arrays.copyOf(tier, room);
    end = Arrays.copyOf(end, room);
    seen = Arrays.copyOf(seen, room);
  }

  boolean isReal(int id) {
    return id < last.length;
  }

  boolean urgent(int id) {
    return tier[id] == Claim.Tier.URGENT.ordinal();
  }

  /** Whether its day hangs on a request of another list, or on one whose day does. */
  boolean undatable(int id) {
    return undatable.get(id) || undatable.stream().anyMatch(earlier -> follows(id, earlier, 0));
  }

  private boolean follows(int id, int earlier, int links) {
    return links <= FollowOn.MOST_LINKS
        && IntStream.of(followers[earlier])
            .anyMatch(next -> next == id || follows(id, next, links + 1));
  }

  /** Whether it has a last day or an absence, which the others on its route have not. */
  boolean particular(int id) {
    return isReal(id) && (last[id] < NEVER || awayFrom[id] < NEVER);
  }

  boolean away(int id, int day) {
    return isReal(id) && awayFrom[id] <= day && day <= awayUntil[id];
  }
}
