package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;
import static org.slotwise.internal.futures.Claimant.NEVER;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slotwise.internal.claims.Claim;
import org.slotwise.internal.model.FollowOn;

/**
 * The requests of one future. Tonight's come first, those without a time before the others, and
 * each future adds its own new ones.
 */
final class Waiters {
  /** How many are tonight's, and how many of those have no time. */
  final int real;

  final int unbooked;
  int size;

  private Claimant[] all;
  private int made;
  private final int[] readyTonight;
  private final int[] claimTonight;

  Waiters(ListCase list, Routes routes, Track[] tracks) {
    Horizon horizon = list.horizon();
    unbooked = list.waiting().size();
    List<Claimant.Real> tonight =
        Stream.concat(
                list.waiting().stream().map(one -> new Claimant.Real(one, -1, horizon)),
                list.taken().stream()
                    .flatMap(
                        time ->
                            Stream.ofNullable(time.request())
                                .map(
                                    one ->
                                        new Claimant.Real(
                                            one, horizon.day(time.slot().date()), horizon))))
            .toList();
    real = tonight.size();
    made = real;
    all = new Claimant[real];
    Map<String, Claimant> named = new HashMap<>();
    for (int id = 0; id < real; id++) {
      Waiter waiter = tonight.get(id).waiter;
      Claimant one = new Claimant(id, tracks[routes.numberOf(waiter.kind())], tonight.get(id));
      one.ask(
          waiter.kind(),
          horizon.day(waiter.requestedOn()),
          horizon.day(waiter.ready(), -NEVER),
          horizon.day(waiter.deadline(), NEVER));
      one.claim = Math.min(one.claim, horizon.day(waiter.terms().claimDate(), NEVER));
      if (waiter.terms().lostBooking()) {
        one.tier = (byte) Math.min(one.tier, Claim.Tier.LOST_BOOKING.ordinal());
      }
      one.since = waiter.begun() ? NEVER : one.since;
      if (waiter.id() != null && id < unbooked) {
        named.put(waiter.id(), one);
      }
      all[id] = one;
    }
    link(named, horizon);
    readyTonight = Stream.of(all).mapToInt(one -> one.ready).toArray();
    claimTonight = Stream.of(all).mapToInt(one -> one.claim).toArray();
  }

  private void link(Map<String, Claimant> named, Horizon horizon) {
    Deque<Claimant> undatable = new ArrayDeque<>();
    for (int id = 0; id < unbooked; id++) {
      FollowOn.After after = real(id).waiter.terms().after();
      Claimant earlier = after == null ? null : named.get(after.request());
      if (earlier != null) {
        real(earlier.id).followers.add(all[id]);
        all[id].ready = NEVER;
      } else if (after != null) {
        // The earlier visit is on another list. It takes its time here as soon as it could.
        undatable.add(all[id]);
        all[id].ready =
            Math.max(all[id].ready, horizon.until(horizon.tonight()) + 1 + after.leastDays());
      }
    }
    while (!undatable.isEmpty()) {
      Claimant.Real one = real(undatable.remove().id);
      one.undatable = true;
      undatable.addAll(one.followers);
    }
  }

  Claimant get(int id) {
    return all[id];
  }

  /** For one of tonight's. */
  Claimant.Real real(int id) {
    return requireNonNull(all[id].real);
  }

  /** Back to tonight's list. */
  void reset() {
    size = real;
    for (int id = 0; id < real; id++) {
      all[id].reopen(readyTonight[id], claimTonight[id]);
    }
  }

  /** A new request, which has yet to be given its dates. */
  Claimant add(Track track) {
    if (size == made) {
      all = made < all.length ? all : Arrays.copyOf(all, 2 * made + 64);
      all[made++] = new Claimant(size, track, null);
    }
    Claimant one = all[size++];
    one.track = track;
    return one;
  }
}
