package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;

/**
 * A request in a simulation.
 *
 * @param after the request that it follows, if that has no day yet
 * @param practitionerId null if any member of the pool may take it
 */
public record Referral(
    Request request,
    Needs needs,
    Links links,
    FollowOn.@Nullable After after,
    @Nullable String practitionerId,
    Referral.Wait waits,
    Chances chances) {
  /** From when its patient counts as waiting. */
  public enum Wait {
    FROM_REQUEST,
    /** A clinician has timed it. */
    WHEN_DUE,
    /** It takes time, but its patient's wait is over or is no part of the study. */
    NEVER
  }

  /** A new patient's, made on that day. */
  public static Referral of(
      Newcomer like,
      String id,
      LocalDate day,
      @Nullable String priority,
      @Nullable String group,
      Chances chances) {
    RequestKind kind = like.kind();
    Needs needs = kind.needs().after(Offers.at(!kind.owedNotice()));
    return new Referral(
        new Request(
            id,
            id,
            day,
            kind.visitType(),
            kind.urgent(),
            kind.inpatient(),
            like.readyDays() > 0 ? day.plusDays(like.readyDays()) : null,
            null,
            kind.availability(),
            List.of(),
            group,
            kind.appointmentType()),
        like.targetDays() == null ? needs : needs.dueBy(priority, day.plusDays(like.targetDays())),
        Links.NONE,
        null,
        kind.practitionerId(),
        kind.review() ? Wait.WHEN_DUE : Wait.FROM_REQUEST,
        chances);
  }

  public Newcomer like() {
    return Newcomer.like(
        RequestKind.of(request, needs, practitionerId, waits == Wait.WHEN_DUE), request, needs);
  }

  /** The same patient's next request, which is ready at once and has as long to its target. */
  Referral again(LocalDate day) {
    Newcomer like = like();
    Integer days = like.targetDays();
    Referral next =
        of(
            new Newcomer(
                like.kind(), 0, days == null ? null : Math.max(0, days - like.readyDays())),
            request.id() + "+",
            day,
            needs.priority(),
            request.group(),
            chances);
    return new Referral(next.request, next.needs, Links.NONE, null, practitionerId, waits, chances);
  }

  /** One more visit with the same practitioner, in place of one that a course has missed. */
  Referral makeUp(int visit, String practitioner, LocalDate day, LocalDate lastVisit) {
    RequestKind kind = like().kind();
    Needs.Course course = needs.course();
    int ahead = (int) ChronoUnit.DAYS.between(day, lastVisit);
    Referral next =
        of(
            new Newcomer(
                kind.naming(practitioner)
                    .owedNotice(false)
                    .taking(new RequestKind.Size(needs.minutes(), false, Needs.Course.ONE_VISIT)),
                ahead + Math.max(1, course.leastGap()),
                ahead + course.mostGap()),
            request.id() + "+" + visit,
            day,
            needs.priority(),
            request.group(),
            chances);
    return new Referral(
        next.request, next.needs, Links.NONE, null, practitioner, Wait.NEVER, chances);
  }

  /** What its waits are reported under. */
  String label() {
    return needs.targetDate() != null && needs.priority() != null
        ? needs.priority()
        : request.urgent() ? "urgent" : "routine";
  }

  /** The first day of its wait; {@link LocalDate#MAX} if that does not count. */
  LocalDate since() {
    return switch (waits) {
      case FROM_REQUEST -> request.requestedOn();
      case WHEN_DUE -> requireNonNullElse(request.earliestDate(), request.requestedOn());
      case NEVER -> LocalDate.MAX;
    };
  }

  @Nullable LocalDate deadline() {
    return needs.deadline(request);
  }
}
