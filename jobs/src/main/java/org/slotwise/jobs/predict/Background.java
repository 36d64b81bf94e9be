package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.pathway.Footing;

/**
 * What the waiting list and the booking system say of a request, beyond the request itself.
 *
 * @param coming the patient's bookings that still stand
 * @param after the request that it follows, if that is being planned too
 */
public record Background(
    List<Visit> coming, Needs needs, FollowOn.@Nullable After after, Links links, Footing footing)
    implements Serializable {
  public static final Background NONE =
      new Background(List.of(), Needs.NONE, null, Links.NONE, Footing.NEW);

  Background with(Links others) {
    return new Background(coming, needs, after, others, footing);
  }

  Background with(Needs others) {
    return new Background(coming, others, after, links, footing);
  }

  /** Whether it keeps a booking, whatever time the plan may find for it. */
  public boolean keepsItsBooking() {
    return links.keepsItsBooking(needs);
  }
}
