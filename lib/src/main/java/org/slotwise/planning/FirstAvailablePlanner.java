package org.slotwise.planning;

import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;

/** Gives the longest waiting patient the earliest free slot that they can take, and so on. */
final class FirstAvailablePlanner implements Planner {
  @Override
  public Plan plan(Caseload week) {
    Diary diary = Diary.withUrgent(week);
    List<Diary.Place> free = new ArrayList<>(diary.free());
    Shortlist shortlist = new Shortlist(week, diary, free, free.size());
    for (Request request : diary.waiting()) {
      for (int s = 0; s < free.size(); s++) {
        if (free.get(s).suits(request)) {
          diary.book(request, free.remove(s));
          break;
        }
      }
    }
    return diary.plan(shortlist, 0, 0);
  }
}
