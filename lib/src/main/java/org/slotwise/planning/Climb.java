package org.slotwise.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A week's drafts, and the moves within a session that raise their score. */
final class Climb {
  /** A smaller gain is within the sample's noise. */
  static final double WORTHWHILE = 0.02;

  /** The budget for a week, in patients played for each session. */
  private static final long MOST_WORK = 3_000_000;

  private static final int LONGEST_RUN = 4;
  private static final int FARTHEST_EXCHANGE = 16;

  final List<Draft> drafts;
  private final Goal goal;

  Climb(List<Draft> drafts, Goal goal) {
    this.drafts = new ArrayList<>(drafts);
    this.goal = goal;
  }

  static List<Outlook> outlooks(List<Draft> drafts) {
    return drafts.stream().map(draft -> draft.outlook).toList();
  }

  boolean spent() {
    return drafts.get(0).sitting.rehearsal.work() > MOST_WORK * drafts.size();
  }

  /** Takes the drafts in place of their sessions' present ones, if the week gains by it. */
  boolean offer(Draft... changed) {
    List<Draft> tried = new ArrayList<>(drafts);
    for (Draft draft : changed) {
      tried.replaceAll(old -> old.sitting == draft.sitting ? draft : old);
    }
    boolean better = goal.score(outlooks(tried)) > goal.score(outlooks(drafts)) + WORTHWHILE;
    if (better) {
      Collections.copy(drafts, tried);
    }
    return better;
  }

  /**
   * Offers a session with more or fewer patients. Limits tie the sessions together, so under them
   * the others are first retimed to make room.
   */
  boolean offerResized(Draft resized) {
    Draft draft = retimed(resized);
    if (offer(draft)) {
      return true;
    }
    if (!goal.limits().any()) {
      return false;
    }
    Climb tried = new Climb(drafts, goal);
    tried.drafts.replaceAll(old -> old.sitting == draft.sitting ? draft : old);
    tried.drafts.replaceAll(tried::retimed);
    return offer(tried.drafts.toArray(Draft[]::new));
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
  Draft retimed(Draft draft) {
    Ascent ascent = new Ascent(draft);
    ascent.offer(draft.spread());
    ascent.retime(1);
    return ascent.best;
  }

  /** First-improvement search in one session while the others stand still. */
  private final class Ascent {
    private final Optional<Outlook> others;
    private Draft best;
    private double score;

    Ascent(Draft start) {
      others =
          drafts.stream()
              .filter(draft -> draft.sitting != start.sitting)
              .map(draft -> draft.outlook)
              .reduce(Outlook::plus);
      best = start;
      score = score(start);
    }

    private double score(Draft draft) {
      return goal.score(
          others.map(draft.outlook::plus).orElse(draft.outlook), List.of(draft.outlook));
    }

    boolean offer(@Nullable Draft draft) {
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
      boolean moved = true;
      while (moved && !spent()) {
        moved = false;
        for (int first = 0; first < size; first++) {
          for (int last = first; last < size; last++) {
            if (last - first < longestRun || first == 1 || last >= size - 2) {
              moved |= offer(best.shifted(first, last, -1)) || offer(best.shifted(first, last, 1));
            }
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
