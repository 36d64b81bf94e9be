package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A time that was offered or booked for a request.
 *
 * @param basis null for one that was only offered
 * @param minutes zero if unknown
 * @param markedOn the last night that proposed it, or the first that found it lost
 * @param replaced whether the desk has booked another time in its place
 * @param stayedListed whether the request was still on the list when this booking appeared; null
 *     where that shows nothing of the booking system's habits
 */
public record RequestTime(
    RequestTime.Status status,
    RequestTime.@Nullable Basis basis,
    @Nullable String appointmentId,
    @Nullable String practitionerId,
    ZonedDateTime start,
    int minutes,
    LocalDate firstSeen,
    @Nullable LocalDate markedOn,
    boolean replaced,
    @Nullable Boolean stayedListed)
    implements Serializable {
  static final Comparator<RequestTime> IN_ORDER =
      Comparator.comparing((RequestTime one) -> one.start.toInstant())
          .thenComparing(RequestTime::toString);

  /** What has become of it. */
  public enum Status {
    OFFERED,
    BOOKED,
    /** To a closure, whether or not the desk has cancelled it yet. */
    LOST,
    /** Its day has passed, and the visits give no outcome. */
    UNRECORDED,
    ATTENDED,
    MISSED,
    CANCELLED;

    /** Whether it is, or may have been, one of the request's visits. */
    boolean live() {
      return this == BOOKED || this == UNRECORDED || this == ATTENDED;
    }

    boolean ended() {
      return this == MISSED || this == CANCELLED;
    }
  }

  /** How a booking is known to be the request's, the surest first. */
  public enum Basis {
    REQUEST_ID,
    PROPOSAL,
    ACCEPTED_OFFER,
    INFERENCE,
    /** It would fit another request that left the list just as well. */
    GUESS,
    /** The request is known only from this booking. */
    OWN;

    boolean certain() {
      return this == REQUEST_ID || this == PROPOSAL || this == ACCEPTED_OFFER;
    }

    /** Whether it answers a listed request even where booked requests leave the list. */
    boolean outweighsTheList() {
      return this == REQUEST_ID || this == ACCEPTED_OFFER;
    }
  }

  public static RequestTime offered(
      @Nullable String practitioner, ZonedDateTime start, LocalDate night) {
    return new RequestTime(
        Status.OFFERED, null, null, practitioner, start, 0, night, night, false, null);
  }

  public LocalDate date() {
    return start.toLocalDate();
  }

  boolean certain() {
    return basis != null && basis.certain();
  }

  boolean outweighsTheList() {
    return basis != null && basis.outweighsTheList();
  }

  /** Two appointments that have no id are not the same one. */
  boolean hasId(@Nullable String id) {
    return id != null && id.equals(appointmentId);
  }

  boolean at(long epochSecond) {
    return start.toEpochSecond() == epochSecond;
  }

  /** The night that {@code markedOn} gives, or else the first. */
  LocalDate marked() {
    return requireNonNullElse(markedOn, firstSeen);
  }

  RequestTime now(Status next, @Nullable LocalDate marked) {
    return new RequestTime(
        next,
        basis,
        appointmentId,
        practitionerId,
        start,
        minutes,
        firstSeen,
        marked,
        replaced,
        stayedListed);
  }

  /** The offer that this booking took up, dated to the last night that can have made it. */
  RequestTime asOffer() {
    return offered(practitionerId, start, firstSeen.minusDays(1));
  }

  RequestTime replaced(boolean now) {
    return new RequestTime(
        status,
        basis,
        appointmentId,
        practitionerId,
        start,
        minutes,
        firstSeen,
        markedOn,
        now,
        stayedListed);
  }
}
