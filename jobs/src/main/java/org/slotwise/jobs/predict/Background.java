package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Visit;

/**
 * What the waiting list and the booking system say of a request, beyond the request itself.
 *
 * @param coming the patient's bookings that still stand
 * @param attended for a course, the patient's visits since it was asked for
 * @param displaced the booking that the request is to replace, if Slotwise itself made the request
 * @param listed whether the request is a row of the waiting list
 */
public record Background(
    List<Visit> coming,
    List<Visit> attended,
    @Nullable Displaced displaced,
    boolean listed,
    Needs needs,
    FollowOn.@Nullable After after,
    Links links)
    implements Serializable {
  public static final Background NONE =
      new Background(List.of(), List.of(), null, true, Needs.NONE, null, Links.NONE);

  Background with(Links others) {
    return new Background(coming, attended, displaced, listed, needs, after, others);
  }
}
