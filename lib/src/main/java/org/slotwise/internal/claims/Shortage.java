package org.slotwise.internal.claims;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slotwise.internal.diary.Place;

/**
 * Proves that there is no room for a visit, by counting. It gathers the places that the visit could
 * take, then those that their holders could move to, and so on. Nobody in them can leave, so if too
 * few are vacant, no rearrangement helps.
 */
final class Shortage {
  private final Board board;
  private final BitSet zone;
  private final BitSet unseen;
  private final Set<Reach> reached = new HashSet<>();
  private final Deque<Claimant.Visit> queue = new ArrayDeque<>();
  private int vacancies;

  private Shortage(Board board, Claimant.Visit visit) {
    this.board = board;
    zone = board.zoneOf(visit);
    unseen = (BitSet) zone.clone();
    queue.add(visit);
  }

  /** Whether a lifted visit cannot be placed. Places that are all held are sealed for good. */
  static boolean proved(Board board, Claimant.Visit visit) {
    if (board.places.size() == 0) {
      return true;
    }
    int needed =
        board.places.even()
            ? visit.owner.demand.requirements().slotsIn(board.places.get(0).opening.session())
            : 1;
    Shortage count = new Shortage(board, visit);
    while (!count.queue.isEmpty()) {
      Claimant.Visit next = count.queue.poll();
      // Where slots differ in length, a long visit could make room by moving to longer ones.
      if (next != visit && !next.owner.demand.single() && !board.places.even()) {
        return false;
      }
      if (count.gather(next, needed)) {
        return false;
      }
    }
    BitSet gathered = (BitSet) count.zone.clone();
    gathered.andNot(count.unseen);
    if (count.vacancies == 0 && !gathered.isEmpty()) {
      board.seal(gathered, visit);
    }
    return true;
  }

  /** Gathers the places that a visit could take, and says whether enough are vacant. */
  private boolean gather(Claimant.Visit visit, int needed) {
    Range range = Range.widest(visit, board.places);
    if (!reached.add(Reach.of(visit, range))) {
      return false;
    }
    BitSet starts = visit.owner.demand.single() ? unseen : zone;
    for (int p = starts.nextSetBit(range.from());
        p >= 0 && p < range.until() && vacancies < needed;
        p = starts.nextSetBit(p + 1)) {
      Place start = board.places.get(p);
      List<Place> run = board.suits(visit, start) ? board.run(visit.owner, start) : List.of();
      if (run.size() == 1 || run.stream().allMatch(place -> zone.get(place.index()))) {
        run.forEach(this::gather);
      }
    }
    return vacancies >= needed;
  }

  private void gather(Place place) {
    if (unseen.get(place.index())) {
      unseen.clear(place.index());
      Claimant.Visit holder = board.holder(place);
      if (holder == null) {
        vacancies++;
      } else {
        board.run(holder.owner, holder.place()).forEach(own -> unseen.clear(own.index()));
        queue.add(holder);
      }
    }
  }
}
