package org.slotwise.numeric;

/** A smooth convex cost of appointment times. An instance may keep scratch space: one a thread. */
public interface Objective {

  double cost(double[] times);

  /** The cost, with its derivative by each time written to {@code gradient}. */
  double costAndGradient(double[] times, double[] gradient);
}
