package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;

/**
 * What the inputs say of a request beyond the public {@link Request}.
 *
 * @param replaces the booking that the patient lost to a closure, if that is why they wait; empty
 *     if it had no id
 * @param minutes how long each visit takes; zero for one slot
 * @param words its priority as written and as mapped, folded to lower case, for slots that are kept
 * @param targetDate enters the order of claims, and bars nothing
 */
public record Needs(
    @Nullable String replaces,
    int minutes,
    Set<String> words,
    @Nullable String priority,
    @Nullable LocalDate targetDate,
    Needs.Course course,
    Offers offers)
    implements Serializable {
  public static final Needs NONE =
      new Needs(null, 0, Set.of(), null, null, Course.ONE_VISIT, Offers.NONE);

  /**
   * The visits still to book.
   *
   * @param booked how many came before them
   */
  public record Course(int visits, int leastGap, int mostGap, int booked) implements Serializable {
    public static final Course ONE_VISIT = new Course(1, 0, 0, 0);
  }

  public Needs replacing(String booking) {
    return new Needs(booking, minutes, words, priority, targetDate, course, offers);
  }

  public Needs taking(int length, Course visits) {
    return new Needs(replaces, length, words, priority, targetDate, visits, offers);
  }

  public Needs dueBy(@Nullable String name, LocalDate day) {
    return new Needs(replaces, minutes, words, name, day, course, offers);
  }

  public Needs after(Offers made) {
    return new Needs(replaces, minutes, words, priority, targetDate, course, made);
  }
}
