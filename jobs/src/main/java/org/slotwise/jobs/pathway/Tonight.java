package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.warehouse.RunStamp;

/**
 * What is the same for every patient.
 *
 * @param pools for each practitioner with a calendar, the {@link Words#name} of each of their pools
 * @param lastNight the date of the run whose records are recalled; null if there is none
 * @param listClears whether the booking system is known to take a booked request off the list
 * @param stamp hides a booking's key where patients' ids are hashed
 */
public record Tonight(
    Settings settings,
    Closures closures,
    Map<String, List<String>> pools,
    @Nullable LocalDate lastNight,
    boolean listClears,
    @Nullable RunStamp stamp)
    implements Serializable {
  LocalDate today() {
    return settings.date();
  }

  Tonight knowing(ListHabit habit) {
    return new Tonight(settings, closures, pools, lastNight, habit.clears(), stamp);
  }

  boolean hasCalendar(@Nullable String practitioner) {
    return practitioner != null && pools.containsKey(practitioner);
  }

  /** The first of their pools. */
  @Nullable String poolOf(@Nullable String practitioner) {
    return poolsOf(practitioner).stream().findFirst().orElse(null);
  }

  List<String> poolsOf(@Nullable String practitioner) {
    return practitioner == null ? List.of() : pools.getOrDefault(practitioner, List.of());
  }

  /** The pool that the request names, or that its practitioner is in. */
  @Nullable String poolOf(Waiting request) {
    return request.practitionerId() != null || request.pool() == null
        ? poolOf(request.practitionerId())
        : Words.name(request.pool());
  }

  /** Names a booking alike from night to night, without its id. */
  String nameless(Visit visit) {
    long key = stamp == null ? visit.key() : stamp.bookingKey(visit.key());
    return visit.practitionerId() + "-" + visit.startsAt() + "-" + (key & 0xFFFFFF);
  }
}
