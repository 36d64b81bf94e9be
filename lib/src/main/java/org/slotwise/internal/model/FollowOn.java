package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;

/** What an earlier visit says about the day of a request's first visit. */
public sealed interface FollowOn extends Serializable {
  /** The longest chain of requests that follow one another. */
  int MOST_LINKS = 10;

  /** That a request is to follow another's last visit by so many days. */
  record After(String request, int leastDays, int mostDays) implements Serializable {}

  /** The cases in which there is no window. */
  enum Unset implements FollowOn {
    FOLLOWS_NOTHING,
    EARLIER_VISIT_UNDATED,
    /** It has a booking, which comes after the earlier visit and so needs no other time. */
    STANDS_AS_BOOKED
  }

  /**
   * From one day to another, both included.
   *
   * @param due the last day that keeps the gap. Once that has passed, the window runs beyond it.
   */
  record Window(LocalDate first, LocalDate last, LocalDate due) implements FollowOn {
    public Window(LocalDate first, LocalDate last) {
      this(first, last, last);
    }

    /** So many days after a visit. */
    public static Window after(LocalDate visit, int leastDays, int mostDays) {
      return new Window(visit.plusDays(leastDays), visit.plusDays(mostDays));
    }

    /** With every later day open too, for a visit that has fallen behind. */
    public Window openEnded() {
      return new Window(first, LocalDate.MAX, due);
    }
  }
}
