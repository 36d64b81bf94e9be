package org.slotwise.internal.rules;

import java.time.LocalDate;
import java.util.NavigableSet;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A daily course that has begun goes on at once, unless it has already fallen behind. */
record NextWorkingDay(NavigableSet<LocalDate> workingDays) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    return !request.resumesDaily()
        || !(request.commitments().links().followOn() instanceof FollowOn.Window window)
        || window.last().equals(LocalDate.MAX)
        || opening.date().equals(workingDays.ceiling(window.first()));
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.COURSE_DOES_NOT_FIT;
  }
}
