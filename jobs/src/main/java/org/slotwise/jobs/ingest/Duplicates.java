package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Outcome;

/** Settles rows that share an id. Every row that loses is rejected, so none vanishes. */
final class Duplicates {
  /** Rows with such a key are not alike. They may share a line, as a Bundle's entries do. */
  private static final String BY_PLACE = "row ";

  private static final Set<Outcome> CANCELLED = Set.of(Outcome.CANCELLED, Outcome.LATE_CANCELLED);

  /** A death first, then the strongest claim. */
  private static final Comparator<Waiting> SAFEST_FIRST =
      Comparator.comparing((Waiting one) -> !one.stated().died())
          .thenComparing(one -> !one.request().urgent())
          .thenComparing(one -> requireNonNullElse(one.deadline(), LocalDate.MAX))
          .thenComparing(one -> one.request().requestedOn())
          .thenComparingInt(one -> -one.needs().minutes());

  private Duplicates() {}

  /** What rows are grouped by: their id, else what makes them look alike, else their own place. */
  static String visitKey(Parsed<Visit> row) {
    Visit visit = row.value();
    String id = visitId(row);
    if (id != null) {
      return "id " + id;
    }
    return visit == null || visit.patientId() == null
        ? BY_PLACE + row.line() + " " + row.source()
        : "like " + visit.patientId() + " " + visit.startsAt() + " " + visit.practitionerId();
  }

  /** Null for a row that takes no part in settling its id. */
  static @Nullable String visitId(Parsed<Visit> row) {
    return row.version() != null
        ? row.version().id()
        : row.value() == null ? null : row.value().appointmentId();
  }

  static List<Parsed<Visit>> visits(Iterable<Parsed<Visit>> group, InputSettings settings) {
    List<Parsed<Visit>> rows = sorted(group);
    if (rows.size() == 1 || visitKey(rows.get(0)).startsWith(BY_PLACE)) {
      return rows;
    }
    List<Parsed<Visit>> current = new ArrayList<>();
    List<Parsed<Visit>> settled = new ArrayList<>();
    for (Parsed<Visit> row : Versions.settle(rows, Duplicates::oneAppointment, settings)) {
      (row.value() == null ? settled : current).add(row);
    }
    settled.addAll(current(current));
    return settled;
  }

  /**
   * Whether the later row takes the earlier's place. A colleague's row of a joint appointment does
   * not, and a cancellation stays on record when the appointment is made again.
   */
  private static boolean oneAppointment(Visit earlier, Visit later) {
    return Objects.equals(earlier.patientId(), later.patientId())
        && (earlier.startsAt() == later.startsAt()
            ? Objects.equals(earlier.practitionerId(), later.practitionerId())
            : !CANCELLED.contains(earlier.outcome()));
  }

  /** A past booking without an outcome gives way to any other row about that appointment. */
  private static List<Parsed<Visit>> current(List<Parsed<Visit>> rows) {
    Map<Boolean, List<Parsed<Visit>>> unrecorded =
        rows.stream()
            .collect(Collectors.partitioningBy(row -> row.counts().equals(VisitRows.UNRECORDED)));
    List<Parsed<Visit>> settled =
        new ArrayList<>(versions(unrecorded.getOrDefault(false, List.of())));
    for (Parsed<Visit> row : unrecorded.getOrDefault(true, List.of())) {
      settled.add(settled.isEmpty() ? row : row.with(null));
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
                    + " appointment's latest state, or map updated_at.",
                false));
      }
    }
    return settled;
  }

  /**
   * An appointment may be cancelled and made again for another time, or be with two practitioners.
   */
  private static boolean conflict(Visit one, Visit other) {

    return one.startsAt() == other.startsAt()
        ? one.outcome() != other.outcome() || !Objects.equals(one.patientId(), other.patientId())
        : !CANCELLED.contains(one.outcome()) && !CANCELLED.contains(other.outcome());
  }

  static String requestKey(Parsed<Waiting> row) {
    String id =
        row.value() != null
            ? row.value().request().id()
            : row.rejected() != null
                ? row.rejected().key()
                : row.version() != null ? row.version().id() : null;
    return id == null ? BY_PLACE + row.line() + " " + row.source() : "id " + id;
  }

  /**
   * The latest row of a request stands for it. Where that cannot be told the safest does, or
   * failing that its first bad row.
   */
  static List<Parsed<Waiting>> requests(Iterable<Parsed<Waiting>> group, InputSettings settings) {
    List<Parsed<Waiting>> rows = sorted(group);
    if (rows.size() == 1 || requestKey(rows.get(0)).startsWith(BY_PLACE)) {
      return rows;
    }
    List<Parsed<Waiting>> rivals = new ArrayList<>();
    List<Parsed<Waiting>> settled = new ArrayList<>();
    for (Parsed<Waiting> row : Versions.settle(rows, Duplicates::onePatient, settings)) {
      (row.value() != null || row.counts().equals(Parsed.REJECTED) ? rivals : settled).add(row);
    }
    rivals.sort(Comparator.comparing(Parsed::value, Comparator.nullsLast(SAFEST_FIRST)));
    for (int i = 0; i < rivals.size(); i++) {
      settled.add(i == 0 ? rivals.get(i) : lost(rivals.get(i), rivals.get(0).value(), settings));
    }
    return settled;
  }

  private static boolean onePatient(Waiting one, Waiting other) {
    return one.request().patientId().equals(other.request().patientId());
  }

  /** A row for another patient or practitioner may be another request, so it counts as bad. */
  private static Parsed<Waiting> lost(
      Parsed<Waiting> row, @Nullable Waiting kept, InputSettings settings) {
    Waiting own = row.value();
    if (own == null
        || kept == null
        || !onePatient(own, kept)
        || !Objects.equals(own.practitionerId(), kept.practitionerId())) {
      return row.reject(
          Input.WAITING_LIST,
          "request_id",
          "Another row has this request_id and different details. Give each request an id of its"
              + " own.",
          false);
    }
    return row.reject(
        Input.WAITING_LIST,
        "request_id",
        own.request().equals(kept.request())
                && own.needs().equals(kept.needs())
                && own.stated().equals(kept.stated())
            ? "The row repeats an earlier one with the same request_id, which was kept."
            : "The request has another version, and nothing shows which is later, so the more"
                + " pressing was kept. Export only the latest, or map "
                + settings.key("columns.updated_at")
                + ".",
        true);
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
