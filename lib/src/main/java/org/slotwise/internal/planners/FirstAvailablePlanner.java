package org.slotwise.internal.planners;

import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.Freedom;
import org.slotwise.planning.BookingRules;

/** Gives the longest waiting patient the earliest free slot that they can take, and so on. */
public final class FirstAvailablePlanner implements Chooser {
  @Override
  public Plan choose(Week week) {
    WeekSlots grid = new WeekSlots(week);
    List<WeekSlots.Place> free = new ArrayList<>(grid.free());
    Shortlist shortlist = new Shortlist(week, grid, free, free.size());
    for (Request request : grid.waiting()) {
      for (int s = 0; s < free.size(); s++) {
        if (free.get(s).suits(request)) {
          grid.book(request, free.remove(s));
          break;
        }
      }
    }
    return grid.plan(shortlist::contains, 0, 0);
  }

  @Override
  public Freedom freedom(BookingRules rules) {
    return Freedom.onGrid(Freedom.Sharing.NONE, Freedom.Choice.LONGEST_WAIT, true);
  }
}
