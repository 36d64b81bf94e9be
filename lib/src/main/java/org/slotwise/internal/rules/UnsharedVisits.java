package org.slotwise.internal.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/** Outside a class, nobody is proposed beside a visit that is not single, under any planner. */
record UnsharedVisits(TeamCase team) implements Limit {
  @Override
  public @Nullable Object uses(Placement placement) {
    return team.inClass(placement) ? null : placement.session();
  }

  @Override
  public boolean admits(Placement placement, List<Placement> others) {
    boolean single = placement.demand().single();
    for (Placement other : others) {
      if (!(single && other.demand().single()) && other.overlaps(placement)) {
        return false;
      }
    }
    return true;
  }
}
