package org.slotwise.internal.claims;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.model.TeamCase;

/**
 * Keeps routine requests in their queue. A planner sees one week of one member, and stronger claims
 * may take places after it has chosen, so the queue is looked at again across the whole team.
 */
final class RoutineQueue {
  /** With fewer moves than one for so many requests, full passes cost far more than they find. */
  private static final int LIST_FOR_EACH_MOVE = 1000;

  /** Requests that are alike in all that decides whose place they may take, but for their wait. */
  private record Likeness(Claimant.Kind kind, int sunday, boolean promised, boolean unseen) {}

  /** Requests to which the same vacant places are offered. */
  private record Offers(Claimant.Kind kind, boolean unseen) {}

  private final Board board;
  private final TeamCase team;
  private final Overtaking overtaking;
  private final boolean firstPlan;

  /** Those of whom the strongest found nothing in this pass. */
  private final Set<Likeness> hopeless = new HashSet<>();

  /** Those to whom none has been offered since anybody moved. */
  private final Set<Offers> offeredNothing = new HashSet<>();

  /** The places that were left for one in an earlier week. */
  private final List<Place> vacated = new ArrayList<>();

  RoutineQueue(
      Board board, Set<String> promised, Set<String> unseen, Map<WeekTerms.Key, WeekTerms> terms) {
    this.board = board;
    team = board.diary.team();
    overtaking = new Overtaking(board, promised, unseen, terms);
    firstPlan = promised.isEmpty();
  }

  /** Each takes a vacant place, or else that of whoever has waited least. */
  void reseatPromised() {
    for (Claimant claimant : board.claimants) {
      if (claimant.routineSingle()
          && overtaking.promised(claimant)
          && !claimant.booked()
          && !takeVacancy(claimant, place -> true)) {
        overtake(claimant);
      }
      board.commit();
    }
  }

  /**
   * Gives waiting requests the places that come free, and those of others who may not go ahead of
   * them.
   */
  void mendWeek(boolean anyFreed) {
    boolean freed = anyFreed;
    for (Claimant claimant : board.claimants) {
      if (claimant.routineSingle() && claimant.booked() && !overtaking.promised(claimant)) {
        freed |= takeSlotMeantForIt(claimant);
      }
    }
    for (Claimant claimant : board.claimants) {
      if (claimant.routineSingle() && !claimant.booked()) {
        if (!(freed && takeOfferedVacancy(claimant))
            && team.shared().size() + claimant.shown.size() > 0) {
          overtake(claimant);
        }
        board.commit();
      }
    }
  }

  /**
   * Every change gives an earlier week a better claim, so the passes end. The last is always a full
   * one in which nobody moves.
   */
  void keep() {
    for (int moves = pass(this::improve); moves > 0; moves = pass(this::improve)) {
      boolean chain = moves < board.claimants.size() / LIST_FOR_EACH_MOVE;
      while (chain) {
        chain = pass(this::followOn) > 0;
      }
    }
  }

  /** Gives everyone a turn, strongest first, and counts those who moved. */
  private int pass(Predicate<Claimant> turn) {
    int moves = 0;
    hopeless.clear();
    overtaking.recount();
    for (Claimant claimant : board.claimants) {
      if (turn.test(claimant)) {
        moves++;
        offeredNothing.clear();
      }
      board.commit();
    }
    return moves;
  }

  /**
   * Whoever is overtaken finds another place, and may be overtaken there too, once in each pass.
   * This turn follows such a chain, and spares everyone else the search for a vacancy.
   */
  private boolean followOn(Claimant claimant) {
    if (!claimant.routineSingle()) {
      return false;
    }
    if (claimant.booked()) {
      return !overtaking.promised(claimant) && overtake(claimant);
    }
    vacated.removeIf(place -> board.holder(place) != null);
    return (overtaking.unseen(claimant)
            || vacated.stream().anyMatch(place -> board.open(claimant.first(), place)))
        && improve(claimant);
  }

  private boolean improve(Claimant claimant) {
    if (claimant.claim.pressing()) {
      return firstPlan && claimant.claim.keepsItsTime() && goFirstOnItsDay(claimant);
    }
    if (claimant.booked()) {
      return claimant.demand.single()
          && !overtaking.promised(claimant)
          && (takeSlotOfItsOwn(claimant) || overtake(claimant) || takeSlotMeantForIt(claimant));
    }
    return takeOfferedVacancy(claimant)
        || (claimant.demand.single() ? overtake(claimant) : clearRunFor(claimant));
  }

  private boolean limited(Place place) {
    return team.caseload(place.member).rules().limits().any();
  }

  /**
   * A planner may leave a slot empty on purpose, but not a whole session. It has no say over a
   * request that it never saw, or over time that other lists could have had, unless the clinic
   * limits waiting or overtime.
   */
  private boolean offered(Claimant claimant, Place place) {
    boolean unseen = !claimant.demand.single() || overtaking.unseen(claimant);
    return board.freedom(place).fills()
        || place.given()
        || ((unseen || !team.layout(place.member).resourcesAt(place.held).isEmpty())
            && !limited(place))
        || Crowding.sessionEmpty(board, place);
  }

  /** A planner that moves times off the grid leaves many slots vacant, and offers none of them. */
  private boolean takeOfferedVacancy(Claimant claimant) {
    Offers offers = new Offers(claimant.kind, overtaking.unseen(claimant));
    if (!offeredNothing.add(offers)) {
      return false;
    }
    return takeVacancy(
        claimant,
        place -> {
          boolean offered = offered(claimant, place);
          if (offered) {
            offeredNothing.remove(offers);
          }
          return offered;
        });
  }

  private boolean takeVacancy(Claimant claimant, Predicate<Place> offered) {
    boolean booked =
        (board.places.anyMade()
                && FirstFit.inVacancies(
                    board, claimant, offered.and(place -> !Crowding.shared(board, place))))
            || FirstFit.inVacancies(board, claimant, offered);
    overtaking.count(claimant, 1);
    return booked;
  }

  /** For a patient who is doubled up while a slot of that week is empty. */
  private boolean takeSlotOfItsOwn(Claimant claimant) {
    Place now = claimant.first().place();
    if (!board.freedom(now).fills() || !Crowding.shared(board, now)) {
      return false;
    }
    overtaking.count(claimant, -1);
    board.lift(claimant);
    boolean moved =
        FirstFit.inVacancies(
            board,
            claimant,
            place ->
                place.member == now.member
                    && place.sunday == now.sunday
                    && !Crowding.shared(board, place));
    if (!moved) {
      board.undoTo(0);
    }
    overtaking.count(claimant, 1);
    return moved;
  }

  /** Within its own session, a planner that sets the times is not overruled. */
  private boolean takeSlotMeantForIt(Claimant claimant) {
    if (!board.anyKept) {
      return false;
    }
    Place now = claimant.first().place();
    overtaking.count(claimant, -1);
    boolean moved =
        new Questions(board)
            .prefer(
                claimant,
                place ->
                    !Crowding.shared(board, place)
                        && (offered(claimant, place)
                            || (place.session != now.session && !limited(place))));
    overtaking.count(claimant, 1);
    return moved;
  }

  /** Takes the place of a holder who must give way: in an earlier week, if it has one already. */
  private boolean overtake(Claimant claimant) {
    int sunday = claimant.booked() ? claimant.first().place().sunday : Integer.MAX_VALUE;
    Likeness likeness =
        new Likeness(
            claimant.kind, sunday, overtaking.promised(claimant), overtaking.unseen(claimant));
    if (hopeless.contains(likeness)) {
      return false;
    }
    List<Claimant> lastResort = new ArrayList<>();
    Claimant chosen = null;
    boolean any = false;
    for (Claimant holder : overtaking.mightGiveWay(claimant)) {
      board.work.spend(1);
      Place place = holder.first().place();
      if (place.sunday < sunday
          && overtaking.givesWay(holder, claimant)
          && board.suits(claimant.first(), place)) {
        any = true;
        // A promise, or another request that may be timed by this one, is disturbed last.
        if (overtaking.promised(holder) || !holder.alone) {
          lastResort.add(holder);
        } else if (fitsInstead(holder, claimant)) {
          chosen = holder;
          break;
        }
      }
    }
    if (!any) {
      hopeless.add(likeness);
    }
    lastResort.sort(Comparator.comparing(overtaking::promised));
    return chosen != null
        ? replace(chosen, claimant)
        : lastResort.stream().anyMatch(holder -> replace(holder, claimant));
  }

  private boolean fitsInstead(Claimant holder, Claimant claimant) {
    Place place = holder.first().place();
    board.lift(holder);
    board.lift(claimant);
    boolean fits = board.put(claimant.first(), place);
    board.undoTo(0);
    return fits;
  }

  private boolean replace(Claimant holder, Claimant claimant) {
    Place place = holder.first().place();
    Place left = claimant.first().at;
    List<Claimant> both = List.of(holder, claimant);
    both.forEach(one -> overtaking.count(one, -1));
    both.forEach(board::lift);
    boolean replaced = board.put(claimant.first(), place);
    if (replaced) {
      overtaking.lostItsPlace(holder);
      if (left != null) {
        vacated.add(left);
      }
    } else {
      board.undoTo(0);
    }
    both.forEach(one -> overtaking.count(one, 1));
    return replaced;
  }

  /** A long visit or a course that no planner could allow for takes shorter waits' slots. */
  private boolean clearRunFor(Claimant claimant) {
    if (!overtaking.unseen(claimant) && !overtaking.promised(claimant)) {
      return false;
    }
    boolean booked =
        FirstFit.clearing(
            board,
            claimant,
            place -> offered(claimant, place),
            (visit, start) -> {
              List<Claimant.Visit> holders = board.occupants(visit, start);
              if (holders.isEmpty()
                  || !holders.stream().allMatch(one -> yields(one.owner, claimant))) {
                return false;
              }
              int mark = board.mark();
              holders.forEach(board::lift);
              boolean taken = board.put(visit, start);
              if (!taken) {
                board.undoTo(mark);
              }
              return taken;
            });
    if (booked) {
      overtaking.recount();
    }
    return booked;
  }

  private boolean yields(Claimant holder, Claimant claimant) {
    return holder.routineSingle()
        && !overtaking.promised(holder)
        && overtaking.givesWay(holder, claimant);
  }

  /**
   * On a first plan in whole slots, an urgent request goes ahead of its day's routine ones. It does
   * not leave a slot that is meant for it.
   */
  private boolean goFirstOnItsDay(Claimant urgent) {
    if (!urgent.booked() || !urgent.demand.single() || !toItself(urgent.first().place())) {
      return false;
    }
    Place now = urgent.first().place();
    for (int p = board.places.firstFrom(now.day); p < now.index(); p++) {
      Place sooner = board.places.get(p);
      Claimant.Visit held = board.holder(sooner);
      if ((held == null || held.owner.routineSingle())
          && sooner.held.start().isBefore(now.held.start())
          && board.suits(urgent.first(), sooner)
          && toItself(sooner)
          && board.meant(urgent, sooner).compareTo(board.meant(urgent, now)) >= 0) {
        List<Claimant> moving = held == null ? List.of(urgent) : List.of(urgent, held.owner);
        moving.forEach(one -> overtaking.count(one, -1));
        moving.forEach(board::lift);
        boolean moved = board.put(urgent.first(), sooner);
        if (!moved) {
          board.undoTo(0);
        } else if (held != null) {
          board.put(held, now);
        }
        moving.forEach(one -> overtaking.count(one, 1));
        if (moved) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean toItself(Place place) {
    return board.freedom(place).fills() && !Crowding.shared(board, place);
  }
}
