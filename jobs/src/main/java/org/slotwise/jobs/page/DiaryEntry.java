package org.slotwise.jobs.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.ClerkWords;
import org.slotwise.jobs.desk.Directory;
import org.slotwise.jobs.desk.PatientRows;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.warehouse.Cells;

/**
 * One of a patient's times, as the calendar and the patient's own page show it.
 *
 * @param state proposed, booked, closed, kept, accepted, standby, or what became of a past visit
 * @param marks a few words each, such as urgent
 */
record DiaryEntry(
    String state,
    String startsDate,
    @Nullable String startsTime,
    @Nullable Long minutes,
    @Nullable String practitionerId,
    @Nullable String patientId,
    @Nullable String requestId,
    @Nullable String appointmentId,
    @Nullable String site,
    @Nullable String purpose,
    @Nullable Double showProbability,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> marks,
    @Nullable String why,
    @Nullable String details) {

  /** Whether it takes time in its practitioner's calendar, or did until a closure. */
  boolean takesTime() {
    return state.matches("proposed|booked|closed|kept|accepted");
  }

  static List<DiaryEntry> of(PatientRows patient, Directory directory) {
    return new Reader(patient, directory).all();
  }

  private record Reader(PatientRows patient, Directory directory) {
    List<DiaryEntry> all() {
      List<DiaryEntry> all = new ArrayList<>();
      for (Cells row : patient.all(From.APPOINTMENTS)) {
        all.add(
            entry(
                "proposed", row, row.countOrNull("minutes"), ClerkWords.sentence(row.text("why"))));
      }
      patient.all(From.BOOKED_RISK).forEach(row -> all.add(booking(row)));
      for (Cells row : patient.all(From.SOONER_OFFERS)) {
        long minutes =
            Duration.between(row.instant("starts_at"), row.instant("ends_at")).toMinutes();
        all.add(
            entry(
                "kept",
                row,
                minutes,
                "In case they will come sooner than "
                    + Words.day(row.date("booked_for_date"))
                    + "."));
      }
      for (Cells row : patient.all(From.STANDBY)) {
        all.add(
            entry(
                "standby",
                row,
                row.countOrNull("minutes"),
                "Number " + row.count("rank") + " to ask if someone cancels."));
      }
      for (Cells row : patient.all(From.REQUEST_TIMES)) {
        if (row.text("status").matches("attended|missed|cancelled|unrecorded")
            || (row.text("status").equals("lost")
                && patient.about(From.BOOKED_RISK, row).isEmpty())) {
          all.add(entry(row.text("status"), row, null, null));
        }
      }
      patient.all(From.UNBOOKED).stream()
          .filter(row -> row.dateOrNull("accepted_date") != null)
          .forEach(row -> all.add(accepted(row)));
      return all;
    }

    private DiaryEntry booking(Cells row) {
      Optional<Cells> closure = patient.about(From.DISPLACED_BOOKINGS, row);
      String risk = row.text("risk_factors");
      return entry(
          closure.isPresent() ? "closed" : "booked",
          row,
          row.countOrNull("minutes"),
          closure
              .map(lost -> ClerkWords.sentence(lost.text("reason")))
              .orElse(risk.isEmpty() ? null : "Risk: " + risk + "."));
    }

    private DiaryEntry accepted(Cells row) {
      String id = row.text("request_id");
      Optional<Cells> request = patient.first(From.REQUESTS, id);
      return new DiaryEntry(
          "accepted",
          row.text("accepted_date"),
          row.textOrNull("accepted_time"),
          request
              .map(one -> one.countOrNull("minutes"))
              .filter(minutes -> minutes > 0)
              .orElse(null),
          row.textOrNull("accepted_practitioner_id"),
          patient.patientId(),
          id,
          null,
          null,
          request.map(ClerkWords::purpose).orElse(null),
          null,
          row.flag("urgent") ? List.of("urgent") : List.of(),
          "It is not in the booking system yet.",
          null);
    }

    private DiaryEntry entry(
        String state, Cells row, @Nullable Long minutes, @Nullable String why) {
      boolean booking = !row.has("request_id");
      String id = booking ? patient.requestOf(row) : row.textOrNull("request_id");
      Optional<Cells> request = patient.first(From.REQUESTS, id);
      List<String> marks = new ArrayList<>();
      if (request.filter(one -> one.flag("urgent")).isPresent()) {
        marks.add("urgent");
      }
      patient
          .first(From.BREACHES, id)
          .filter(late -> row.instant("starts_at").equals(late.instantOrNull("starts_at")))
          .ifPresent(late -> marks.add(ClerkWords.late(late)));
      if (state.equals("proposed")) {
        Optional.ofNullable(row.countOrNull("series_visit"))
            .ifPresent(visit -> marks.add("visit " + visit));
        if (row.flag("overbooked")) {
          marks.add("shares its slot");
        }
      }
      return new DiaryEntry(
          state,
          row.text("starts_date"),
          row.textOrNull("starts_time"),
          minutes,
          row.textOrNull("practitioner_id"),
          patient.patientId(),
          request.isEmpty() || PatientPage.worthShowing(request.get()) ? id : null,
          row.has("appointment_id") ? row.textOrNull("appointment_id") : null,
          row.has("site") ? directory.site(row.textOrNull("site")) : null,
          request.map(ClerkWords::purpose).orElse(booking ? ClerkWords.purpose(row) : null),
          row.has("show_probability") ? row.numberOrNull("show_probability") : null,
          marks,
          why,
          booking ? row.textOrNull("details") : null);
    }
  }
}
