package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.desk.ClerkWords;
import org.slotwise.jobs.desk.PatientRows;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.warehouse.Cells;

/**
 * Everything that the report shows when a patient is looked up.
 *
 * @param key the patient's id, or a name for rows that have none
 * @param call why they are on the call list, if they are
 */
record PatientPage(
    String key,
    @Nullable String patientId,
    List<PatientPage.Request> requests,
    List<DiaryEntry> times,
    @Nullable String call) {

  /** One of their requests, and where it stands in sentences. */
  record Request(
      String requestId,
      @Nullable String practitionerId,
      @Nullable String pool,
      @Nullable String purpose,
      @Nullable String priority,
      @Nullable String requestedDate,
      @Nullable String targetDate,
      String standing,
      @Nullable String details) {}

  /** A page, its times for their practitioners' calendars, and a pointer from each other id. */
  static List<Piece> pieces(PatientRows patient, Shelves shelves) {
    List<DiaryEntry> times = DiaryEntry.of(patient, shelves.directory());
    PatientPage page =
        new PatientPage(
            patient.key(),
            patient.patientId(),
            patient.requestIds().stream()
                .filter(
                    id ->
                        patient
                            .first(From.REQUESTS, id)
                            .map(PatientPage::worthShowing)
                            .orElse(true))
                .map(id -> request(patient, id))
                .toList(),
            times,
            patient.all(From.OUTREACH).stream()
                .findFirst()
                .map(row -> ClerkWords.sentence(row.text("why")))
                .orElse(null));
    List<Piece> pieces = new ArrayList<>();
    if (!page.requests.isEmpty() || !times.isEmpty()) {
      pieces.add(Piece.of(shelves.find(page.key), "patient", page));
      Stream.concat(patient.requestIds().stream(), times.stream().map(DiaryEntry::appointmentId))
          .filter(Objects::nonNull)
          .distinct()
          .forEach(id -> pieces.add(Piece.of(shelves.find(id), "pointer", List.of(id, page.key))));
    }
    for (DiaryEntry time : times) {
      String file = time.takesTime() ? shelves.weeks(time.practitionerId()) : null;
      if (file != null) {
        pieces.add(Piece.of(file, "entry", time));
      }
    }
    return pieces;
  }

  /** A record that stands only for a booking adds nothing to that booking's own line. */
  static boolean worthShowing(Cells request) {
    return request.flag("from_list")
        || !request.text("request_id").startsWith(OpenRequest.BOOKING)
        || request.flag("urgent")
        || ClerkWords.target(request) != null;
  }

  private static Request request(PatientRows patient, String id) {
    Cells row = patient.first(From.REQUESTS, id).orElse(null);
    String standing = String.join(" ", standing(patient, id, row));
    return row == null
        ? new Request(id, null, null, null, null, null, null, standing, null)
        : new Request(
            id,
            row.textOrNull("practitioner_id"),
            row.textOrNull("pool"),
            ClerkWords.purpose(row),
            ClerkWords.priority(row),
            row.textOrNull("requested_date"),
            Objects.toString(ClerkWords.target(row), null),
            standing,
            row.textOrNull("details"));
  }

  private static List<String> standing(PatientRows patient, String id, @Nullable Cells request) {
    List<String> sentences = new ArrayList<>();
    Optional<Cells> proposal = patient.first(From.APPOINTMENTS, id);
    Optional<Cells> unbooked = patient.first(From.UNBOOKED, id);
    if (proposal.isPresent()) {
      sentences.add(
          "It is proposed for "
              + ClerkWords.appointment(proposal.get())
              + ", and is not booked yet.");
    } else if (unbooked.isPresent()) {
      sentences.add(ClerkWords.reason(patient, unbooked.get()));
      patient.first(From.REQUEST_FORECAST, id).map(ClerkWords::outlook).ifPresent(sentences::add);
    } else if (request != null) {
      sentences.add(
          switch (requireNonNull(request.constantOrNull("state", OpenRequest.State.class))) {
            case WAITING -> "It waits for an appointment.";
            case BOOKED -> "It is booked.";
            case SEEN -> "The patient has been seen for it.";
            case DUPLICATE -> "It repeats another request.";
            case DECEASED -> "The patient has died. Contact nobody.";
            case WITHDRAWN -> "It left the waiting list without a booking.";
            case DROPPED ->
                "Its booking was missed or cancelled, and it is neither rebooked nor on the waiting"
                    + " list.";
          });
      Optional.ofNullable(request.textOrNull("doubt")).ifPresent(sentences::add);
    }
    patient
        .first(From.BREACHES, id)
        .ifPresent(
            late ->
                sentences.add(
                    (late.text("state").equals("waiting") ? "It will be at least " : "It is ")
                        + ClerkWords.late(late)
                        + "."));
    proposal
        .or(() -> unbooked)
        .ifPresent(row -> sentences.addAll(ClerkWords.cautions(patient, row)));
    return sentences;
  }
}
