package org.slotwise.internal.rules;

import java.util.List;
import org.slotwise.internal.model.Placement;

/** A limit on how many placements may use one thing. */
public interface Cap extends Limit {
  /** How many there is room for in what the placement uses, after the bookings. */
  int room(Placement placement);

  /** Whether it may go past the cap. Then so must every other that uses the same. */
  default boolean mayPass(Placement placement) {
    return false;
  }

  @Override
  default boolean admits(Placement placement, List<Placement> others) {
    return others.size() < room(placement)
        || (mayPass(placement) && others.stream().allMatch(this::mayPass));
  }
}
