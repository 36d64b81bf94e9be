package org.slotwise.internal.rules;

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
    int from = Levels.from(span);
    int to = Levels.to(span);
    int beside = 0;
    for (Placement other : others) {
      beside += other.meets(placement) ? 1 : 0;
    }
    if (beside < room.least(from, to)) {
      return true;
    }
    for (int minute = from; minute < to; minute++) {
      int left = room.at(minute);
      for (Placement other : others) {
        left -=
            other.start() < 60L * (minute + 1)
                    && 60L * minute < other.start() + 60L * other.span().minutes()
                ? 1
                : 0;
      }
      if (left < 1) {
        return false;
      }
    }
    return true;
  }
}
