package org.slotwise.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Guard;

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

  /** One for each whole session that has a draft. */
  static List<ExpectedOutcome> outcomes(List<SessionDraft> drafts) {
    List<ExpectedOutcome> outcomes = new ArrayList<>(drafts.size());
    SessionModel last = null;
    for (SessionDraft draft : drafts) {
      if (last == null || !draft.model.parts.contains(last)) {
        outcomes.add(outcome(draft, drafts));
      }
      last = draft.model;
    }
    return outcomes;
  }

  /** Of the draft's whole session, whose other parts are as the drafts have them. */
  private static ExpectedOutcome outcome(SessionDraft draft, List<SessionDraft> drafts) {
    return draft.outcome != null ? draft.outcome : draft.model.play(parts(draft, drafts));
  }

  static List<SessionDraft> parts(SessionDraft draft, List<SessionDraft> drafts) {
    return draft.model.parts.stream()
        .map(
            part ->
                Stream.concat(Stream.of(draft), drafts.stream())
                    .filter(one -> one.model == part)
                    .findFirst()
                    .orElseGet(() -> requireNonNull(part.assumed)))
        .toList();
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
    List<ExpectedOutcome> after = outcomes(tried);
    double bar = goal.score(outcomes(drafts)) + WORTHWHILE;
    boolean better = goal.score(after) > bar;
    if (better) {
      Collections.copy(drafts, tried);
    } else if (changed.length == 1
        && changed[0].size() > drafts.get(tried.indexOf(changed[0])).size()) {
      noteGuards(changed[0], after, bar);
    }
    return better;
  }

  /** Says which guards alone kept a patient out. */
  private void noteGuards(SessionDraft larger, List<ExpectedOutcome> after, double bar) {
    double[] excess = outcome(larger, drafts).excess();
    if (excess != ExpectedOutcome.NO_EXCESS
        && goal.score(after.stream().map(one -> one.past(ExpectedOutcome.NO_EXCESS)).toList())
            > bar) {
      List<Guard> guards = List.of(Guard.values());
      IntStream.range(0, excess.length)
          .filter(g -> excess[g] > 0)
          .forEach(g -> larger.model.heldBack(guards.get(g)));
    }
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
          outcomes(
                  drafts.stream()
                      .filter(draft -> !start.model.parts.contains(draft.model))
                      .toList())
              .stream()
              .reduce(ExpectedOutcome::plus);
      best = start;
      score = score(start);
    }

    private double score(SessionDraft draft) {
      ExpectedOutcome own = outcome(draft, drafts);
      return goal.score(others.map(own::plus).orElse(own), List.of(own));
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
