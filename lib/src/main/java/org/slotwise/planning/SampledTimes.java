package org.slotwise.planning;

import java.util.List;
import org.slotwise.timing.Timing;

/** Times by sample average approximation, on the session's own distributions. */
record SampledTimes(PlannerOptions options) implements Retimer {
  @Override
  public List<double[]> propose(Leeway leeway, Conditions conditions, long seed) {
    return List.of(
        Timing.optimise(
                leeway.problem(),
                leeway.uncertainty().draw(seed, options.scenarios()),
                leeway.times())
            .times());
  }
}
