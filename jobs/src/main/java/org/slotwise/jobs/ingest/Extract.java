package org.slotwise.jobs.ingest;

import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;

/**
 * The inputs as of the run date.
 *
 * @param visits the history, the bookings, and appointments to come that were cancelled
 * @param partitions a number of partitions that suits the size of the visits
 */
public record Extract(
    JavaRDD<Visit> visits,
    JavaRDD<Waiting> waiting,
    List<Calendar> calendars,
    JavaRDD<RejectedRow> rejected,
    List<InputReport> reports,
    int partitions) {

  /** Stops the run if any input has too many bad rows. */
  public void checkRejectedShares(Settings settings) {
    reports.forEach(report -> report.checkRejectedShare(settings.inputs().maxRejectedShare()));
  }

  public Tally tally(Input input) {
    return report(input).tally();
  }

  public boolean hasAny(Input input, String... columns) {
    return !Collections.disjoint(report(input).matched().keySet(), List.of(columns));
  }

  private InputReport report(Input input) {
    return reports.stream()
        .filter(report -> report.settings().input() == input)
        .findFirst()
        .orElseThrow();
  }

  public long bookingsThatBlockNothing() {
    return tally(Input.VISITS).notes().stream()
        .filter(note -> note.text().equals(VisitRows.UNPLACED))
        .mapToLong(Tally.Finding::rows)
        .sum();
  }
}
