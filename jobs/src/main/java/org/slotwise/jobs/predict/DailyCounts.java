package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.scenario.Streams;
import scala.Tuple2;

/** Past outcomes counted by day. */
record DailyCounts(SortedMap<Integer, DailyCounts.Day> days) {

  /**
   * One day's outcomes.
   *
   * @param digest changes if anything about them does
   * @param ahead those of appointments booked ahead
   */
  record Day(long rows, long digest, long ahead, long missedAhead) implements Serializable {
    static final Day NONE = new Day(0, 0, 0, 0);

    Day plus(Day other) {
      return new Day(
          rows + other.rows,
          digest + other.digest,
          ahead + other.ahead,
          missedAhead + other.missedAhead);
    }
  }

  static DailyCounts of(JavaRDD<Visit> visits) {
    return new DailyCounts(
        new TreeMap<>(
            visits
                .filter(visit -> visit.outcome().decided())
                .mapToPair(
                    visit -> {
                      int showed = visit.outcome() == Outcome.ATTENDED ? 1 : 0;
                      int ahead = visit.bookedDay() == visit.day() ? 0 : 1;
                      return new Tuple2<>(
                          visit.day(),
                          new Day(1, digest(visit), ahead, (long) ahead * (1 - showed)));
                    })
                .reduceByKeyLocally(Day::plus)));
  }

  private static long digest(Visit visit) {
    return Streams.derive(
        visit.key(),
        Objects.hash(
            visit.outcome().name(),
            visit.practitionerId(),
            visit.bookedDay(),
            visit.traits().digest()));
  }

  Day total() {
    return days.values().stream().reduce(Day.NONE, Day::plus);
  }

  /** The day after the one by which {@code share} of the appointments booked ahead had passed. */
  int dayAfterShare(double share, IntToDoubleFunction weightOfDay) {
    double left =
        share
            * days.entrySet().stream()
                .mapToDouble(
                    day -> day.getValue().ahead() * weightOfDay.applyAsDouble(day.getKey()))
                .sum();
    for (Map.Entry<Integer, Day> day : days.entrySet()) {
      left -= day.getValue().ahead() * weightOfDay.applyAsDouble(day.getKey());
      if (left <= 1e-6) {
        return day.getKey() + 1;
      }
    }
    return days.lastKey() + 1;
  }
}
