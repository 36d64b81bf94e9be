package org.slotwise.jobs.ingest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;

/**
 * The inputs as of the run date.
 *
 * @param visits the history, the bookings, and appointments to come that were cancelled
 * @param unrecorded the past bookings that have no outcome; without partitions if there are none
 * @param early the calendars from the day after the run date to the first day planned
 * @param partitions a number of partitions that suits the size of the visits
 * @param merged by each retired patient id, the one that replaced it; null if there are none
 */
public record Extract(
    JavaRDD<Visit> visits,
    JavaRDD<Waiting> waiting,
    List<Calendar> calendars,
    JavaRDD<RejectedRow> rejected,
    List<InputReport> reports,
    int partitions,
    Closures closures,
    DeskInputs desk,
    JavaRDD<Visit> unrecorded,
    List<Calendar> early,
    @Nullable JavaPairRDD<String, String> merged,
    Resources resources,
    CalendarsAhead ahead) {
  /** An extract in which nothing is closed. */
  public Extract(
      JavaRDD<Visit> visits,
      JavaRDD<Waiting> waiting,
      List<Calendar> calendars,
      JavaRDD<RejectedRow> rejected,
      List<InputReport> reports,
      int partitions) {
    this(
        visits,
        waiting,
        calendars,
        rejected,
        reports,
        partitions,
        Closures.NONE,
        DeskInputs.NONE,
        JavaSparkContext.fromSparkContext(visits.context()).emptyRDD(),
        List.of(),
        null,
        Resources.NONE,
        CalendarsAhead.NONE);
  }

  /** The same calendars, with other visits and requests. */
  public Extract with(JavaRDD<Visit> otherVisits, JavaRDD<Waiting> otherRequests) {
    return new Extract(
        otherVisits,
        otherRequests,
        calendars,
        rejected,
        reports,
        partitions,
        closures,
        desk,
        unrecorded,
        early,
        merged,
        resources,
        ahead);
  }

  /** Stops the run if any input has too many bad rows. */
  public void checkRejectedShares(Settings settings) {
    reports.forEach(report -> report.checkRejectedShare(settings.inputs().maxRejectedShare()));
  }

  public long sessions() {
    return calendars.stream().mapToLong(calendar -> calendar.sessions().size()).sum();
  }

  /** The last day planned, or the last that a course may use. */
  public LocalDate lastDay(Settings settings) {
    return calendars.stream()
        .flatMap(calendar -> calendar.layout().later().stream())
        .map(session -> session.start().toLocalDate())
        .max(Comparator.naturalOrder())
        .orElse(settings.planner().until());
  }

  /**
   * The last day whose requests are all there. A run in the small hours has none of its own date.
   */
  public LocalDate lastKnown(Settings settings) {
    return settings.date().minusDays(tally(Input.WAITING_LIST).reaches(settings.day()) ? 0 : 1);
  }

  public long setAside() {
    return reports.stream().mapToLong(report -> report.tally().setAside()).sum();
  }

  /** What a person should know, though the run goes on. It holds no patient's values. */
  public List<String> warnings(Settings settings) {
    List<String> warnings = new ArrayList<>();
    for (InputReport report : reports) {
      Stream<String> setAside =
          report.tally().rejections().stream()
              .limit(3)
              .map(
                  reason ->
                      Tally.rowsInWords(reason.rows())
                          + " set aside (first: "
                          + reason.examples().get(0).place()
                          + "). "
                          + reason.text().replace('\n', ' '));
      Stream.concat(report.notes(settings).stream(), setAside)
          .forEach(
              note ->
                  warnings.add(
                      report.settings().input().key()
                          + (Character.isDigit(note.charAt(0)) ? ", " : ": ")
                          + note));
    }
    tally(Input.VISITS)
        .types()
        .ifPresent(
            ofVisits ->
                tally(Input.WAITING_LIST)
                    .types()
                    .ifPresent(
                        ofRequests ->
                            warnings.addAll(
                                TypeWarnings.of(
                                    ofVisits,
                                    ofRequests,
                                    settings.session().configured().kinds().keySet(),
                                    calendars.stream()
                                        .flatMap(one -> one.layout().cappedKinds().stream())
                                        .collect(Collectors.toSet())))));
    Set<String> known =
        calendars.stream()
            .flatMap(calendar -> Stream.of(calendar.practitionerId(), calendar.specialty()))
            .filter(Objects::nonNull)
            .map(Words::name)
            .collect(Collectors.toSet());
    Stream.of(
            settings.planner().chosen().byPractitioner(), settings.planner().chosen().bySpecialty())
        .flatMap(choices -> choices.keySet().stream())
        .filter(name -> !known.contains(name))
        .forEach(
            name ->
                warnings.add(
                    "A planner is chosen for \"" + name + "\", who is not in the calendar."));
    return warnings;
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
