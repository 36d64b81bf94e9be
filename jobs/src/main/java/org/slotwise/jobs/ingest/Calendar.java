package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.config.Words;

/**
 * A practitioner's sessions on the days being planned, in order, with closures taken out.
 *
 * @param pool the first that their rows name
 * @param pools all of those, by their {@link Words#name}
 * @param fhirActor the reference that their Schedule makes to them, as JSON, if they have one
 */
public record Calendar(
    String practitionerId,
    @Nullable String specialty,
    @Nullable String pool,
    List<String> pools,
    List<Session> sessions,
    Layout layout,
    @Nullable String fhirActor,
    Calendar.Posts posts)
    implements Serializable {

  /** Every pool and site that their rows name, on any day, as first written. */
  public record Posts(List<String> pools, List<String> sites) implements Serializable {}

  /** With the later ones that a course may use. */
  public List<Session> allSessions() {
    return Stream.concat(sessions.stream(), layout.later().stream()).toList();
  }

  /** For each weekday, the fullest such day being planned, so that a closure is not repeated. */
  private Stream<Session> fullestDays() {
    Map<DayOfWeek, List<Session>> fullest = new TreeMap<>();
    sessions.stream()
        .collect(
            Collectors.groupingBy(
                session -> session.start().toLocalDate(), TreeMap::new, Collectors.toList()))
        .forEach(
            (date, day) ->
                fullest.merge(
                    date.getDayOfWeek(),
                    day,
                    BinaryOperator.maxBy(
                        Comparator.comparingInt(
                            all -> all.stream().mapToInt(Session::minutes).sum()))));
    return fullest.values().stream().flatMap(List::stream);
  }

  /** Those days' sessions, moved to one week. */
  public List<Session> usualWeek(LocalDate monday) {
    return fullestDays()
        .map(
            session -> {
              long days =
                  ChronoUnit.DAYS.between(
                      session.start().toLocalDate().with(DayOfWeek.MONDAY), monday);
              return new Session(
                  session.start().plusDays(days),
                  session.end().plusDays(days),
                  session.slotMinutes());
            })
        .toList();
  }
}
