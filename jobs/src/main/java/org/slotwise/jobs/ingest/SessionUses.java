package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Stipulations;

/**
 * Where the calendar puts a booking and what it gives it, whether or not that time is still
 * offered.
 */
public final class SessionUses implements Serializable {
  static final SessionUses NONE = new SessionUses(Map.of());

  private static final long serialVersionUID = 1L;

  private final HashMap<String, List<SessionRow>> byPractitioner;

  SessionUses(Map<String, List<SessionRow>> byPractitioner) {
    this.byPractitioner = new HashMap<>(byPractitioner);
  }

  /** The row in which it starts. A dated row goes before a weekly one. */
  Optional<SessionRow> rowOf(Visit booking) {
    return rowAt(booking, booking.minuteOfDay());
  }

  /** Its session's site, or else its own. Null if neither is known. */
  public @Nullable String siteOf(Visit booking) {
    return rowOf(booking).map(row -> row.use().site()).orElse(booking.site());
  }

  /** Its length as booked, or else one slot of its session. */
  public int minutesOf(Visit booking, int outsideAnySession) {
    return booking.minutes() > 0
        ? booking.minutes()
        : rowOf(booking).map(SessionRow::slotMinutes).orElse(outsideAnySession);
  }

  /** Those of the rows that it runs through. */
  List<String> resourcesOf(Visit booking) {
    List<String> used = List.of();
    int end = booking.minuteOfDay() + Math.max(1, booking.minutes());
    for (int minute = booking.minuteOfDay(); minute < end; ) {
      SessionRow row = rowAt(booking, minute).orElse(null);
      if (row == null) {
        break;
      }
      used = Stipulations.both(used, row.use().provision().resources());
      minute +=
          row.slotMinutes() - Math.floorMod(minute - row.start(), Closure.DAY) % row.slotMinutes();
    }
    return used;
  }

  /** A blocked row counts if it says something, as a taken slot's may. */
  private Optional<SessionRow> rowAt(Visit booking, int minute) {
    return !booking.timed()
        ? Optional.empty()
        : byPractitioner.getOrDefault(booking.practitionerId(), List.of()).stream()
            .filter(
                row ->
                    (!row.blocked() || !row.use().equals(SlotUse.OPEN))
                        && row.touches(booking.date(), minute, minute + 1))
            .min(
                Comparator.comparing(SessionRow::blocked).thenComparing(row -> row.date() == null));
  }
}
