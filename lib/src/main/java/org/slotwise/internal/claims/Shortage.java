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
  private record Mover(Claimant.Visit visit, Range range) {}

  private final Board board;
  private final BitSet open;
  private final BitSet zone;
  private final BitSet unseen;
  private final BitSet passed = new BitSet();
  private final int needed;
  private final Set<Reach> reached = new HashSet<>();
  private final Deque<Mover> queue = new ArrayDeque<>();
  private int vacancies;

  private Shortage(Board board, Claimant.Visit visit, boolean thorough) {
    open = board.vacancies(thorough);
    this.board = board;
    zone = board.zoneOf(visit);
    unseen = (BitSet) zone.clone();
    needed =
        board.places.even()
            ? visit.owner.demand.requirements().slotsIn(board.places.get(0).opening.session())
            : 1;
  }

  /**
   * Whether a lifted visit cannot be placed. Places that are all held are sealed for good.
   *
   * @param thorough if not, a place that is starved of a resource is taken to stay so
   */
  static boolean proved(Board board, Claimant.Visit visit, boolean thorough) {
    if (board.places.size() == 0) {
      return true;
    }
    Shortage count = new Shortage(board, visit, thorough);
    boolean room = count.reach(visit);
    while (!room && !count.queue.isEmpty()) {
      room = count.follow(count.queue.poll());
    }
    if (!room && count.vacancies == 0) {
      BitSet gathered = (BitSet) count.zone.clone();
      gathered.andNot(count.unseen);
      gathered.andNot(count.passed);
      if (!gathered.isEmpty()) {
        board.seal(gathered, visit);
      }
    }
    return !room;
  }

  /**
   * Queues a visit unless its like has been. A single visit's vacant places are counted at once,
   * since most searches end there. Like the methods below, it says whether there might be room.
   */
  private boolean reach(Claimant.Visit visit) {
    Range range = Range.widest(visit, board.places);
    if (!reached.add(Reach.of(visit, range))) {
      return false;
    }
    queue.add(new Mover(visit, range));
    return visit.owner.demand.single() && gatherRuns(visit, range.among(open, visit));
  }

  private boolean follow(Mover mover) {
    Claimant.Visit visit = mover.visit();
    return gatherRuns(
        visit, mover.range().among(visit.owner.demand.single() ? unseen : zone, visit));
  }

  private boolean gatherRuns(Claimant.Visit visit, Iterable<Place> starts) {
    for (Place start : starts) {
      List<Place> run = board.suits(visit, start) ? board.run(visit.owner, start) : List.of();
      if (run.size() <= 1 || run.stream().allMatch(place -> zone.get(place.index()))) {
        for (Place place : run) {
          if (unseen.get(place.index()) && gather(place)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean gather(Place place) {
    unseen.clear(place.index());
    Claimant.Visit holder = board.holder(place);
    if (holder == null) {
      if (open.get(place.index())) {
        return ++vacancies >= needed;
      }
      passed.set(place.index());
      return false;
    }
    board.run(holder.owner, holder.place()).forEach(own -> unseen.clear(own.index()));
    // Where slots differ in length, a long visit could make room by moving to longer ones.
    return (!holder.owner.demand.single() && !board.places.even()) || reach(holder);
  }
}
