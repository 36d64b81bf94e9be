package org.slotwise.internal.claims;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.rules.KeptSlots;

/** Gives each of a claimant's visits the first place that will do, and goes back at a dead end. */
final class FirstFit {
  /** A way to get a visit into a place that others hold. It leaves no trace when it fails. */
  @FunctionalInterface
  interface Clearing {
    boolean take(Claimant.Visit visit, Place start);
  }

  /** The order in which places are tried. */
  private enum Choice {
    SHOWN,
    USUAL_TIME,
    OWN_KIND,
    VISIT_TYPE,
    UNWANTED,
    VACANT,
    HELD
  }

  private record DeadEnd(int visit, int member, int day) {}

  private final Board board;
  private final Claimant claimant;
  private final Predicate<Place> offered;
  private final @Nullable Clearing clearing;
  private final Set<DeadEnd> deadEnds = new HashSet<>();

  private FirstFit(
      Board board, Claimant claimant, Predicate<Place> offered, @Nullable Clearing clearing) {
    this.board = board;
    this.claimant = claimant;
    this.offered = offered;
    this.clearing = clearing;
  }

  /** Books a lifted claimant in places that nobody holds. */
  static boolean inVacancies(Board board, Claimant claimant, Predicate<Place> offered) {
    return new FirstFit(board, claimant, offered, null).from(0);
  }

  /** Books a lifted claimant, and clears places for it where no vacant one will do. */
  static boolean clearing(
      Board board, Claimant claimant, Predicate<Place> offered, Clearing clearing) {
    return new FirstFit(board, claimant, offered, clearing).from(0);
  }

  private boolean from(int number) {
    if (number == claimant.visits.size()) {
      return true;
    }
    Claimant.Visit visit = claimant.visits.get(number);
    Range range = Range.of(visit, board.places);
    for (Place start : claimant.shown) {
      if (range.has(start) && goesOn(visit, start, Choice.SHOWN)) {
        return true;
      }
    }
    return (number > 0 && any(visit, range, board.usable, Choice.USUAL_TIME))
        || (board.anyKept
            && claimant.claim.pressing()
            && (any(visit, range, board.usable, Choice.OWN_KIND)
                || any(visit, range, board.usable, Choice.VISIT_TYPE)))
        || (!board.wanted.isEmpty() && any(visit, range, board.usable, Choice.UNWANTED))
        || any(visit, range, board.usable, Choice.VACANT)
        || (clearing != null && any(visit, range, board.everywhere, Choice.HELD));
  }

  private boolean any(Claimant.Visit visit, Range range, BitSet among, Choice choice) {
    int usual = choice == Choice.USUAL_TIME ? claimant.first().place().minuteOfDay : 0;
    for (Place start : range.among(among, visit)) {
      boolean chosen =
          switch (choice) {
            case USUAL_TIME -> start.minuteOfDay == usual && !board.splitsAGap(claimant, start);
            case OWN_KIND -> spare(start, KeptSlots.Match.OWN_KIND);
            case VISIT_TYPE -> spare(start, KeptSlots.Match.VISIT_TYPE);
            case UNWANTED -> !board.wanted.get(start.index());
            default -> true;
          };
      if (chosen && goesOn(visit, start, choice)) {
        return true;
      }
    }
    return false;
  }

  private boolean spare(Place start, KeptSlots.Match match) {
    return !board.wanted.get(start.index()) && board.meant(claimant, start) == match;
  }

  private boolean goesOn(Claimant.Visit visit, Place start, Choice choice) {
    if (!board.suits(visit, start)) {
      return false;
    }
    DeadEnd here = new DeadEnd(visit.number, start.member, start.day);
    int mark = board.mark();
    if (deadEnds.contains(here) || !take(visit, start, choice)) {
      return false;
    }
    if (from(visit.number + 1)) {
      return true;
    }
    board.undoTo(mark);
    deadEnds.add(here);
    return false;
  }

  private boolean take(Claimant.Visit visit, Place start, Choice choice) {
    if (choice == Choice.UNWANTED
        && board.run(claimant, start).stream().anyMatch(one -> board.wanted.get(one.index()))) {
      return false;
    }
    return (choice != Choice.HELD && offered.test(start) && board.put(visit, start))
        || (clearing != null
            && (choice == Choice.HELD || choice == Choice.SHOWN)
            && clearing.take(visit, start));
  }
}
