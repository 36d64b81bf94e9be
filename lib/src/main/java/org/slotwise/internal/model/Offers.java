package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;

/**
 * What has passed between the desk and a patient about one request.
 *
 * @param shortNotice whether the patient takes an offer at any notice
 * @param firstDay the first day that gives fair notice; null if any day does
 * @param declined for each time declined, cancelled or refused, the span in which an appointment
 *     may not start
 * @param declines how many offers the patient declined, including those of unknown time
 * @param accepted the offer that the patient has accepted, while it is held
 * @param expired whether an accepted offer is no longer held
 * @param excused the start of a standing proposal that may come before {@code firstDay}
 */
public record Offers(
    boolean shortNotice,
    @Nullable LocalDate firstDay,
    List<Slot> declined,
    int declines,
    Offers.@Nullable Accepted accepted,
    boolean expired,
    @Nullable Instant excused)
    implements Serializable {
  public static final Offers NONE = new Offers(false, null, List.of(), 0, null, false);

  private static final int DECLINES_FOR_REVIEW = 2;

  /**
   * An offer that the booking system may not show yet.
   *
   * @param practitioner null if the desk did not say
   */
  public record Accepted(ZonedDateTime start, @Nullable String practitioner)
      implements Serializable {}

  public Offers(
      boolean shortNotice,
      @Nullable LocalDate firstDay,
      List<Slot> declined,
      int declines,
      @Nullable Accepted accepted,
      boolean expired) {
    this(shortNotice, firstDay, declined, declines, accepted, expired, null);
  }

  public static Offers at(boolean shortNotice) {
    return shortNotice ? new Offers(true, null, List.of(), 0, null, false) : NONE;
  }

  public Offers from(LocalDate day) {
    return from(day, null);
  }

  /** With notice owed until a day, at every time but one. */
  public Offers from(LocalDate day, @Nullable Instant except) {
    return new Offers(shortNotice, day, declined, declines, accepted, expired, except);
  }

  /** With more times to keep clear of, which do not count as declines. */
  public Offers avoiding(List<Slot> more) {
    return new Offers(
        shortNotice,
        firstDay,
        Stream.concat(declined.stream(), more.stream()).toList(),
        declines,
        accepted,
        expired,
        excused);
  }

  /** For a request that is being planned, whether the patient accepted a time that is not held. */
  public boolean lapsed() {
    return expired || accepted != null;
  }

  public boolean needsReview() {
    return declines >= DECLINES_FOR_REVIEW;
  }

  /** Whether a start lies in one of the spans that were declined. */
  public static boolean refused(List<Slot> declined, long epochSecond) {
    for (Slot span : declined) {
      long offset = epochSecond - span.start().toEpochSecond();
      if (offset >= 0 && offset < 60L * span.minutes()) {
        return true;
      }
    }
    return false;
  }
}
