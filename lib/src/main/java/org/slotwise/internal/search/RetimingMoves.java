package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A week's drafts, and the moves within a session that raise their score. */
final class RetimingMoves {
  /** A smaller gain is within the sample's noise. */
  static final double WORTHWHILE = 0.02;

  /** The budget for a week, in patients played for each session. */
  private static final long MOST_WORK = 3_000_000;

  private static final int LONGEST_RUN = 4;
  private static final int FARTHEST_EXCHANGE = 16;

  final List<SessionDraft> drafts;
  private final PenalisedValue goal;

  RetimingMoves(List<SessionDraft> drafts, PenalisedValue goal) {
    this.drafts = new ArrayList<>(drafts);
    this.goal = goal;
  }

  static List<ExpectedOutcome> outcomes(List<SessionDraft> drafts) {
    return drafts.stream().map(draft -> draft.outcome).toList();
  }

  boolean spent() {
    return drafts.get(0).model.days.work() > MOST_WORK * drafts.size();
  }

  /** Takes the drafts in place of their sessions' present ones, if the week gains by it. */
  boolean offer(SessionDraft... changed) {
    List<SessionDraft> tried = new ArrayList<>(drafts);
    for (SessionDraft draft : changed) {
      tried.replaceAll(old -> old.model == draft.model ? draft : old);
    }
    boolean better = goal.score(outcomes(tried)) > goal.score(outcomes(drafts)) + WORTHWHILE;
    if (better) {
      Collections.copy(drafts, tried);
    }
    return better;
  }

  /**
   * Offers a session with more or fewer patients. Limits tie the sessions together, so under them
   * the others are first retimed to make room.
   */
  boolean offerResized(SessionDraft resized) {
    SessionDraft draft = retimed(resized);
    if (offer(draft)) {
      return true;
    }
    if (!goal.limits().any()) {
      return false;
    }
    RetimingMoves tried = new RetimingMoves(drafts, goal);
    tried.drafts.replaceAll(old -> old.model == draft.model ? draft : old);
    tried.drafts.replaceAll(tried::retimed);
    return offer(tried.drafts.toArray(SessionDraft[]::new));
  }

  /** Improves each session's order and times. */
  void arrange() {
    for (int s = 0; s < drafts.size(); s++) {
      Ascent ascent = new Ascent(drafts.get(s));
      ascent.retime(LONGEST_RUN);
      if (ascent.reorder()) {
        ascent.retime(LONGEST_RUN);
      }
      drafts.set(s, ascent.best);
    }
  }

  /** A session's draft with better times, found quickly, given the other sessions as they stand. */
  SessionDraft retimed(SessionDraft draft) {
    Ascent ascent = new Ascent(draft);
    ascent.offer(draft.spread());
    ascent.retime(1);
    return ascent.best;
  }

  /** First-improvement search in one session while the others stand still. */
  private final class Ascent {
    private final Optional<ExpectedOutcome> others;
    private SessionDraft best;
    private double score;

    Ascent(SessionDraft start) {
      others =
          drafts.stream()
              .filter(draft -> draft.model != start.model)
              .map(draft -> draft.outcome)
              .reduce(ExpectedOutcome::plus);
      best = start;
      score = score(start);
    }

    private double score(SessionDraft draft) {
      return goal.score(
          others.map(draft.outcome::plus).orElse(draft.outcome), List.of(draft.outcome));
    }

    boolean offer(@Nullable SessionDraft draft) {
      if (draft == null || score(draft) <= score + WORTHWHILE) {
        return false;
      }
      best = draft;
      score = score(draft);
      return true;
    }

    /**
     * Shifts short runs of patients, and every run that reaches either end of those who can move.
     */
    void retime(int longestRun) {
      int size = best.size();
      // A round need not go past the run that moved last, since the later ones have been tried
      // since.
      int lastMoved = size * size;
      boolean moved = true;
      while (moved && !spent()) {
        moved = false;
        for (int run = 0; run < size * size && (moved || run <= lastMoved); run++) {
          int first = run / size;
          int last = run % size;
          if (first <= last
              && (last - first < longestRun || first == 1 || last >= size - 2)
              && (offer(best.shifted(first, last, -1)) || offer(best.shifted(first, last, 1)))) {
            moved = true;
            lastMoved = run;
          }
        }
      }
    }

    boolean reorder() {
      boolean moved = false;
      for (int first = 0; first < best.size() && !spent(); first++) {
        for (int second = first + 1;
            second < Math.min(best.size(), first + FARTHEST_EXCHANGE);
            second++) {
          moved |=
              offer(best.exchanged(first, second, true))
                  || offer(best.exchanged(first, second, false));
        }
      }
      return moved;
    }
  }
}
