package org.slotwise.internal.claims;

import java.time.ZonedDateTime;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.diary.Place;

/** Who else is at a place's time, or in its session. */
final class Crowding {
  private Crowding() {}

  /** Whether a booking or the holder of another place is due at the place's start. */
  static boolean shared(Board board, Place place) {
    if (!place.made && place.overlapping().isEmpty()) {
      return false;
    }
    ZonedDateTime start = place.held.start();
    return !board.diary.team().member(place.member).booked().free(new Slot(start, 1))
        || board.places.ofSession(place.session).stream()
            .anyMatch(
                other ->
                    other != place
                        && board.holder(other) != null
                        && other.held.start().isEqual(start));
  }

  static boolean sessionEmpty(Board board, Place place) {
    return board.places.ofSession(place.session).stream().allMatch(one -> board.holder(one) == null)
        && board.diary.team().member(place.member).booked().free(place.opening.session().span());
  }
}
