package org.slotwise.jobs.pathway;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.Visit;

/** One of a patient's appointments, past or to come, and the request that it is tied to. */
final class Encounter {
  /** The row that a closure covers, if any does. */
  final Visit visit;

  /** One for each practitioner who takes part. */
  final List<Visit> rows;

  final RequestTime.Status status;

  /** The first night that knew of it. */
  LocalDate firstSeen;

  @Nullable Draft owner;

  private Encounter(List<Visit> rows, Tonight tonight) {
    this.rows = rows;
    Visit first = rows.get(0);
    boolean coming = first.booking() && !first.date().isBefore(tonight.today());
    Optional<Visit> lost =
        rows.stream()
            .filter(row -> coming && tonight.closures().displacing(row).isPresent())
            .findFirst();
    visit = lost.orElse(first);
    status =
        switch (first.outcome()) {
          case BOOKED ->
              lost.isPresent()
                  ? RequestTime.Status.LOST
                  : coming ? RequestTime.Status.BOOKED : RequestTime.Status.UNRECORDED;
          case ATTENDED -> RequestTime.Status.ATTENDED;
          case NO_SHOW -> RequestTime.Status.MISSED;
          case CANCELLED, LATE_CANCELLED, VOID -> RequestTime.Status.CANCELLED;
        };
    LocalDate last = tonight.lastNight();
    firstSeen = last != null && visit.date().isBefore(last) ? visit.date() : tonight.today();
  }

  /** In order of time. Rows that share an id and a time are one appointment. */
  static List<Encounter> of(List<Visit> visits, Tonight tonight) {
    Map<Object, List<Visit>> alike = new LinkedHashMap<>();
    for (Visit visit :
        visits.stream()
            .sorted(
                Comparator.comparingLong(Visit::startsAt)
                    .thenComparingLong(Visit::key)
                    .thenComparing(Visit::outcome)
                    .thenComparing(one -> Objects.toString(one.practitionerId(), "")))
            .toList()) {
      Object key =
          visit.appointmentId() == null
              ? List.of(visit.key(), visit.outcome())
              : List.of(visit.appointmentId(), visit.startsAt(), visit.outcome());
      alike.computeIfAbsent(key, unseen -> new ArrayList<>(1)).add(visit);
    }
    return alike.values().stream().map(rows -> new Encounter(rows, tonight)).toList();
  }

  LocalDate date() {
    return visit.date();
  }

  ZonedDateTime start(Tonight tonight) {
    return Instant.ofEpochSecond(visit.startsAt()).atZone(tonight.settings().zone());
  }

  /** Whether the booking system holds it for a day to come. */
  boolean stands() {
    return status == RequestTime.Status.BOOKED || status == RequestTime.Status.LOST;
  }

  boolean isNew(Tonight tonight) {
    return firstSeen.equals(tonight.today());
  }

  @Nullable String names() {
    return visit.namedRequest();
  }

  boolean with(@Nullable String practitioner) {
    return rows.stream().anyMatch(row -> Objects.equals(row.practitionerId(), practitioner));
  }

  /** Whether no request is known for it but the one that was made from the booking itself. */
  boolean loose() {
    return !status.ended() && (owner == null || owner.standsForItsBookingAlone());
  }
}
