package org.slotwise.internal.claims;

import java.util.List;
import java.util.function.Predicate;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.rules.KeptSlots;

/**
 * The questions that the order of claims asks. Each is put to one method after another until it is
 * answered: a vacant place, a count that proves a shortage, shifting others, and CP-SAT. On a yes
 * the claimant has what was asked for. On a no, nobody has moved.
 */
record Questions(Board board) {
  /** Books a claimant by a day, while everyone who is booked keeps the days granted to them. */
  boolean book(Claimant claimant, int lastDay, boolean thorough) {
    boolean hopeless = lastDay < claimant.kind.noMoreBefore;
    if (ask(claimant, lastDay, !hopeless, thorough)) {
      return true;
    }
    claimant.kind.noMoreBefore = Math.max(claimant.kind.noMoreBefore, lastDay + 1);
    return false;
  }

  /** Brings a booked claimant to the earliest day that it can have, and grants it that day. */
  void hasten(Claimant claimant, boolean thorough) {
    Claimant.Kind kind = claimant.kind;
    int unproven = board.work.unproven();
    boolean moved = true;
    while (moved && claimant.day() > claimant.firstDay) {
      moved = ask(claimant, claimant.day() - 1, claimant.day() != kind.noSoonerThan, thorough);
    }
    claimant.firstDay = claimant.day();
    claimant.lastDay = claimant.day();
    // Its like could do better where the no was unproven, or where a shared place's cap, which
    // goes by each patient's own probability, had a part in it.
    if (board.work.unproven() == unproven && !board.places.anyMade()) {
      kind.noSoonerThan = Math.max(kind.noSoonerThan, claimant.day());
    }
    kind.noMoreBefore = Math.max(kind.noMoreBefore, claimant.day());
  }

  /**
   * Moves a booked claimant, within its week, to vacant places that are more closely meant for it.
   */
  boolean prefer(Claimant claimant, Predicate<Place> offered) {
    Place now = claimant.first().place();
    KeptSlots.Match had = board.meant(claimant, now);
    List<KeptSlots.Match> matches = List.of(KeptSlots.Match.values());
    for (int m = matches.size() - 1; m > matches.indexOf(had); m--) {
      KeptSlots.Match wanted = matches.get(m);
      Predicate<Place> better =
          place ->
              place.sunday == now.sunday
                  && board.meant(claimant, place) == wanted
                  && offered.test(place);
      if (!anyVacant(claimant, better)) {
        continue;
      }
      board.lift(claimant);
      if (FirstFit.inVacancies(board, claimant, place -> claimant.booked() || better.test(place))) {
        board.commit();
        return true;
      }
      board.undoTo(0);
    }
    return false;
  }

  /** Gives a claimant the very times that it had before, for good. */
  boolean keep(Claimant claimant) {
    claimant.asShown = claimant.shownWhole();
    boolean kept =
        claimant.asShown && (claimant.unmoved() || ask(claimant, claimant.lastDay, true, true));
    claimant.asShown = false;
    if (kept) {
      board.fix(claimant);
    }
    return kept;
  }

  private boolean anyVacant(Claimant claimant, Predicate<Place> wanted) {
    for (Place place :
        Range.widest(claimant.first(), board.places).among(board.usable, claimant.first())) {
      if (board.suits(claimant.first(), place) && wanted.test(place)) {
        return true;
      }
    }
    return false;
  }

  private boolean ask(Claimant claimant, int lastDay, boolean moveOthers, boolean thorough) {
    int granted = claimant.lastDay;
    claimant.lastDay = Math.min(granted, lastDay);
    boolean hadPlace = claimant.booked();
    board.explored.reviewFor(claimant.first());
    board.lift(claimant);
    boolean yes =
        FirstFit.inVacancies(board, claimant, place -> true)
            || (moveOthers
                && !board.work.isHasty()
                && byMovingOthers(claimant, hadPlace, thorough));
    if (!yes) {
      board.undoTo(0);
      claimant.lastDay = granted;
    }
    board.commit();
    return yes;
  }

  private boolean byMovingOthers(Claimant claimant, boolean hadPlace, boolean thorough) {
    if (Shortage.proved(board, claimant.first(), thorough)) {
      return false;
    }
    Shifts shifts = new Shifts(board, claimant, known(claimant, hadPlace), thorough);
    if (FirstFit.clearing(board, claimant, place -> true, shifts)) {
      return true;
    }
    if (!thorough) {
      return false;
    }
    Rearrangement.Answer answer = Rearrangement.tryFor(board, claimant);
    if (answer == Rearrangement.Answer.UNKNOWN) {
      board.work.leaveUnproven();
    }
    return answer == Rearrangement.Answer.YES;
  }

  /**
   * The failures that a lifted claimant's search starts from, and adds to. Its own hold for the
   * next claimant only if the patient's other visits had no part in them. Those of others hold for
   * it, unless the time that it has just left may have been in the way of such a visit.
   */
  private Explored known(Claimant claimant, boolean hadPlace) {
    if (!claimant.demand.single()) {
      return new Explored();
    }
    if (board.noSiblingBooked(claimant)) {
      return board.explored;
    }
    return hadPlace ? new Explored() : board.explored.copy();
  }
}
