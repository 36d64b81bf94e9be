package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.AtSite;

/**
 * How a request depends on the patient's other appointments. It changes as those are planned.
 *
 * @param by the last day for any of its visits that leaves a later booking in place; null if none
 * @param elsewhere the patient's other appointments at a known site
 */
public record Links(FollowOn followOn, @Nullable LocalDate by, List<AtSite> elsewhere)
    implements Serializable {
  public static final Links NONE = new Links(FollowOn.Unset.FOLLOWS_NOTHING, null, List.of());

  /** Whether the request keeps a booking, whatever time the plan may find for it. */
  public boolean keepsItsBooking(Needs needs) {
    return needs.rebookedFor(Rebooking.Cause.SOONER) || followOn == FollowOn.Unset.STANDS_AS_BOOKED;
  }

  public Links following(FollowOn days) {
    return new Links(days, by, elsewhere);
  }

  public Links endingBy(@Nullable LocalDate day) {
    return new Links(followOn, day, elsewhere);
  }

  public Links alsoAt(List<AtSite> more) {
    return new Links(followOn, by, Stream.concat(elsewhere.stream(), more.stream()).toList());
  }
}
