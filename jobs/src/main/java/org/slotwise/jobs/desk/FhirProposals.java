package org.slotwise.jobs.desk;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.pathway.OpenRequest;

/** Turns proposals into the entries of a FHIR R4 Bundle. */
public final class FhirProposals {
  static final Pattern ID = Pattern.compile("[A-Za-z0-9.-]{1,64}");

  /** The system of the identifier that names one request's offer of one time. */
  private static final String OFFERS = "urn:slotwise:proposal";

  /** A decimal in the source keeps its digits, which FHIR reads as its precision. */
  static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .build();

  private static final Comparator<Row> IN_ORDER =
      Comparator.comparing((Row one) -> text(one, "request_id"))
          .thenComparing(one -> one.getInstant(one.fieldIndex("starts_at")));

  private final FhirActors actors;
  private final ZoneId zone;

  public FhirProposals(FhirActors actors, ZoneId zone) {
    this.actors = actors;
    this.zone = zone;
  }

  /**
   * Updates of the requests' own Appointments. A request has one, so its later visits get none.
   *
   * @param rows of {@code appointments}
   * @param resources each request's Appointment, by id
   */
  public List<List<ObjectNode>> updates(List<Row> rows, Map<String, String> resources)
      throws IOException {
    List<List<ObjectNode>> entries = new ArrayList<>();
    Set<String> updated = new HashSet<>();
    for (Row row : rows.stream().sorted(IN_ORDER).toList()) {
      String source = resources.get(text(row, "request_id"));
      if (source != null && updated.add(text(row, "request_id"))) {
        entries.add(List.of(update(row, (ObjectNode) JSON.readTree(source))));
      }
    }
    return entries;
  }

  /**
   * New Appointments, with each request's entries together.
   *
   * @param withdrawn rows of {@code request_times} for earlier offers that no longer stand
   */
  public List<List<ObjectNode>> creations(List<Row> rows, List<Row> withdrawn) throws IOException {
    Map<String, List<ObjectNode>> entries = new TreeMap<>();
    Set<String> named =
        rows.stream().map(FhirProposals::offer).collect(Collectors.toCollection(HashSet::new));
    for (Row row : withdrawn.stream().sorted(IN_ORDER).toList()) {
      if (named.add(offer(row))) {
        entries
            .computeIfAbsent(text(row, "request_id"), id -> new ArrayList<>())
            .add(withdraw(row));
      }
    }
    for (Row row : rows.stream().sorted(IN_ORDER).toList()) {
      entries.computeIfAbsent(text(row, "request_id"), id -> new ArrayList<>()).add(create(row));
    }
    return List.copyOf(entries.values());
  }

  private ObjectNode update(Row row, ObjectNode appointment) throws IOException {
    String id = appointment.path("id").asText();
    if (!ID.matcher(id).matches()) {
      throw new BadInputException(
          "A request's Appointment has no valid id, so it cannot be updated. Export the list with"
              + " its ids.");
    }
    propose(appointment, row);
    // The old narrative and slots describe the request, and would now mislead.
    appointment.remove(List.of("text", "slot"));
    for (JsonNode one : appointment.path("participant")) {
      if (isA("Patient", one.path("actor")) && one.path("status").asText().equals("declined")) {
        ((ObjectNode) one).put("status", "needs-action");
      }
    }
    if (!named(appointment)) {
      JsonNode owner = actors.practitioner(text(row, "practitioner_id"));
      if (appointment.findValues("actor").stream().noneMatch(actor -> same(actor, owner))) {
        participant(appointment, owner);
      }
    }
    ObjectNode entry = entry("Appointment/" + id, appointment);
    ObjectNode request =
        entry.putObject("request").put("method", "PUT").put("url", "Appointment/" + id);
    JsonNode version = appointment.at("/meta/versionId");
    if (version.isValueNode()) {
      request.put("ifMatch", "W/\"" + version.asText() + "\"");
    }
    return entry;
  }

  /** Whether a practitioner takes part already. One who referred or declined does not. */
  private static boolean named(JsonNode appointment) {
    for (JsonNode one : appointment.path("participant")) {
      JsonNode actor = one.path("actor");
      if (isA("Practitioner(Role)?", actor)
          && !one.path("status").asText().equals("declined")
          && !one.path("required").asText().equals("information-only")
          && !one.path("type").findValuesAsText("code").equals(List.of("REF"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isA(String type, JsonNode actor) {
    return actor.path("reference").asText().matches("(.*/)?" + type + "[/?].*")
        || actor.path("type").asText().matches(type);
  }

  private static boolean same(JsonNode actor, JsonNode other) {
    return Stream.of("reference", "identifier")
        .anyMatch(key -> actor.has(key) && actor.get(key).equals(other.get(key)));
  }

  /** It has nothing that a search would need to escape. */
  private static String offer(Row row) {
    String terms =
        text(row, "request_id")
            + "\n"
            + text(row, "starts_at")
            + "\n"
            + text(row, "practitioner_id");
    return UUID.nameUUIDFromBytes(terms.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Only while it is pending, so that nothing which the desk has confirmed is touched. */
  private static ObjectNode withdraw(Row row) {
    ObjectNode entry = JSON.createObjectNode();
    entry
        .putObject("request")
        .put("method", "DELETE")
        .put("url", "Appointment?identifier=" + OFFERS + "%7C" + offer(row) + "&status=pending");
    return entry;
  }

  /**
   * On condition that none has this offer's identifier. Sent twice it books once, whatever has
   * become of the first, and a proposal that has moved is another offer.
   */
  private ObjectNode create(Row row) throws IOException {
    String visit = text(row, "series_visit");
    String request = text(row, "request_id");
    // The booking that it replaces may have the request's plain identifier.
    String replaces = OpenRequest.REPLACES + text(row, "replaces_appointment_id");
    String name =
        request
            + (visit.isEmpty() ? "" : "/" + visit)
            + (replaces.equals(OpenRequest.REPLACES) || replaces.equals(request)
                ? ""
                : "/" + replaces);
    ObjectNode appointment = JSON.createObjectNode().put("resourceType", "Appointment");
    appointment
        .putArray("identifier")
        .addObject()
        .put("system", RawTable.FHIR_REQUESTS)
        .put("value", name);
    appointment.withArray("identifier").addObject().put("system", OFFERS).put("value", offer(row));
    propose(appointment, row);
    appointment.put("created", text(row, "run_date"));
    participant(appointment, actors.patient(text(row, "patient_id")));
    participant(appointment, actors.practitioner(text(row, "practitioner_id")));
    ObjectNode entry = entry(offer(row), appointment);
    entry
        .putObject("request")
        .put("method", "POST")
        .put("url", "Appointment")
        .put("ifNoneExist", "identifier=" + OFFERS + "|" + offer(row));
    return entry;
  }

  /** As {@code proposed}, it would be read as a request again the next night. */
  private void propose(ObjectNode appointment, Row row) {
    Instant start = row.getInstant(row.fieldIndex("starts_at"));
    Instant end = row.getInstant(row.fieldIndex("ends_at"));
    appointment
        .put("status", "pending")
        .put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(start.atZone(zone)))
        .put("end", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(end.atZone(zone)))
        .put("minutesDuration", Duration.between(start, end).toMinutes());
  }

  private static void participant(ObjectNode appointment, JsonNode actor) {
    appointment
        .withArray("participant")
        .addObject()
        .put("status", "needs-action")
        .set("actor", actor);
  }

  private static ObjectNode entry(String name, ObjectNode appointment) {
    ObjectNode entry =
        JSON.createObjectNode()
            .put(
                "fullUrl",
                "urn:uuid:" + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)));
    entry.set("resource", appointment);
    return entry;
  }

  private static String text(Row row, String column) {
    return Arrays.asList(row.schema().fieldNames()).contains(column)
        ? Objects.toString(row.get(row.fieldIndex(column)), "")
        : "";
  }
}
