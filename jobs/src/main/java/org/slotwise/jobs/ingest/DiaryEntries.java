package org.slotwise.jobs.ingest;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Slot;

/**
 * Rows of the visits that run over several days, as leave does in some diaries. Their time is not
 * offered. They displace no booking, since such an entry may as well be a week on call.
 */
final class DiaryEntries {
  static final String COUNTED = "entries of several days";
  static final int MOST = 100_000;

  /** A patient's row that is longer has a wrong end, which must not close a whole calendar. */
  private static final int MOST_DAYS_WITH_PATIENT = 31;

  private static final int MOST_DAYS = 731;

  private DiaryEntries() {}

  /** The length of such an entry that is not over yet, and 0 for any other row. */
  static double minutes(RowReader row, Moment start) {
    Times.Written end = row.quietly(() -> row.written("ends_at"));
    Moment last =
        end == null || end.date() == null
            ? null
            : row.quietly(() -> row.moment("ends_at", end, null));
    // A patient's row whose length is over a day, with no end to confirm it, is likelier in
    // seconds.
    double stated = row.quietly(() -> row.minutes("duration_minutes"));
    boolean nobody = row.text("patient_id") == null && row.conventions().has("patient_id");
    double minutes =
        last == null || (stated > 0 && stated <= Closure.DAY)
            ? nobody ? stated : 0
            : Duration.between(start.time(), last.timed() ? last.time() : last.time().plusDays(1))
                .toMinutes();
    ZonedDateTime today = row.conventions().runDate().atStartOfDay(start.time().getZone());
    if (!(minutes > Closure.DAY)
        || (last != null && last.day() == start.day())
        || minutes > Closure.DAY * (nobody ? MOST_DAYS : MOST_DAYS_WITH_PATIENT)
        || !start.time().plusMinutes((long) minutes).isAfter(today)
        || row.text("practitioner_id") == null) {
      return 0;
    }
    row.note(
        "diary entries of several days, whose time is not offered. Put leave in the closures too,"
            + " so that bookings within it are displaced");
    return minutes;
  }

  static boolean isOne(Visit visit) {
    return visit.minutes() > Closure.DAY;
  }

  /** They grow with practitioners, as closures do. */
  static List<Closure> blocks(JavaRDD<Visit> visits, Tally tally, ZoneId zone) {
    if (tally.count(COUNTED) > MOST) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "visits has %,d entries of several days, and the limit is %,d. Check"
                  + " inputs.visits.columns.ends_at.",
              tally.count(COUNTED),
              MOST));
    }
    return tally.count(COUNTED) == 0
        ? List.of()
        : visits
            .filter(DiaryEntries::isOne)
            .map(
                entry -> {
                  Slot span = entry.slot(zone, 0);
                  return Closure.between(
                      span.start().toLocalDateTime(),
                      span.end().toLocalDateTime(),
                      Closure.Scope.of(entry.practitionerId()));
                })
            .collect();
  }

  /**
   * The visits without the entries. One that has a patient stays, as a booking of unknown length.
   */
  static JavaRDD<Visit> without(JavaRDD<Visit> visits) {
    return visits
        .filter(visit -> !isOne(visit) || visit.patientId() != null)
        .map(visit -> isOne(visit) ? visit.with(0, visit.traits()) : visit);
  }
}
