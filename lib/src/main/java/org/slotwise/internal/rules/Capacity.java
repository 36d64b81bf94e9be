package org.slotwise.internal.rules;

import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;

/** A limit on how many placements may use one thing at the same moment. */
public interface Capacity extends Limit {
  /** How many there is room for in what the placement uses, after the bookings. */
  Levels room(Placement placement);

  @Override
  default boolean admits(Placement placement, List<Placement> others) {
    Slot span = placement.span();
    Levels room = room(placement);
    List<Slot> beside = new ArrayList<>(0);
    for (Placement other : others) {
      if (other.span().overlaps(span)) {
        beside.add(other.span());
      }
    }
    if (beside.size() < room.least(span)) {
      return true;
    }
    for (int minute = Levels.from(span); minute < Levels.to(span); minute++) {
      int left = room.at(minute);
      for (Slot other : beside) {
        left -= Levels.from(other) <= minute && minute < Levels.to(other) ? 1 : 0;
      }
      if (left < 1) {
        return false;
      }
    }
    return true;
  }
}
