package org.slotwise.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;

/**
 * The moves that change who is in a session. They start from a week that keeps the booking rules,
 * and make no change that would give a waiting patient a better claim than one who is booked.
 */
final class Exchanges {
  /** Weekly booking has matched fees to days, so a move that loses more of them is not tried. */
  private static final double FEE_LOSS = 0.01;

  private final Climb climb;
  private final Shortlist shortlist;
  private final List<Request> waiting;
  private final Set<Session> open;
  private int firstVisitsWanted;

  /**
   * Starts from a filled diary.
   *
   * @param firstVisitsWanted those still needed for the quota; below zero where it is passed
   * @param open the sessions that had a slot left once urgent requests were booked
   */
  Exchanges(
      Climb climb, Diary diary, Shortlist shortlist, int firstVisitsWanted, Set<Session> open) {
    this.climb = climb;
    this.shortlist = shortlist;
    this.firstVisitsWanted = firstVisitsWanted;
    this.open = open;
    waiting = new ArrayList<>(diary.waiting());
  }

  /** Adds patients to each session, or drops one. */
  void resize() {
    for (int s = 0; s < climb.drafts.size(); s++) {
      if (!add(s)) {
        drop(s);
      }
    }
  }

  /** Trades patients between sessions, and for others on the shortlist. */
  void trade() {
    boolean claimsWait = waiting.stream().anyMatch(this::hasClaim);
    for (int s = 0; s < climb.drafts.size(); s++) {
      for (int k = 0; k < climb.drafts.get(s).size() && !climb.spent(); k++) {
        if (!claimsWait) {
          replace(s, k);
        }
        for (int other = s + 1; other < climb.drafts.size(); other++) {
          for (int j = 0; j < climb.drafts.get(other).size(); j++) {
            trade(climb.drafts.get(s), k, climb.drafts.get(other), j, claimsWait);
          }
        }
      }
    }
  }

  private boolean owed(Request request) {
    return request.firstVisit() && firstVisitsWanted > 0;
  }

  private boolean hasClaim(Request request) {
    return request.urgent() || owed(request) || shortlist.highPriority(request);
  }

  /** Tries the patient with the best claim to the session, and so on while the week gains. */
  private boolean add(int s) {
    Draft draft = climb.drafts.get(s);
    Sitting sitting = draft.sitting;
    if (!open.contains(sitting.session)) {
      return false;
    }
    double middle = sitting.minutes / 2.0;
    Optional<Request> next =
        waiting.stream()
            .sorted(
                Comparator.comparing((Request request) -> !owed(request))
                    .thenComparing(request -> !shortlist.highPriority(request))
                    .thenComparing(request -> !shortlist.contains(request)))
            .filter(
                request ->
                    sitting.guest(request).pinned
                        ? hasClaim(request)
                            && sitting.session.slots().stream().anyMatch(request::canTake)
                        : sitting.guest(request).nearest(middle, sitting.step) >= 0)
            .findFirst();
    if (next.isEmpty()) {
      return false;
    }
    Guest guest = sitting.guest(next.get());
    if (guest.pinned
        || !climb.offerResized(draft.with(guest, guest.nearest(middle, sitting.step)))) {
      return false;
    }
    waiting.remove(next.get());
    firstVisitsWanted -= next.get().firstVisit() ? 1 : 0;
    add(s);
    return true;
  }

  /** Tries sending the session's latest request back to the list, if it has no claim. */
  private void drop(int s) {
    Draft draft = climb.drafts.get(s);
    IntStream.range(0, draft.size())
        .boxed()
        .filter(
            k ->
                !draft.guests[k].pinned
                    && !request(draft, k).firstVisit()
                    && !hasClaim(request(draft, k)))
        .max(Comparator.comparing(k -> request(draft, k), Request.LONGEST_WAIT_FIRST))
        .filter(k -> climb.offerResized(draft.without(k)))
        .ifPresent(k -> waiting.add(request(draft, k)));
  }

  private void replace(int s, int k) {
    for (int w = 0; w < waiting.size(); w++) {
      Draft draft = climb.drafts.get(s);
      Request other = waiting.get(w);
      if (!draft.guests[k].pinned && shortlist.contains(other) && alike(request(draft, k), other)) {
        Guest guest = draft.sitting.guest(other);
        if (guest.canMoveTo(draft.times[k])
            && feeGain(draft, k, guest) > -FEE_LOSS * guest.fee
            && climb.offer(draft.replaced(k, guest))) {
          waiting.set(w, request(draft, k));
        }
      }
    }
  }

  private void trade(Draft one, int k, Draft other, int j, boolean onlyAlike) {
    if (one.guests[k].pinned
        || other.guests[j].pinned
        || (onlyAlike && !alike(request(one, k), request(other, j)))) {
      return;
    }
    Guest coming = one.sitting.guest(request(other, j));
    Guest going = other.sitting.guest(request(one, k));
    if (coming.canMoveTo(one.times[k])
        && going.canMoveTo(other.times[j])
        && feeGain(one, k, coming) + feeGain(other, j, going) > -FEE_LOSS * coming.fee) {
      climb.offer(one.replaced(k, coming), other.replaced(j, going));
    }
  }

  private boolean alike(Request one, Request other) {
    return one.firstVisit() == other.firstVisit()
        && shortlist.highPriority(one) == shortlist.highPriority(other);
  }

  private static double feeGain(Draft draft, int k, Guest guest) {
    return guest.fee * guest.show(draft.times[k])
        - draft.guests[k].fee * draft.guests[k].show(draft.times[k]);
  }

  private static Request request(Draft draft, int k) {
    return requireNonNull(draft.guests[k].request);
  }
}
