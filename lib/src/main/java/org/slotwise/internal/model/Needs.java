package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;

/**
 * What the inputs say of a request beyond the public {@link Request}.
 *
 * @param rebooking null unless the request has had a booking, and asks for another time
 * @param minutes how long each visit takes; zero for one slot
 * @param words its priority as written and as mapped, folded to lower case, for slots that are kept
 * @param targetDate enters the order of claims, and bars nothing
 * @param doubt what a clerk should check before acting on the request
 */
public record Needs(
    @Nullable Rebooking rebooking,
    int minutes,
    Set<String> words,
    @Nullable String priority,
    @Nullable LocalDate targetDate,
    Needs.Course course,
    Offers offers,
    @Nullable String doubt,
    Stipulations stipulations)
    implements Serializable {
  public static final Needs NONE =
      new Needs(
          null, 0, Set.of(), null, null, Course.ONE_VISIT, Offers.NONE, null, Stipulations.NONE);

  /**
   * The visits still to book.
   *
   * @param booked how many came before them
   * @param daily whether each is on the practitioner's next working day, which the gaps only bound
   */
  public record Course(int visits, int leastGap, int mostGap, int booked, boolean daily)
      implements Serializable {
    public static final Course ONE_VISIT = new Course(1, 0, 0, 0);

    /** A daily course does not run across a longer break in the practitioner's work. */
    public static final int MOST_DAILY_GAP = 7;

    public Course(int visits, int leastGap, int mostGap, int booked) {
      this(visits, leastGap, mostGap, booked, false);
    }

    public static Course daily(int visits) {
      return new Course(visits, 1, MOST_DAILY_GAP, 0, true);
    }

    /**
     * How far its last visit can lie from its first. A daily one is allowed a fortnight of leave.
     */
    public int longestDays() {
      return daily ? 14 + 7 * visits / 3 : (visits - 1) * mostGap;
    }

    /** So many of its visits, after so many others. */
    public Course part(int some, int before) {
      return new Course(some, leastGap, mostGap, before, daily);
    }
  }

  public Needs again(Rebooking why) {
    return new Needs(
        why, minutes, words, priority, targetDate, course, offers, doubt, stipulations);
  }

  public boolean rebookedFor(Rebooking.Cause cause) {
    return rebooking != null && rebooking.cause() == cause;
  }

  /**
   * Notice gives way to urgency, a lost booking, a course that has begun, and the patient's wish.
   */
  public boolean owedNotice(Request request) {
    return !request.urgent() && !offers.shortNotice() && !lostBooking() && course.booked() == 0;
  }

  /** Notice also gives way to dates that a clinician has set. */
  public boolean owedNotice(Request request, Links links, LocalDate noticeFrom) {
    return owedNotice(request)
        && links.followOn() == FollowOn.Unset.FOLLOWS_NOTHING
        && (request.latestDate() == null || !request.latestDate().isBefore(noticeFrom));
  }

  /** Whether the patient has had a time, and cannot keep it through no wish of their own. */
  public boolean lostBooking() {
    return rebookedFor(Rebooking.Cause.CLOSURE) || rebookedFor(Rebooking.Cause.ORDER);
  }

  public Needs taking(int length, Course visits) {
    return new Needs(
        rebooking, length, words, priority, targetDate, visits, offers, doubt, stipulations);
  }

  public Needs dueBy(@Nullable String name, LocalDate day) {
    return new Needs(rebooking, minutes, words, name, day, course, offers, doubt, stipulations);
  }

  public Needs after(Offers made) {
    return new Needs(
        rebooking, minutes, words, priority, targetDate, course, made, doubt, stipulations);
  }

  public Needs doubting(@Nullable String what) {
    return new Needs(
        rebooking, minutes, words, priority, targetDate, course, offers, what, stipulations);
  }

  public Needs with(Stipulations others) {
    return new Needs(
        rebooking, minutes, words, priority, targetDate, course, offers, doubt, others);
  }

  /** The earlier of the target and the request's latest date; null if it has neither. */
  public @Nullable LocalDate deadline(Request request) {
    LocalDate latest = request.latestDate();
    return latest != null && (targetDate == null || latest.isBefore(targetDate))
        ? latest
        : targetDate;
  }
}
