package org.slotwise.overbooking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Finds a set on which a submodular function is negative, or proves that there is none, by the
 * minimum-norm-point algorithm of Fujishige and Wolfe. An element may need another in the set; each
 * such need adds a ray to the base polyhedron. Any point of that polyhedron bounds the function
 * from below by the sum of its negative coordinates, which is the proof.
 */
final class SubmodularDescent {
  private static final int MOST_ROUNDS = 5_000;

  /** The elements of a negative set, or none, and then whether it is certain that none exists. */
  record Verdict(int[] improvement, boolean proven) {}

  private record Generator(double[] direction, boolean vertex) {}

  private final int[] needs;
  private final Function<int[], double[]> marginals;
  private final double tolerance;
  private final int size;
  private final List<Generator> generators = new ArrayList<>();
  private final double[] weights;
  private final double[] point;

  /**
   * Prepares a search.
   *
   * @param needs for each element, the one that must be in any set that holds it, or -1
   * @param marginals what each element adds to the function when they join in the given order
   */
  SubmodularDescent(int[] needs, Function<int[], double[]> marginals, double tolerance) {
    this.needs = needs;
    this.marginals = marginals;
    this.tolerance = tolerance;
    size = needs.length;
    weights = new double[size + 2];
    point = new double[size];
  }

  Verdict run() {
    for (int round = 0; round < MOST_ROUNDS && generators.size() <= size; round++) {
      Generator next = violatedRay();
      if (next == null) {
        int[] order = ascendingOrder();
        next = new Generator(marginals.apply(order), true);
        int length = mostNegativePrefix(order, next.direction());
        if (length > 0) {
          return new Verdict(Arrays.copyOf(order, length), false);
        }
      }
      weights[generators.size()] = generators.isEmpty() ? 1 : 0;
      generators.add(next);
      if (!approachOrigin()) {
        break;
      }
      if (Arrays.stream(point).map(value -> Math.min(0, value)).sum() >= -2 * tolerance) {
        return new Verdict(new int[0], true);
      }
    }
    return new Verdict(new int[0], false);
  }

  private @Nullable Generator violatedRay() {
    for (int element = 0; element < size; element++) {
      if (needs[element] >= 0 && point[element] < point[needs[element]] - tolerance / size) {
        double[] ray = new double[size];
        ray[element] = 1;
        ray[needs[element]] = -1;
        return new Generator(ray, false);
      }
    }
    return null;
  }

  private int[] ascendingOrder() {
    int[] order = new int[size];
    boolean[] taken = new boolean[size];
    for (int position = 0; position < size; position++) {
      int least = -1;
      for (int element = 0; element < size; element++) {
        boolean ready = !taken[element] && (needs[element] < 0 || taken[needs[element]]);
        if (ready && (least < 0 || point[element] < point[least])) {
          least = element;
        }
      }
      taken[least] = true;
      order[position] = least;
    }
    return order;
  }

  private int mostNegativePrefix(int[] order, double[] added) {
    double least = -tolerance;
    double sum = 0;
    int length = 0;
    for (int position = 0; position < size; position++) {
      sum += added[order[position]];
      if (sum < least) {
        least = sum;
        length = position + 1;
      }
    }
    return length;
  }

  /** Moves to the generators' shortest combination, dropping those whose weight runs out. */
  private boolean approachOrigin() {
    while (true) {
      double[] target = shortestAffineCombination();
      if (target.length == 0) {
        return false;
      }
      double share = 1;
      int spent = -1;
      for (int i = 0; i < target.length; i++) {
        if (target[i] < 0 && weights[i] / (weights[i] - target[i]) <= share) {
          share = weights[i] / (weights[i] - target[i]);
          spent = i;
        }
      }
      Arrays.fill(point, 0);
      for (int i = 0; i < target.length; i++) {
        weights[i] = Math.max(0, weights[i] + share * (target[i] - weights[i]));
        for (int element = 0; element < size; element++) {
          point[element] += weights[i] * generators.get(i).direction()[element];
        }
      }
      if (spent < 0) {
        return true;
      }
      generators.remove(spent);
      System.arraycopy(weights, spent + 1, weights, spent, generators.size() - spent);
    }
  }

  /** Weights that sum to 1 over the vertices, or none if rounding has made them dependent. */
  private double[] shortestAffineCombination() {
    int count = generators.size();
    double[][] columns = new double[size + 1][count];
    for (int i = 0; i < count; i++) {
      for (int element = 0; element < size; element++) {
        columns[element][i] = generators.get(i).direction()[element];
      }
      columns[size][i] = generators.get(i).vertex() ? 1 : 0;
    }
    DecompositionSolver solver =
        new QRDecomposition(new Array2DRowRealMatrix(columns, false)).getSolver();
    if (!solver.isNonSingular()) {
      return new double[0];
    }
    ArrayRealVector unit = new ArrayRealVector(size + 1);
    unit.setEntry(size, 1);
    double[] solution = solver.solve(unit).toArray();
    double sum = QueueSteps.dot(solution, columns[size], count - 1);
    return sum > 0 ? Arrays.stream(solution).map(weight -> weight / sum).toArray() : new double[0];
  }
}
