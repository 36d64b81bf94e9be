package org.slotwise.internal.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.diary.Place;

/**
 * Makes room for one claimant by moving others along augmenting paths, each within the days that it
 * has been granted. Among single visits this is a maximum flow, and fails only if there is no room.
 */
final class Shifts implements FirstFit.Clearing {
  /** Half-done clearings of several visits at once, before those are left to the solver. */
  private static final int MOST_SETBACKS = 12;

  /** Vacant places tried at the end of a path whose moves turn out to clash with each other. */
  private static final int MOST_ENDS = 3;

  /**
   * Vacant places that a limit refuses, tried for one routine request. Caps and shared rooms leave
   * a large pool many of them, and every path would try them all.
   */
  private static final int MOST_REFUSALS = 2000;

  /** A visit that must move, because another is to have its place. */
  private record Step(Claimant.Visit visit, @Nullable Step before, @Nullable Place wanted) {}

  private final Board board;
  private final Claimant root;
  private final Explored explored;

  /** Whether others may be moved so as to free a resource. */
  private final boolean thorough;

  /** The visits that found no room once another had moved. Alone, they still might. */
  private final Set<Claimant.Visit> crowded = new HashSet<>();

  private int setbacks;
  private int refusals;

  Shifts(Board board, Claimant root, Explored explored, boolean thorough) {
    this.thorough = thorough;
    this.board = board;
    this.root = root;
    this.explored = explored;
  }

  @Override
  public boolean take(Claimant.Visit visit, Place start) {
    if (givenUp() || !board.zoneOf(visit).get(start.index())) {
      return false;
    }
    List<Claimant.Visit> occupants = board.occupants(visit, start);
    if (!occupants.isEmpty()) {
      return take(visit, start, occupants);
    }
    return board.inTheWayOfLimit(visit, start, thorough).stream()
        .anyMatch(other -> take(visit, start, List.of(other)));
  }

  private boolean take(Claimant.Visit visit, Place start, List<Claimant.Visit> leaving) {
    if (!worthTrying(leaving) || (board.anyStock && !board.supplied(visit, start, leaving))) {
      return false;
    }
    int mark = board.mark();
    leaving.forEach(board::lift);
    boolean done = board.put(visit, start) && reseatAll(leaving);
    if (!done) {
      board.undoTo(mark);
    }
    return done;
  }

  private boolean worthTrying(List<Claimant.Visit> leaving) {
    for (Claimant.Visit one : leaving) {
      if (!mayMove(one) && !explored.mobile.contains(one)) {
        return false;
      }
    }
    return leaving.size() == 1
        || (setbacks <= MOST_SETBACKS && leaving.stream().noneMatch(crowded::contains));
  }

  private boolean reseatAll(List<Claimant.Visit> lifted) {
    if (!reseat(lifted.get(0))) {
      return false;
    }
    explored.forget();
    for (Claimant.Visit visit : lifted.subList(1, lifted.size())) {
      boolean seated = reseat(visit);
      if (!seated) {
        setbacks++;
        crowded.addAll(explored.stuck);
      }
      // After a failure the earlier moves are taken back, so the board changes either way.
      explored.forget();
      if (!seated) {
        return false;
      }
    }
    return true;
  }

  private boolean givenUp() {
    return !thorough && refusals > MOST_REFUSALS;
  }

  private boolean mayMove(Claimant.Visit visit) {
    return !visit.owner.fixed && visit.owner != root && !explored.stuck.contains(visit);
  }

  /** Breadth first, so that as few move as may be. */
  private boolean reseat(Claimant.Visit lifted) {
    Step first = new Step(lifted, null, null);
    explored.stuck.add(lifted);
    if (finish(first)) {
      return true;
    }
    Deque<Step> queue = new ArrayDeque<>(List.of(first));
    while (!queue.isEmpty() && !givenUp()) {
      Step step = queue.poll();
      Claimant.Visit visit = step.visit();
      Range range = Range.of(visit, board.places);
      if (!explored.followed.add(Reach.of(visit, range))) {
        continue;
      }
      BitSet starts = explored.unseenAround(visit, board);
      for (Place start : range.among(starts, visit)) {
        if (!thorough && board.idleForWantOfRoom(start)) {
          continue;
        }
        for (Claimant.Visit other : oneInTheWay(visit, start)) {
          Step next = new Step(other, step, start);
          if (!givenUp() && mayMove(other) && sound(next)) {
            explored.stuck.add(other);
            board.run(other.owner, other.place()).forEach(place -> starts.clear(place.index()));
            if (finish(next)) {
              return true;
            }
            queue.add(next);
          }
        }
      }
    }
    return false;
  }

  /** The visits of which any one, moved away, would let this one start there. */
  private List<Claimant.Visit> oneInTheWay(Claimant.Visit visit, Place start) {
    if (!board.suits(visit, start)) {
      return List.of();
    }
    explored.sessions.set(start.session);
    List<Claimant.Visit> occupants = board.occupants(visit, start);
    if (occupants.isEmpty()) {
      refusals++;
      return board.inTheWayOfLimit(visit, start, thorough);
    }
    return occupants.size() == 1 ? occupants : List.of();
  }

  /** Ends the path here, if the step's visit can have a vacant place. */
  private boolean finish(Step step) {
    Claimant.Visit visit = step.visit();
    Range range = Range.of(visit, board.places);
    Reach reach = Reach.of(visit, range);
    if (explored.withoutVacancy.contains(reach)) {
      return false;
    }
    int tries = 0;
    for (boolean wanted : new boolean[] {false, true}) {
      for (Place start : range.among(board.vacancies(thorough), visit)) {
        if (tries == MOST_ENDS || givenUp()) {
          break;
        }
        if (board.wanted.get(start.index()) != wanted || !board.suits(visit, start)) {
          continue;
        }
        if (!board.open(visit, start)) {
          refusals++;
        } else if (move(step, start)) {
          return true;
        } else {
          tries++;
        }
      }
    }
    if (tries > 0) {
      explored.mobile.add(visit);
    } else if (visit.owner.demand.single()) {
      explored.withoutVacancy.add(reach);
    }
    return false;
  }

  /**
   * Whether the moves that lead to a step can all be made. If they cannot, every path through it
   * would fail, and would hide the visits that it reached from other paths.
   */
  private boolean sound(Step step) {
    Claimant mover = requireNonNull(step.before()).visit().owner;
    Place wanted = requireNonNull(step.wanted());
    if (mover.demand.single() && mover.alone && !wanted.made && wanted.overlapping().isEmpty()) {
      return true;
    }
    int mark = board.mark();
    board.lift(step.visit());
    boolean sound = move(step.before(), wanted);
    board.undoTo(mark);
    return sound;
  }

  /** Each move was tried alone, so the diary is asked about them again, together. */
  private boolean move(Step last, Place end) {
    int mark = board.mark();
    for (Step step = last; step != null; step = step.before()) {
      board.lift(step.visit());
    }
    Place to = end;
    for (Step step = last; step != null; step = step.before()) {
      if (!board.put(step.visit(), requireNonNull(to))) {
        board.undoTo(mark);
        return false;
      }
      to = step.wanted();
    }
    return true;
  }
}
