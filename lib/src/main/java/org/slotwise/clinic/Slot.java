package org.slotwise.clinic;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;

/** A stretch of time: one place in a calendar, or the time that an appointment takes. */
public record Slot(ZonedDateTime start, int minutes) implements Serializable {

  public Slot {
    Require.positive("minutes", minutes);
  }

  public ZonedDateTime end() {
    return start.plusMinutes(minutes);
  }

  public LocalDate date() {
    return start.toLocalDate();
  }

  /** Slots that only touch do not overlap. */
  public boolean overlaps(Slot other) {
    long offset = other.start.toEpochSecond() - start.toEpochSecond();
    return offset < minutes * 60L && -offset < other.minutes * 60L;
  }
}
