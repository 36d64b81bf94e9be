package org.slotwise.internal.rules;

import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/** A class has no more patients at once than it has places, under any planner. */
record ClassPlaces(TeamCase team) implements Capacity {
  @Override
  public boolean concerns(int member) {
    return team.layout(member).anyClass();
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    return team.inClass(placement) ? placement.session() : null;
  }

  @Override
  public Levels room(Placement placement) {
    return team.member(placement.member()).placesIn(placement.opening().session());
  }

  @Override
  public boolean aboutOverbooking() {
    return true;
  }
}
