package org.slotwise.internal.futures;

import java.util.List;

/** What a list's whole futures come to under one calendar. */
record Tally(WeeklyCounts weeks, Lateness late) {
  /** Plays them, and tells the watcher as each ends. */
  static Tally of(PlayedList played, Vacancies calendar, List<Future> futures, Runnable watcher) {
    Tally tally = new Tally(new WeeklyCounts(played), new Lateness(played, true));
    played.play(
        calendar,
        futures,
        () -> {
          tally.weeks.add();
          tally.late.add();
          watcher.run();
        });
    return tally;
  }
}
