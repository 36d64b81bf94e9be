package org.slotwise.internal.model;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;

/**
 * All that the rules may know of a request. The same times suit requests whose requirements are
 * equal, so the search asks about one of them for all.
 *
 * @param minutes of each visit; zero for one slot
 * @param resumesDaily whether it goes on with a daily course that has begun
 */
public record Requirements(
    Requirements.Dates dates,
    Requirements.Commitments commitments,
    int minutes,
    boolean urgent,
    boolean inpatient,
    @Nullable VisitType visitType,
    @Nullable String appointmentType,
    Set<String> words,
    Stipulations stipulations,
    boolean resumesDaily) {
  /**
   * The days that it may have.
   *
   * @param latestDate null where an overdue request may still be booked
   * @param noticeDay the first day that gives fair notice; null if any does
   * @param excused a start that needs no notice
   * @param pressesBy its date, as far as that decides which held time it may have. It is {@link
   *     LocalDate#MIN} for one that may have any.
   */
  public record Dates(
      @Nullable LocalDate earliestDate,
      @Nullable LocalDate latestDate,
      @Nullable LocalDate noticeDay,
      @Nullable Instant excused,
      LocalDate pressesBy) {}

  /** What else the patient has on, and the times that they turned down. */
  public record Commitments(
      Links links, Availability availability, List<Slot> busy, List<Slot> declined) {}

  public static Requirements of(Request request, ClinicPolicy policy) {
    Needs needs = policy.needsOf(request);
    return new Requirements(
        new Dates(
            request.earliestDate(),
            policy.bookOverdue() ? null : request.latestDate(),
            needs.offers().firstDay(),
            needs.offers().excused(),
            pressesBy(request, policy)),
        new Commitments(
            policy.linksOf(request),
            request.availability(),
            request.busy(),
            needs.offers().declined()),
        needs.minutes(),
        request.urgent(),
        request.inpatient(),
        request.visitType(),
        request.appointmentType(),
        needs.words(),
        needs.stipulations(),
        needs.course().daily() && needs.course().booked() > 0);
  }

  /** Dates that open the same held time are made one, so that their requests stay alike. */
  private static LocalDate pressesBy(Request request, ClinicPolicy policy) {
    Needs needs = policy.needsOf(request);
    LocalDate first = policy.heldFrom();
    if (request.urgent() || needs.course().booked() > 0) {
      return LocalDate.MIN;
    }
    if (first == null) {
      return LocalDate.MAX;
    }
    LocalDate date = policy.dateOf(request);
    if (needs.lostBooking() || date.isBefore(first)) {
      return first;
    }
    return date.isAfter(policy.lastDay()) ? LocalDate.MAX : date;
  }

  /** How many of a session's slots each visit takes. */
  public int slotsIn(Session session) {
    return Math.max(1, (minutes + session.slotMinutes() - 1) / session.slotMinutes());
  }
}
