package org.slotwise.planning;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Require;

/**
 * Slots that weekly booking may give to two patients. A null part matches every slot.
 *
 * @param position the slot's place in its session, from 1
 * @param maxShowSum the most that the two show probabilities may sum to
 */
public record OverbookableSlot(
    @Nullable DayOfWeek weekday,
    @Nullable LocalTime time,
    @Nullable Integer position,
    double maxShowSum)
    implements Serializable {
  public OverbookableSlot {
    Require.nonNegative("max_show_sum", maxShowSum);
  }

  public boolean matches(ZonedDateTime start, int positionInSession) {
    return (weekday == null || weekday == start.getDayOfWeek())
        && (time == null || time.equals(start.toLocalTime()))
        && (position == null || position == positionInSession);
  }
}
