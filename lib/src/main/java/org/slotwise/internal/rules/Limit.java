package org.slotwise.internal.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Placement;

/** A condition that depends on what else is proposed: placements that use one thing compete. */
public interface Limit {
  /** What the placement uses, as a key; null if it uses nothing that this limit guards. */
  @Nullable Object uses(Placement placement);

  /** Whether it may join the others that use the same. Taking one away never turns this false. */
  boolean admits(Placement placement, List<Placement> others);

  /** False if it is known that none of the member's placements use anything that it guards. */
  default boolean concerns(int member) {
    return true;
  }

  /** Whether it is about two patients at one time, which each planner weighs for itself. */
  default boolean aboutOverbooking() {
    return false;
  }
}
