package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Table;

/** One row of the desk's day, while it is being put together. */
public final class DeskTask {
  public static final String NAME = "desk_tasks";

  /** A longer list would not fit a spreadsheet's cell. */
  private static final int MOST_OTHER_TIMES = 150;

  public static final Table<DeskTask> TABLE =
      new Table<DeskTask>(NAME, "thing for the desk to do, as the report and the workbook give it")
          .count("step", "The task's place in the day, from 1", row -> row.task.ordinal() + 1)
          .text("sort_key", "Puts a step's rows in working order", DeskTask::sortKey)
          .text(
              "task",
              "closure, withdrawn, offer, sooner, by_hand, call, standby or remove",
              row -> Words.underscored(row.task))
          .text(
              "patient_id",
              "The patient's id, or its keyed hash where publish.patient_key is set",
              row -> row.patient.patientId())
          .text("request_id", "The request", row -> row.requestId)
          .text("appointment_id", "The booking that it is about", row -> row.appointmentId)
          .text(
              "practitioner_id",
              "With whom its time is, or else whom the request names",
              row -> row.practitionerId)
          .text(
              "pool",
              "The pool that the request names, if the row has no practitioner",
              DeskTask::pool)
          .moment(
              "starts",
              "The time to offer, or that is booked, lost or withdrawn; for standby, the session's"
                  + " start",
              row -> row.start,
              row -> row.timed)
          .count("minutes", "The visit's length", row -> row.minutes)
          .text(
              "site",
              "Where, in the clinic's own spelling",
              row ->
                  Cells.joined(
                      row.sites.stream()
                          .map(site -> requireNonNull(row.day.directory().site(site)))
                          .toList()))
          .text("resources", "What the visit uses", row -> row.resources)
          .text("purpose", "What it is for", row -> row.purpose)
          .text(
              "priority",
              "The request's priority, for a clerk",
              row -> row.request().map(ClerkWords::priority).orElse(null))
          .flag("urgent", "Whether the request is urgent", DeskTask::urgent)
          .date("target_date", "The earlier of its target and its latest date", DeskTask::target)
          .text(
              "why",
              "The reason and what to do, for a clerk",
              row -> String.join(" ", row.sentences))
          .text(
              "other_times",
              "A course's further visits, or the patient's other bookings, one a line",
              DeskTask::otherTimes)
          .details(row -> Cells.joined(List.copyOf(row.details)))
          .date("work_date", "The day on which the desk does it", row -> row.day.date())
          .text(
              "pools",
              "The pools whose desks it belongs to",
              row -> Cells.joined(row.groups().pools()))
          .text(
              "specialties",
              "The specialties, likewise",
              row -> Cells.joined(row.groups().specialties()))
          .text("sites", "The sites, likewise", row -> Cells.joined(row.groups().sites()));

  /**
   * What all of a night's tasks share.
   *
   * @param date the day on which the desk works
   * @param lastPlanned the last day planned
   */
  record Day(
      Directory directory, ZoneId zone, LocalDate runDate, LocalDate date, LocalDate lastPlanned) {}

  private final Task task;
  private final PatientRows patient;
  private final Day day;
  private final @Nullable String requestId;
  private final List<String> sentences = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> otherSites = new ArrayList<>();
  private final Set<String> details = new LinkedHashSet<>();
  private String rank = "";
  private @Nullable String appointmentId;
  private @Nullable String practitionerId;
  private @Nullable ZonedDateTime start;
  private boolean timed;
  private @Nullable Long minutes;
  private List<String> sites = List.of();
  private @Nullable String resources;
  private @Nullable String purpose;

  /** It starts with what the request's record says. */
  DeskTask(Task task, PatientRows patient, @Nullable String requestId, Day day) {
    this.task = task;
    this.patient = patient;
    this.requestId = requestId;
    this.day = day;
    Cells request = request().orElse(null);
    if (request != null) {
      practitionerId = request.textOrNull("practitioner_id");
      minutes = request.count("minutes") == 0 ? null : request.countOrNull("minutes");
      sites = request.names("site");
      resources = request.textOrNull("resources");
      purpose = ClerkWords.purpose(request);
      Optional.ofNullable(request.textOrNull("details")).ifPresent(details::add);
    }
  }

  /** Sets its time, and whatever else the row of a booking or a proposal says. */
  DeskTask at(Cells row) {
    at(row.instant("starts_at"), row.textOrNull("practitioner_id"));
    timed = !row.has("starts_time") || row.textOrNull("starts_time") != null;
    appointmentId = row.has("appointment_id") ? row.textOrNull("appointment_id") : null;
    Cells whole =
        row.has("appointment_id") ? patient.about(From.BOOKED_RISK, row).orElse(row) : row;
    if (whole.has("minutes")) {
      minutes = whole.countOrNull("minutes");
    }
    if (whole.has("site")) {
      sites = Stream.ofNullable(whole.textOrNull("site")).toList();
    }
    if (whole.has("resources")) {
      resources = whole.textOrNull("resources");
    }
    return whole.has("details") ? carrying(whole) : this;
  }

  DeskTask at(Instant time, @Nullable String practitioner) {
    start = time.atZone(day.zone());
    timed = true;
    practitionerId = practitioner == null ? practitionerId : practitioner;
    return this;
  }

  DeskTask lasting(long length) {
    minutes = length;
    return this;
  }

  /** Adds what a booking's own row says of its purpose and carries. */
  DeskTask carrying(Cells booking) {
    purpose = purpose == null ? ClerkWords.purpose(booking) : purpose;
    Optional.ofNullable(booking.textOrNull("details")).ifPresent(details::add);
    return this;
  }

  DeskTask say(String sentence) {
    sentences.add(sentence);
    return this;
  }

  /** Lists another of the patient's times under this one. */
  DeskTask also(String label, Cells time, String remark) {
    String site = day.directory().site(time.textOrNull("site"));
    others.add(
        label
            + ClerkWords.appointment(time)
            + ", "
            + time.count("minutes")
            + " min"
            + (site == null ? "" : ", " + site)
            + remark);
    if (task == Task.OFFER && site != null) {
      otherSites.add(time.text("site"));
    }
    return this;
  }

  /** A lower rank comes first. Within one, rows are in order of time or else of target. */
  DeskTask ranked(String key) {
    rank = key;
    return this;
  }

  boolean urgent() {
    return request().filter(row -> row.flag("urgent")).isPresent();
  }

  @Nullable LocalDate target() {
    return request().map(ClerkWords::target).orElse(null);
  }

  private Optional<Cells> request() {
    return patient.first(From.REQUESTS, requestId);
  }

  private @Nullable String pool() {
    return practitionerId != null
        ? null
        : request().map(row -> row.textOrNull("pool")).orElse(null);
  }

  private Directory.Groups groups() {
    return day.directory()
        .of(
            practitionerId,
            pool(),
            Stipulations.both(sites, otherSites.stream().distinct().toList()));
  }

  private @Nullable String otherTimes() {
    if (others.size() <= MOST_OTHER_TIMES) {
      return others.isEmpty() ? null : String.join("\n", others);
    }
    return String.join("\n", others.subList(0, MOST_OTHER_TIMES))
        + "\nThere are "
        + (others.size() - MOST_OTHER_TIMES)
        + " more. Look the patient up in the report.";
  }

  private String sortKey() {
    Object when = start == null || task == Task.BY_HAND ? target() : start.toLocalDateTime();
    return String.join(
            " ",
            rank,
            Objects.toString(when, "none"),
            Objects.toString(requestId, ""),
            Objects.toString(appointmentId, ""))
        .strip();
  }
}
