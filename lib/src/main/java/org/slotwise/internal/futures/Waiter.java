package org.slotwise.internal.futures;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.FollowOn;

/**
 * An open request on tonight's list, or behind a booking.
 *
 * @param id null unless its dates are to be forecast
 * @param begun whether its first visit is past or booked apart, so that only the time it needs
 *     counts
 * @param ready the first day that it may have
 * @param deadline the earlier of its target and its latest date
 */
public record Waiter(
    @Nullable String id,
    RequestKind kind,
    LocalDate requestedOn,
    @Nullable LocalDate ready,
    @Nullable LocalDate deadline,
    boolean begun,
    Waiter.Terms terms)
    implements Serializable {
  /**
   * What few requests have.
   *
   * @param lostBooking whether its claim is that of a patient who lost a booking
   * @param claimDate a day that presses in the order of claims, although it is no target
   * @param last the last day that it may have
   * @param awayFrom the first day on which the patient is away, and {@code awayUntil} the last
   * @param after the request that it follows, if that has no day yet
   */
  public record Terms(
      boolean lostBooking,
      @Nullable LocalDate claimDate,
      @Nullable LocalDate last,
      @Nullable LocalDate awayFrom,
      @Nullable LocalDate awayUntil,
      FollowOn.@Nullable After after)
      implements Serializable {
    public static final Terms NONE = new Terms(false, null, null, null, null, null);
  }

  public Waiter as(RequestKind other) {
    return new Waiter(id, other, requestedOn, ready, deadline, begun, terms);
  }

  /** Whether it is waiting on that day, as a review that is not yet due is not. */
  boolean counts(LocalDate day) {
    return !begun && !(kind.review() && ready != null && ready.isAfter(day));
  }
}
