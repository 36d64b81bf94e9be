package org.slotwise.rescheduling;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Require;

/**
 * What one day may cost. A move counts at its expected price.
 *
 * @param costs ascending
 * @param exact false if there were too many days to list, and unlikely ones were sampled
 */
public record CostDistribution(List<Double> costs, List<Double> probabilities, boolean exact)
    implements Serializable {

  public CostDistribution {
    costs = List.copyOf(costs);
    probabilities = List.copyOf(probabilities);
    if (costs.isEmpty() || costs.size() != probabilities.size()) {
      throw new IllegalArgumentException("Each cost needs one probability.");
    }
  }

  /** The least cost that the given share of days stays within. */
  public double quantile(double share) {
    double left = Require.probability("share", share);
    for (int i = 0; i < costs.size(); i++) {
      left -= probabilities.get(i);
      if (left <= 1e-12) {
        return costs.get(i);
      }
    }
    return costs.get(costs.size() - 1);
  }
}
