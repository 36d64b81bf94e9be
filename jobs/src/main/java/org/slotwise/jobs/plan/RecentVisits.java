package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.packing.Packed;
import scala.Tuple2;

/**
 * What a practitioner's last half year of appointments says of demand.
 *
 * @param held those that were kept or missed
 * @param urgent those of them that were urgent
 */
public record RecentVisits(long held, long attended, long urgent, int firstDay, int lastDay)
    implements Serializable {
  static final RecentVisits NONE = new RecentVisits(0, 0, 0, Integer.MAX_VALUE, Integer.MIN_VALUE);

  private static final int DAYS = 26 * 7;
  private static final int LEAST_DAYS = 28;

  /** By practitioner. */
  static Map<String, RecentVisits> of(Extract extract, int today) {
    JavaPairRDD<String, RecentVisits> visits =
        extract
            .visits()
            .filter(
                visit ->
                    visit.outcome().decided()
                        && visit.practitionerId() != null
                        && visit.day() >= today - DAYS)
            .mapToPair(
                visit ->
                    new Tuple2<>(
                        requireNonNull(visit.practitionerId()),
                        new RecentVisits(
                            1,
                            visit.outcome() == Outcome.ATTENDED ? 1 : 0,
                            visit.urgent() ? 1 : 0,
                            visit.day(),
                            visit.day())));
    return Packed.reduced(visits, RecentVisits::plus, 1).collectAsMap();
  }

  RecentVisits plus(RecentVisits other) {
    return new RecentVisits(
        held + other.held,
        attended + other.attended,
        urgent + other.urgent,
        Math.min(firstDay, other.firstDay),
        Math.max(lastDay, other.lastDay));
  }

  /** Whether they span enough days to show a rate. */
  boolean enough() {
    return held > 0 && lastDay - firstDay >= LEAST_DAYS;
  }

  double weeks() {
    return Math.ceil((lastDay - firstDay + 1) / 7.0);
  }
}
