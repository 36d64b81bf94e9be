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
    EARLIER_VISIT_UNDATED
  }

  /** From one day to another, both included. */
  record Window(LocalDate first, LocalDate last) implements FollowOn {}
}
