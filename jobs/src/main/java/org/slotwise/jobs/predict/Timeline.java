package org.slotwise.jobs.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.History;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.jobs.predict.model.WeightedRecord;

/** One patient's appointments in order, from which their record on any night can be read. */
final class Timeline {
  private static final double FADING = 0.8;

  /** Features saturate well below this, and a shared placeholder id must not cost its square. */
  private static final int MOST_LOOKED_AT = 40;

  private final List<Visit> visits;
  private final boolean known;

  /**
   * The record after each number of visits, with the day of the last in place of the days since.
   */
  private final List<History> after = new ArrayList<>();

  Timeline(Iterable<Visit> unordered, boolean known) {
    this.known = known;
    visits =
        StreamSupport.stream(unordered.spliterator(), false)
            .sorted(
                Comparator.comparingLong(Visit::startsAt)
                    .thenComparingLong(Visit::key)
                    .thenComparing(Visit::outcome))
            .toList();
    History sofar = History.UNKNOWN_PATIENT;
    after.add(sofar);
    for (Visit visit : visits) {
      sofar = with(sofar, visit);
      after.add(sofar);
    }
  }

  List<Visit> visits() {
    return visits;
  }

  private static History with(History h, Visit visit) {
    boolean decided = visit.outcome().decided();
    boolean showed = visit.outcome() == Outcome.ATTENDED;
    boolean walkIn = showed && visit.bookedDay() == visit.day();
    int kept = showed && !walkIn ? 1 : 0;
    int missed = decided && !showed ? 1 : 0;
    int morning = visit.timed() && visit.minuteOfDay() < 720 ? 1 : 0;
    double fading = kept + missed > 0 ? FADING : 1;
    return new History(
        true,
        h.kept() + kept,
        h.missed() + missed,
        h.recentKept() * fading + kept,
        h.recentMissed() * fading + missed,
        kept + missed > 0 ? kept - missed : h.lastOutcome(),
        decided ? visit.day() : h.daysSinceLast(),
        h.cancelled() + (visit.outcome() == Outcome.CANCELLED ? 1 : 0),
        h.walkIns() + (walkIn ? 1 : 0),
        0,
        h.morningKept() + morning * kept,
        h.morningMissed() + morning * missed,
        WeightedRecord.EMPTY);
  }

  /**
   * The record on a night, which uses no outcome of that day or later.
   *
   * @param own the appointment being predicted
   */
  History on(int night, Visit own) {
    return on(night, own, own.traits(), own.practitionerId());
  }

  /** The same for a request, which is none of these. */
  History on(int night, Traits traits, @Nullable String practitionerId) {
    return on(night, null, traits, practitionerId);
  }

  private History on(
      int night, @Nullable Visit own, Traits traits, @Nullable String practitionerId) {
    if (!known) {
      return History.UNKNOWN_PATIENT;
    }
    int first = firstFrom(night);
    History h = after.get(first);
    int pending = 0;
    for (Visit other : visits.subList(first, Math.min(visits.size(), first + MOST_LOOKED_AT))) {
      pending +=
          other.bookedDay() != Visit.NO_DAY
                  && bookedBefore(other, night)
                  && (own == null || other.key() != own.key())
              ? 1
              : 0;
    }
    return new History(
        true,
        h.kept(),
        h.missed(),
        h.recentKept(),
        h.recentMissed(),
        h.lastOutcome(),
        h.kept() + h.missed() + h.walkIns() == 0 ? -1 : night - h.daysSinceLast(),
        h.cancelled(),
        h.walkIns(),
        pending,
        h.morningKept(),
        h.morningMissed(),
        RecordWeights.of(visits.subList(0, first), night, traits, practitionerId));
  }

  /**
   * The other appointments on a visit's day that are known to have been made by the night. One made
   * on the day itself, or at an unknown time, may exist only because the patient came.
   */
  int othersOnDayOf(Visit own, int night) {
    int first = firstFrom(own.day());
    int others = 0;
    for (Visit other : visits.subList(first, Math.min(visits.size(), first + MOST_LOOKED_AT))) {
      others +=
          other.day() == own.day()
                  && other.key() != own.key()
                  && other.bookedDay() != Visit.NO_DAY
                  && other.bookedDay() <= Math.min(night, own.day() - 1)
              ? 1
              : 0;
    }
    return others;
  }

  /** The days of the appointments that are still to come, with repeats. */
  int[] daysFrom(int night) {
    return visits.stream()
        .skip(firstFrom(night))
        .filter(visit -> visit.bookedDay() != Visit.NO_DAY)
        .limit(MOST_LOOKED_AT)
        .mapToInt(Visit::day)
        .toArray();
  }

  /** One made on the night's own date may follow from that day's outcome, so it does not count. */
  private static boolean bookedBefore(Visit visit, int night) {
    return visit.bookedDay() < night;
  }

  private int firstFrom(int day) {
    int low = 0;
    int high = visits.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (visits.get(middle).day() < day) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** What a night knew of one of these visits. */
  Facts facts(Visit visit, int night) {
    return new Facts(
        visit.traits(), visit.practitionerId(), on(night, visit), visit.bookedDay(), night);
  }

  Occasion occasion(Visit visit, int night) {
    return Occasion.of(visit.day(), visit.minuteOfDay(), othersOnDayOf(visit, night));
  }
}
