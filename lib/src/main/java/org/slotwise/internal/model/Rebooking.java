package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a request that has had a booking asks for a time again.
 *
 * @param bookings those that its visits would replace, in order
 */
public record Rebooking(Rebooking.Cause cause, List<Rebooking.Old> bookings)
    implements Serializable {
  /** One of the bookings, with its id if it has one. */
  public record Old(@Nullable String id, ZonedDateTime start) implements Serializable {}

  /** What became of the bookings. */
  public enum Cause {
    CLOSURE,
    /** They stand, but the visit that they follow may no longer come first. */
    ORDER,
    /** It stands, but is late. The request has its own claim, and no more. */
    SOONER
  }
}
