package org.slotwise.spacing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.numeric.Objective;
import org.slotwise.numeric.QuasiNewton;
import org.slotwise.spacing.SpacingProblem.Patient;

/** Looks for the order of patients whose best times cost least. It stops on work done. */
final class OrderSearch {
  private static final int EXHAUSTIVE_UP_TO = 7;
  private static final double LEAST_GAIN = 1e-9;

  /** Enough to tell two orders apart. The winner is then solved in full. */
  private static final double TOLERANCE = 1e-9;

  private static final int MOST_EVALUATIONS = 200;

  /** Evaluations times the cube of the number of patients, which is how their cost grows. */
  private static final double MOST_WORK = 2e9;

  private final SpacingProblem problem;
  private final List<Patient> patients;
  private final int size;
  private final QueueCost queue;
  private final Counted cost = new Counted();
  private SpacedSession best;
  private double work;

  /** Swaps the patients at two positions, or takes the one out and puts them in at the other. */
  private record Move(int from, int to, boolean swap) {
    int[] apply(int[] order) {
      int[] moved = order.clone();
      if (swap) {
        moved[from] = order[to];
      } else if (from < to) {
        System.arraycopy(order, from + 1, moved, from, to - from);
      } else {
        System.arraycopy(order, to, moved, to + 1, from - to);
      }
      moved[to] = order[from];
      return moved;
    }
  }

  private record Promise(Move move, double cost) {}

  OrderSearch(SpacingProblem problem) {
    this.problem = problem;
    patients = problem.patients();
    size = patients.size();
    queue = new QueueCost(problem);
    best =
        Stream.of(
                Sequence.BEST, Sequence.LOWER_FIRST, Sequence.HIGHER_FIRST, Sequence.HIGHER_MIDDLE)
            .map(rule -> solveInFull(rule.order(patients)))
            .reduce((kept, next) -> next.cost() < kept.cost() ? next : kept)
            .orElseThrow();
  }

  SpacedSession best() {
    SpacedSession start = best;
    if (size <= EXHAUSTIVE_UP_TO) {
      tryEvery(new int[size], 0, new boolean[size]);
    } else {
      boolean improved = true;
      while (improved && work < MOST_WORK) {
        improved = sweep();
      }
    }
    SpacedSession found = solveInFull(best.order());
    return found.cost() < start.cost() ? found : start;
  }

  private void tryEvery(int[] order, int position, boolean[] placed) {
    if (position == size) {
      tryOrder(order);
      return;
    }
    Set<Patient> tried = new HashSet<>();
    for (int next = 0; next < size; next++) {
      if (!placed[next] && tried.add(patients.get(next))) {
        placed[next] = true;
        order[position] = next;
        tryEvery(order, position + 1, placed);
        placed[next] = false;
      }
    }
  }

  /**
   * Prices every move at guessed times, which takes one evaluation and can only overstate its cost,
   * and then optimises the times of the most promising.
   */
  private boolean sweep() {
    double before = best.cost();
    List<Promise> promises = new ArrayList<>();
    for (int apart = 1; apart < size; apart++) {
      for (int first = 0; first + apart < size && work < MOST_WORK; first++) {
        screen(new Move(first, first + apart, true), promises);
        if (apart > 1) {
          screen(new Move(first, first + apart, false), promises);
          screen(new Move(first + apart, first, false), promises);
        }
      }
    }
    promises.sort(Comparator.comparingDouble(Promise::cost));
    int failures = 0;
    for (Promise promise : promises) {
      if (work >= MOST_WORK || failures > (best.cost() < before ? size / 2 : 4 * size)) {
        break;
      }
      failures = tryOrder(promise.move().apply(best.order())) ? 0 : failures + 1;
    }
    return best.cost() < before;
  }

  private void screen(Move move, List<Promise> promises) {
    int[] order = move.apply(best.order());
    if (seat(order)) {
      double[] times = guess(order);
      problem.inOrder(order).bounds().clamp(times);
      promises.add(new Promise(move, cost.cost(times)));
    }
  }

  private boolean tryOrder(int[] order) {
    if (!seat(order)) {
      return false;
    }
    double[] times = guess(order);
    double reached =
        new QuasiNewton(problem.inOrder(order).bounds(), problem.meanConsultation())
            .minimise(cost, times, TOLERANCE, MOST_EVALUATIONS);
    boolean better = reached < best.cost() * (1 - LEAST_GAIN);
    if (better) {
      best = queue.session(order, times);
    }
    return better;
  }

  /** Seats the patients, and tells whether the order is allowed and differs from the best. */
  private boolean seat(int[] order) {
    boolean differs = false;
    Patient latestStarter = patients.get(order[0]);
    for (int i = 0; i < size; i++) {
      Patient patient = patients.get(order[i]);
      if (!latestStarter.canPrecede(patient)) {
        return false;
      }
      latestStarter = patient.earliest() > latestStarter.earliest() ? patient : latestStarter;
      differs |= !patient.equals(patients.get(best.order()[i]));
      queue.seat(i, patient);
    }
    return differs;
  }

  /** The best times so far, moved by the change in the work that is expected before each. */
  private double[] guess(int[] order) {
    double[] times = best.times().clone();
    double shift = 0;
    for (int i = 1; i < size; i++) {
      shift += patients.get(order[i - 1]).show() - patients.get(best.order()[i - 1]).show();
      times[i] += shift * problem.meanConsultation();
    }
    return times;
  }

  private SpacedSession solveInFull(int[] order) {
    SpacingProblem ordered = problem.inOrder(order);
    QueueCost own = new QueueCost(ordered);
    return own.session(order, Spacing.minimise(ordered, own));
  }

  private final class Counted implements Objective {
    @Override
    public double cost(double[] times) {
      work += (double) size * size * size;
      return queue.cost(times);
    }

    @Override
    public double costAndGradient(double[] times, double[] gradient) {
      work += 2.0 * size * size * size;
      return queue.costAndGradient(times, gradient);
    }
  }
}
