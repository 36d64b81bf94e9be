package org.slotwise.internal.holding;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * That so many visits are to find room on a day.
 *
 * @param dueBy the date of the requests that they are for; null if those are urgent
 */
record Hold(HeldVisit visit, int count, @Nullable LocalDate dueBy) {
  int minutes() {
    return count * visit.minutes;
  }
}
