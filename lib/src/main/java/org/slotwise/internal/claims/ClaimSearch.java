package org.slotwise.internal.claims;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/**
 * The one search for claims, for single visits, long visits, courses and pools alike.
 *
 * <p>It takes the kinds of claim in turn. Within each it first decides who is booked, and by their
 * date where they can be, and then how early. A weaker claim may move a stronger one only within
 * the days that the stronger has been granted. Earlier times are kept last, wherever that costs no
 * claim a place or a day.
 */
public final class ClaimSearch {
  private final Board board;
  private final Questions questions;
  private final Set<String> promised;

  /**
   * Lays out the board, with nobody on it.
   *
   * @param like a diary under the team's rules and limits
   * @param before the times to keep. Those with a planner of the caller's own stay as they are.
   * @param promised the requests that were proposed last night, which keep a claim on some time
   */
  public ClaimSearch(
      Diary like, Claims claims, List<Placement> before, Set<String> promised, Work work) {
    TeamCase team = like.team();
    Diary diary =
        like.holding(
            before.stream().filter(one -> team.member(one.member()).freedom().isEmpty()).toList());
    List<Claims.Entry> entries =
        claims.inOrder().stream().filter(one -> diary.of(one.demand()).isEmpty()).toList();
    boolean courses =
        entries.stream().anyMatch(one -> !one.demand().course().equals(Needs.Course.ONE_VISIT));
    List<Placement> inOrder =
        before.stream()
            .sorted(Comparator.comparingInt(one -> claims.rankOf(one.demand())))
            .toList();
    board = new Board(Places.around(team, inOrder, courses), diary, entries, inOrder, work);
    questions = new Questions(board);
    this.promised = promised;
  }

  public Diary diary() {
    return board.diary;
  }

  /** Whether a planner has made places that the grid does not have. */
  public boolean anyMadePlace() {
    return board.places.anyMade();
  }

  /** Serves the pressing claims, and then keeps what it can of the earlier times. */
  public void settle() {
    serve();
    keep(one -> true, Comparator.comparingInt(this::holdOnItsTime));
  }

  /**
   * Likewise, for times that several plans have chosen without knowing of each other. Those that
   * the desk has been shown are then kept before any other.
   *
   * @param keepAll if not, a routine request that was not promised a time only prefers its own
   */
  public void settleTogether(boolean keepAll) {
    serve();
    keep(
        one -> keepAll || one.claim.pressing() || promised.contains(one.demand.id()),
        Comparator.comparing(one -> !promised.contains(one.demand.id())));
  }

  private void serve() {
    for (Claim.Tier tier : List.of(Claim.Tier.URGENT, Claim.Tier.LOST_BOOKING, Claim.Tier.DATED)) {
      List<Claimant> own = those(one -> one.claim.tier() == tier);
      for (Claimant claimant : own) {
        who(claimant);
        // Where nobody may be moved later, a day must be claimed before a weaker claim takes it.
        if (board.work.isHasty()) {
          when(claimant);
        }
      }
      own.forEach(this::when);
    }
  }

  private void keep(Predicate<Claimant> wanted, Comparator<Claimant> order) {
    those(one -> !one.shown.isEmpty() && wanted.test(one)).stream()
        .sorted(order)
        .filter(one -> one.booked() || !one.claim.pressing())
        .forEachOrdered(questions::keep);
  }

  /** Puts everyone back where they were, for a plan whose claims are known to be served. */
  public void restore() {
    board.restore(anyone -> true);
  }

  private void who(Claimant claimant) {
    int lastDay = claimant.lastDay;
    int date = (int) Math.min(lastDay, claimant.claim.date().toEpochDay());
    if (date == lastDay || date < claimant.firstDay || !questions.book(claimant, date, true)) {
      questions.book(claimant, lastDay, true);
    }
  }

  private void when(Claimant claimant) {
    if (claimant.booked()
        && (claimant.claim.tier() != Claim.Tier.DATED
            || claimant.day() > claimant.claim.date().toEpochDay())) {
      questions.hasten(claimant, true);
    }
  }

  /** A patient's other requests may be timed by this one, so it gives way after those alone. */
  private int holdOnItsTime(Claimant claimant) {
    if (claimant.claim.pressing()) {
      return 0;
    }
    return promised.contains(claimant.demand.id()) ? 1 : claimant.alone ? 3 : 2;
  }

  /** Finds other times for the routine requests that were proposed last night and lost theirs. */
  public void reseatPromised() {
    for (Claimant claimant : those(one -> !one.claim.pressing() && !one.demand.single())) {
      if (!claimant.booked()
          && promised.contains(claimant.demand.id())
          && questions.book(claimant, claimant.lastDay, false)) {
        board.fix(claimant);
      }
    }
    new RoutineQueue(board, promised, Set.of(), Map.of()).reseatPromised();
    those(one -> one.booked() && !one.claim.pressing()).forEach(board::fix);
  }

  /**
   * Books the routine long visits and courses, which no planner chooses. Each gets the earliest day
   * that costs no longer wait its week, so the single visits ahead of it hold places meanwhile.
   */
  public void queueLongerVisits() {
    List<Claimant> queue = new ArrayList<>(those(one -> !one.claim.pressing() && !one.booked()));
    while (!queue.isEmpty() && queue.get(queue.size() - 1).demand.single()) {
      queue.remove(queue.size() - 1);
    }
    queue(queue);
    queue.stream().filter(one -> one.demand.single()).forEach(board::lift);
    board.commit();
  }

  /** Books every routine request in its turn, as if there were no planners. */
  public void queueEveryone() {
    queue(those(one -> !one.claim.pressing() && !one.booked()));
  }

  private void queue(List<Claimant> queue) {
    those(one -> one.booked() && (one.claim.keepsItsTime() || !one.demand.single()))
        .forEach(board::fix);
    Set<Claimant.Kind> full = new HashSet<>();
    for (Claimant claimant : queue) {
      if (!claimant.demand.single()) {
        if (questions.book(claimant, claimant.lastDay, false)) {
          if (!claimant.unmoved()) {
            bringForward(claimant);
          }
          board.fix(claimant);
          full.clear();
        }
      } else if (!full.contains(claimant.kind) || !claimant.shown.isEmpty()) {
        if (FirstFit.inVacancies(board, claimant, place -> true)) {
          claimant.lastDay = claimant.first().place().sunday;
          board.commit();
        } else {
          full.add(claimant.kind);
        }
      }
    }
  }

  /** To the earliest day, or to a slot that is meant for it later in that week. */
  private void bringForward(Claimant claimant) {
    questions.hasten(claimant, false);
    if (board.anyKept) {
      claimant.lastDay = claimant.first().place().sunday;
      questions.prefer(claimant, place -> true);
    }
  }

  /**
   * After the planners: gives out what is left, and undoes any overtaking that is not allowed.
   *
   * @param unseen the requests that wait though no planner turned them down
   */
  public void keepQueue(Set<String> unseen, Map<WeekTerms.Key, WeekTerms> terms) {
    new RoutineQueue(board, promised, unseen, terms).keep();
  }

  private List<Claimant> those(Predicate<Claimant> wanted) {
    return board.claimants.stream().filter(wanted).toList();
  }
}
