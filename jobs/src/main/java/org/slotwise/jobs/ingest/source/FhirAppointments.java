package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.Spellings;

/** Turns Appointments, with their Patients, into visits or waiting requests. */
record FhirAppointments(Header header, FhirExport export, InputSettings settings, Settings run)
    implements Serializable {

  /** The standard's own appointment types that say nothing of first visit or follow-up. */
  private static final Set<String> OTHER_TYPES =
      Set.of("routine", "checkup", "walkin", "emergency");

  FhirStanding standing() {
    return new FhirStanding(settings, run);
  }

  /** As the column {@code deceased} takes it. A year or a month stands for its first day. */
  static String death(JsonNode patient) {
    return patient.hasNonNull("deceasedDateTime")
        ? firstDay(patient.path("deceasedDateTime").asText())
        : String.valueOf(patient.path("deceasedBoolean").asBoolean());
  }

  private static String firstDay(String date) {
    return date.replaceFirst("^\\d{4}$", "$0-01").replaceFirst("^\\d{4}-\\d\\d$", "$0-01");
  }

  /** The patients who take part, or failing that the first who is named. */
  static List<String> patients(JsonNode appointment) {
    List<String> present = FhirExport.ids(present(appointment), "Patient");
    return present.isEmpty()
        ? FhirExport.ids(actors(appointment, participant -> true), "Patient").stream()
            .limit(1)
            .toList()
        : present.stream().distinct().toList();
  }

  static boolean allPatientsDeclined(JsonNode appointment) {
    return FhirExport.ids(present(appointment), "Patient").isEmpty()
        && !FhirExport.ids(
                actors(appointment, one -> one.path("status").asText().equals("declined")),
                "Patient")
            .isEmpty();
  }

  /** Those who take part: not a referrer, nor one who declined or is only told of it. */
  private static List<Reference> present(JsonNode appointment) {
    return actors(
        appointment,
        participant ->
            !participant.path("required").asText().equals("information-only")
                && !participant.path("status").asText().equals("declined")
                && !participant.path("type").findValuesAsText("code").equals(List.of("REF")));
  }

  private static List<Reference> actors(JsonNode appointment, Predicate<JsonNode> wanted) {
    return StreamSupport.stream(appointment.path("participant").spliterator(), false)
        .filter(wanted)
        .map(participant -> Reference.of(participant.path("actor"), appointment))
        .toList();
  }

  /** Everyone whose time it takes, with those who have a calendar first and Devices last. */
  static List<String> busy(JsonNode appointment, FhirExport export) {
    List<Reference> actors = present(appointment);
    Stream<String> people =
        Stream.concat(
                export.practitioners(actors).stream(),
                FhirExport.services(actors).stream().filter(export::hasCalendar))
            .sorted(Comparator.comparing(id -> !export.hasCalendar(id)));
    return Stream.concat(people, export.deviceCalendars(actors).stream()).distinct().toList();
  }

  /** A request to a service waits in that pool, and only uses its Device. */
  private List<String> asked(JsonNode appointment) {
    List<String> busy = new ArrayList<>(busy(appointment, export));
    if (!FhirExport.services(present(appointment)).isEmpty()) {
      busy.removeAll(export.deviceCalendars(present(appointment)));
    }
    return busy;
  }

  /**
   * One patient's rows. A coming booking has one for each of its practitioners.
   *
   * @param place of the patient among {@link #patients}
   */
  List<RawRow> rows(RawRow line, int place, JsonNode patient) {
    JsonNode appointment = FhirSource.json(line);
    FhirStanding standing = standing();
    boolean waiting = settings.input() == Input.WAITING_LIST;
    if (!waiting && standing.dropped(appointment) && !appointment.has("start")) {
      return place > 0
          ? List.of()
          : List.of(line.skipped("cancelled before having a time, skipped"));
    }
    List<String> patients = patients(appointment);
    List<String> notes = new ArrayList<>();
    Map<String, String> values = new HashMap<>();
    values.put("patient_id", patients.isEmpty() ? "" : patients.get(place));
    values.put("visit_type", visitType(appointment.path("appointmentType"), notes));
    values.put("diagnosis", appointment.at("/reasonCode/0/coding/0/code").asText());
    // The standard allows a year alone, or a year and a month. The middle stands for either.
    values.put(
        "birth_date",
        patient
            .path("birthDate")
            .asText()
            .replaceFirst("^\\d{4}-\\d\\d$", "$0-15")
            .replaceFirst("^\\d{4}$", "$0-07-01"));
    values.put("deceased", death(patient));
    values.put("sex", patient.path("gender").asText());
    values.put(
        "appointment_type", FhirExport.serviceTypes(appointment).stream().findFirst().orElse(""));
    values.put(
        "site",
        waiting
            ? String.join(";", FhirExport.ids(present(appointment), "Location"))
            : FhirExport.site(present(appointment)));
    values.put("resources", FhirExport.resources(present(appointment)));
    String priority = appointment.path("priority").asText();
    // Of a visit, any other priority does not show that its request was routine.
    values.put("urgent", priority.equals("1") ? "true" : waiting ? "false" : "");
    values.put("priority", run.targets().priority(priority, false).isPresent() ? priority : "");
    List<String> busy = waiting ? asked(appointment) : busy(appointment, export);
    boolean coming = false;
    if (standing.tentative(appointment)) {
      values.put("status", "booked");
      notes.add(
          "proposed Appointments that have a time, which is held as a booking if the visits are"
              + " read from this export. If such a time is only a wish, set"
              + " inputs.visits.status.waiting = [proposed]");
    }
    if (waiting) {
      request(appointment, values, notes);
      if (patients.size() > 1) {
        notes.add(
            "requests for several Patients, planned for the first alone. Check that the time suits"
                + " the others");
      }
    } else {
      visit(appointment, place, values);
      coming = !standing.dropped(appointment) && standing.coming(appointment);
    }
    if (standing.declined(appointment)) {
      values.putAll(Map.of("status", "cancelled", "cancelled_by", "patient"));
    }
    List<RawRow> rows = new ArrayList<>();
    for (String practitioner : busy.isEmpty() ? List.of("") : coming ? busy : busy.subList(0, 1)) {
      values.put("practitioner_id", practitioner);
      RawRow row = FhirSource.row(header, line, appointment, values);
      for (String note : notes) {
        row = row.noting(note);
      }
      rows.add(row);
    }
    return rows;
  }

  private static Optional<String> basedOn(JsonNode appointment) {
    return Optional.of(Reference.of(appointment.at("/basedOn/0"), appointment).id())
        .filter(id -> !id.isEmpty());
  }

  /** The request in the identifier that Slotwise's own export gives. */
  private static Optional<String> proposedFor(JsonNode appointment) {
    return StreamSupport.stream(appointment.path("identifier").spliterator(), false)
        .filter(one -> one.path("system").asText().equals(RawTable.FHIR_REQUESTS))
        .map(one -> one.path("value").asText())
        .findFirst();
  }

  private void visit(JsonNode appointment, int place, Map<String, String> values) {
    String created = appointment.path("created").asText();
    ZonedDateTime start = FhirSource.time(appointment.path("start"), settings, run);
    ZonedDateTime end = FhirSource.time(appointment.path("end"), settings, run);
    // Rows that share an id and differ in their patient would contradict each other.
    String id = appointment.path("id").asText();
    String own = place == 0 || id.isEmpty() ? id : id + "#" + (place + 1);
    values.put("appointment_id", own);
    values.put("ends_at", appointment.path("end").asText());
    values.put(
        "request_id",
        patients(appointment).size() > 1
            ? place == 0 ? id : ""
            : proposedFor(appointment).or(() -> basedOn(appointment)).orElse(id));
    values.put("starts_at", appointment.path("start").asText());
    // A month alone would give a lead time that is weeks out.
    values.put("booked_at", created.length() <= 7 ? "" : created);
    values.put(
        "duration_minutes",
        start == null || end == null
            ? appointment.path("minutesDuration").asText()
            : String.valueOf(Duration.between(start, end).plusSeconds(1).toMinutes()));
    values.put(
        "cancelled_by",
        appointment.path("cancelationReason").findValuesAsText("code").stream()
            .filter(code -> code.matches("(pat|prov|oth)(-.*)?|maint|meds-inc"))
            .map(code -> code.startsWith("pat") ? "patient" : "clinic")
            .findFirst()
            .orElse(""));
  }

  private void request(JsonNode appointment, Map<String, String> values, List<String> notes) {
    String created = firstDay(appointment.path("created").asText());
    if (created.isEmpty() && settings.sourcesOf("requested_at").equals(List.of("requested_at"))) {
      notes.add(
          "requests without created, so they wait from their last update, or else from the run"
              + " date");
      created = appointment.at("/meta/lastUpdated").asText(run.date().toString());
    }
    FhirPeriod period =
        FhirPeriod.of(
            appointment.path("requestedPeriod"),
            settings.times().ignoreZone() ? null : run.zone(),
            run.planner().from());
    if (period.narrowed()) {
      notes.add(
          "requests whose periods span more than a week. The later periods are used once the"
              + " earlier have passed");
    }
    values.put("request_id", appointment.path("id").asText());
    values.put("requested_at", created);
    values.put(
        "pool",
        asked(appointment).isEmpty()
            ? FhirExport.services(present(appointment)).stream().findFirst().orElse("")
            : "");
    values.put("based_on", basedOn(appointment).orElse(""));
    values.put("duration_minutes", appointment.path("minutesDuration").asText());
    values.put("earliest_date", period.earliest());
    values.put("latest_date", period.latest());
    values.put("availability", period.availability());
  }

  /** Any code, display or text that is a known word. */
  private String visitType(JsonNode type, List<String> notes) {
    List<String> words =
        Stream.of("code", "display", "text")
            .flatMap(key -> type.findValuesAsText(key).stream())
            .toList();
    Optional<String> known =
        words.stream()
            .filter(word -> run.inputs().visitTypes().containsKey(Words.folded(word)))
            .findFirst()
            .or(() -> words.stream().filter(word -> Spellings.visitType(word) != null).findFirst());
    if (known.isEmpty()
        && !words.isEmpty()
        && words.stream().map(Words::folded).noneMatch(OTHER_TYPES::contains)
        && settings.sourcesOf("visit_type").equals(List.of("visit_type"))) {
      notes.add(
          "an appointmentType that is neither first nor follow-up, read as missing. List your codes"
              + " under inputs.visit_types");
    }
    return known.orElse("");
  }
}
