package org.slotwise.clinic;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** One unbroken stretch of a practitioner's consulting time, cut into equal slots. */
public record Session(ZonedDateTime start, ZonedDateTime end, int slotMinutes)
    implements Serializable {

  public Session {
    Require.positive("slot_minutes", slotMinutes);
    if (!end.isAfter(start)) {
      throw new BadInputException("end (" + end + ") is not after start (" + start + ").");
    }
  }

  /** Elapsed minutes, which differ from the clock's when it changes during the session. */
  public int minutes() {
    return (int) minutesTo(end);
  }

  public double minutesTo(ZonedDateTime time) {
    return (time.toEpochSecond() - start.toEpochSecond()) / 60.0;
  }

  public boolean contains(ZonedDateTime time) {
    return !time.isBefore(start) && time.isBefore(end);
  }

  public Slot span() {
    return new Slot(start, minutes());
  }

  /** The whole slots, in order. A remainder at the end is not bookable. */
  public List<Slot> slots() {
    return IntStream.range(0, minutes() / slotMinutes)
        .mapToObj(i -> new Slot(start.plusMinutes((long) i * slotMinutes), slotMinutes))
        .toList();
  }
}
