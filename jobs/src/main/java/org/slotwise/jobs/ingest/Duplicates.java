package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Outcome;

/** Settles rows that share an id. Every row that loses is rejected, so none vanishes. */
final class Duplicates {
  /** Rows with such a key are not alike. They may share a line, as a Bundle's entries do. */
  private static final String BY_PLACE = "row ";

  private Duplicates() {}

  /** What rows are grouped by: their id, else what makes them look alike, else their own place. */
  static String visitKey(Parsed<Visit> row) {
    Visit visit = row.value();
    if (visit == null || (visit.appointmentId() == null && visit.patientId() == null)) {
      return BY_PLACE + row.line() + " " + row.source();
    }
    return visit.appointmentId() != null
        ? "id " + visit.appointmentId()
        : "like " + visit.patientId() + " " + visit.startsAt() + " " + visit.practitionerId();
  }

  /** A past booking without an outcome gives way to any other row about that appointment. */
  static List<Parsed<Visit>> visits(Iterable<Parsed<Visit>> group) {
    List<Parsed<Visit>> rows = sorted(group);
    if (rows.size() == 1 || visitKey(rows.get(0)).startsWith(BY_PLACE)) {
      return rows;
    }
    Map<Boolean, List<Parsed<Visit>>> unrecorded =
        rows.stream()
            .collect(Collectors.partitioningBy(row -> row.counts().equals(VisitRows.UNRECORDED)));
    List<Parsed<Visit>> settled =
        new ArrayList<>(versions(unrecorded.getOrDefault(false, List.of())));
    for (Parsed<Visit> row : unrecorded.getOrDefault(true, List.of())) {
      settled.add(settled.isEmpty() ? row : row.withoutValue());
    }
    return settled;
  }

  private static List<Parsed<Visit>> versions(List<Parsed<Visit>> rows) {
    if (rows.size() <= 1) {
      return rows;
    }
    if (visit(rows.get(0)).appointmentId() == null) {
      return IntStream.range(0, rows.size())
          .mapToObj(
              i ->
                  i == 0
                      ? rows.get(i)
                      : rows.get(i)
                          .noting(
                              "look-alikes of an earlier row, kept since they have no"
                                  + " appointment_id"))
          .toList();
    }
    List<Parsed<Visit>> settled = new ArrayList<>();
    Map<List<?>, Parsed<Visit>> versions = new LinkedHashMap<>();
    for (Parsed<Visit> row : rows) {
      Visit visit = visit(row);
      if (versions.putIfAbsent(
              Arrays.asList(
                  visit.startsAt(), visit.outcome(), visit.patientId(), visit.practitionerId()),
              row)
          != null) {
        settled.add(
            row.reject(
                Input.VISITS,
                "appointment_id",
                "The row repeats an earlier one with the same appointment_id, which was kept.",
                true));
      }
    }
    for (Parsed<Visit> row : versions.values()) {
      if (versions.values().stream().noneMatch(other -> conflict(visit(row), visit(other)))) {
        settled.add(row);
      } else if (visit(row).booking()) {
        settled.add(
            row.noting(
                "bookings that share an appointment_id with a row that disagrees. They hold their"
                    + " slots, to be safe"));
      } else {
        settled.add(
            row.reject(
                Input.VISITS,
                "appointment_id",
                "Rows with this appointment_id disagree on what happened. Export only each"
                    + " appointment's latest state.",
                false));
      }
    }
    return settled;
  }

  /**
   * An appointment may be cancelled and made again for another time, or be with two practitioners.
   */
  private static boolean conflict(Visit one, Visit other) {
    Set<Outcome> cancelled = EnumSet.of(Outcome.CANCELLED, Outcome.LATE_CANCELLED);
    return one.startsAt() == other.startsAt()
        ? one.outcome() != other.outcome() || !Objects.equals(one.patientId(), other.patientId())
        : !cancelled.contains(one.outcome()) && !cancelled.contains(other.outcome());
  }

  static String requestKey(Parsed<Waiting> row) {
    String id =
        row.value() != null
            ? row.value().request().id()
            : row.rejected() != null ? row.rejected().key() : null;
    return id == null ? BY_PLACE + row.line() + " " + row.source() : "id " + id;
  }

  /** The first good row of a request stands for it, or failing that its first bad row. */
  static List<Parsed<Waiting>> requests(Iterable<Parsed<Waiting>> group) {
    List<Parsed<Waiting>> rows = sorted(group);
    if (requestKey(rows.get(0)).startsWith(BY_PLACE)) {
      return rows;
    }
    Parsed<Waiting> kept =
        rows.remove(
            IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).value() != null)
                .findFirst()
                .orElse(0));
    List<Parsed<Waiting>> settled = new ArrayList<>(List.of(kept));
    for (Parsed<Waiting> row : rows) {
      boolean same =
          row.value() != null
              && kept.value() != null
              && row.value().request().equals(kept.value().request())
              && Objects.equals(row.value().practitionerId(), kept.value().practitionerId());
      settled.add(
          row.reject(
              Input.WAITING_LIST,
              "request_id",
              same
                  ? "The row repeats an earlier one with the same request_id, which was kept."
                  : "Another row has this request_id and different details. Give each request an"
                      + " id of its own.",
              same));
    }
    return settled;
  }

  private static Visit visit(Parsed<Visit> row) {
    return requireNonNull(row.value());
  }

  private static <T extends Serializable> List<Parsed<T>> sorted(Iterable<Parsed<T>> group) {
    List<Parsed<T>> rows = new ArrayList<>();
    group.forEach(rows::add);
    rows.sort(Parsed.inFileOrder());
    return rows;
  }
}
