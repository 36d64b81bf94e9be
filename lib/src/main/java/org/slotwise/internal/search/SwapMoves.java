package org.slotwise.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.planners.Shortlist;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;

/**
 * The moves that change who is in a session. They start from a week that keeps the booking rules,
 * and make no change that would give a waiting patient a better claim than one who is booked.
 */
final class SwapMoves {
  /** Weekly booking has matched fees to days, so a move that loses more of them is not tried. */
  private static final double FEE_LOSS = 0.01;

  private final RetimingMoves moves;
  private final Shortlist shortlist;
  private final List<Request> waiting;
  private final Week week;
  private final long longestListed;
  private int firstVisitsWanted;

  /**
   * Starts from a filled grid.
   *
   * @param firstVisitsWanted those still needed for the quota; below zero where it is passed
   */
  SwapMoves(
      Week week, RetimingMoves moves, WeekSlots grid, Shortlist shortlist, int firstVisitsWanted) {
    this.moves = moves;
    this.shortlist = shortlist;
    this.firstVisitsWanted = firstVisitsWanted;
    this.week = week;
    waiting = new ArrayList<>(grid.waiting());
    longestListed =
        week.caseload().requests().stream()
            .filter(request -> shortlist.contains(request) && !pressing(request))
            .mapToLong(this::weeksWaited)
            .max()
            .orElse(Long.MAX_VALUE);
  }

  /** Adds patients to each session, or drops one. */
  void resize() {
    for (int s = 0; s < moves.drafts.size(); s++) {
      if (!add(s)) {
        drop(s);
      }
    }
  }

  /** Trades patients between sessions, and for others on the shortlist. */
  void trade() {
    boolean claimsWait = waiting.stream().anyMatch(this::hasClaim);
    for (int s = 0; s < moves.drafts.size(); s++) {
      for (int k = 0; k < moves.drafts.get(s).size() && !moves.spent(); k++) {
        if (!claimsWait) {
          replace(s, k);
        }
        for (int other = s + 1; other < moves.drafts.size(); other++) {
          for (int j = 0; j < moves.drafts.get(other).size(); j++) {
            trade(moves.drafts.get(s), k, moves.drafts.get(other), j, claimsWait);
          }
        }
      }
    }
  }

  private boolean pressing(Request request) {
    return week.claims().of(request).pressing();
  }

  /** Whether the occupant must stay in their session. */
  private boolean stays(SessionDraft draft, int k) {
    return draft.occupants[k].pinned
        || pressing(request(draft, k))
        || week.settled(request(draft, k));
  }

  /**
   * One who suits only full sessions is on no shortlist, but has a claim when they are added to.
   */
  private boolean highPriority(Request request) {
    return shortlist.highPriority(request)
        || (!shortlist.contains(request) && weeksWaited(request) >= longestListed);
  }

  private long weeksWaited(Request request) {
    return request.wholeWeeksWaited(week.caseload().today());
  }

  private boolean owed(Request request) {
    return request.firstVisit() && firstVisitsWanted > 0;
  }

  private boolean hasClaim(Request request) {
    return pressing(request) || owed(request) || highPriority(request);
  }

  /** Tries the patient with the best claim to the session, and so on while the week gains. */
  private boolean add(int s) {
    SessionDraft draft = moves.drafts.get(s);
    SessionModel model = draft.model;

    double middle = model.minutes / 2.0;
    Optional<Request> next =
        waiting.stream()
            .sorted(
                Comparator.comparing((Request request) -> !pressing(request))
                    .thenComparing(request -> !pressing(request) && !owed(request))
                    .thenComparing(request -> !pressing(request) && !highPriority(request))
                    .thenComparing(request -> !pressing(request) && !shortlist.contains(request)))
            .filter(
                request ->
                    model.occupant(request).pinned
                        ? hasClaim(request)
                            && model.session.slots().stream()
                                .anyMatch(
                                    slot -> week.allows(request, new Opening(model.session, slot)))
                        : model.occupant(request).nearest(middle, model.step) >= 0)
            .findFirst();
    if (next.isEmpty()) {
      return false;
    }
    Occupant occupant = model.occupant(next.get());
    if (occupant.pinned
        || !moves.offerResized(draft.with(occupant, occupant.nearest(middle, model.step)))) {
      return false;
    }
    waiting.remove(next.get());
    firstVisitsWanted -= next.get().firstVisit() ? 1 : 0;
    add(s);
    return true;
  }

  /** Tries sending the session's latest request back to the list, if it has no claim. */
  private void drop(int s) {
    SessionDraft draft = moves.drafts.get(s);
    IntStream.range(0, draft.size())
        .boxed()
        .filter(
            k ->
                !stays(draft, k) && !request(draft, k).firstVisit() && !hasClaim(request(draft, k)))
        .max(Comparator.comparing(k -> request(draft, k), Request.LONGEST_WAIT_FIRST))
        .filter(k -> moves.offerResized(draft.without(k)))
        .ifPresent(k -> waiting.add(request(draft, k)));
  }

  private void replace(int s, int k) {
    for (int w = 0; w < waiting.size(); w++) {
      SessionDraft draft = moves.drafts.get(s);
      Request other = waiting.get(w);
      if (!stays(draft, k) && shortlist.contains(other) && alike(request(draft, k), other)) {
        Occupant occupant = draft.model.occupant(other);
        if (occupant.canMoveTo(draft.times[k])
            && feeGain(draft, k, occupant) > -FEE_LOSS * occupant.fee
            && moves.offer(draft.replaced(k, occupant))) {
          waiting.set(w, request(draft, k));
        }
      }
    }
  }

  private void trade(SessionDraft one, int k, SessionDraft other, int j, boolean onlyAlike) {
    if (stays(one, k)
        || stays(other, j)
        || (onlyAlike && !alike(request(one, k), request(other, j)))) {
      return;
    }
    Occupant coming = one.model.occupant(request(other, j));
    Occupant going = other.model.occupant(request(one, k));
    if (coming.canMoveTo(one.times[k])
        && going.canMoveTo(other.times[j])
        && feeGain(one, k, coming) + feeGain(other, j, going) > -FEE_LOSS * coming.fee) {
      moves.offer(one.replaced(k, coming), other.replaced(j, going));
    }
  }

  private boolean alike(Request one, Request other) {
    return one.firstVisit() == other.firstVisit() && highPriority(one) == highPriority(other);
  }

  private static double feeGain(SessionDraft draft, int k, Occupant occupant) {
    return occupant.fee * occupant.show(draft.times[k])
        - draft.occupants[k].fee * draft.occupants[k].show(draft.times[k]);
  }

  private static Request request(SessionDraft draft, int k) {
    return requireNonNull(draft.occupants[k].request);
  }
}
