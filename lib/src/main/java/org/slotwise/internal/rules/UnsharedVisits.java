package org.slotwise.internal.rules;

import java.util.List;
import org.slotwise.internal.model.Placement;

/** Nobody is proposed beside a long visit, or a visit of a course, under any planner. */
final class UnsharedVisits implements Limit {
  @Override
  public Object uses(Placement placement) {
    return placement.session();
  }

  @Override
  public boolean admits(Placement placement, List<Placement> others) {
    boolean single = placement.demand().single();
    for (Placement other : others) {
      if (!(single && other.demand().single()) && other.held().overlaps(placement.held())) {
        return false;
      }
    }
    return true;
  }
}
