package org.slotwise.jobs.desk;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.pathway.OpenRequest;

/** Writes proposals as a FHIR R4 transaction. It sends nothing. */
public final class FhirBundle {

  private static final Pattern ID = Pattern.compile("[A-Za-z0-9.-]{1,64}");

  /** A decimal in the source keeps its digits, which FHIR reads as its precision. */
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .build();

  private FhirBundle() {}

  /**
   * Writes rows of {@code appointments}.
   *
   * @param resources each request's own Appointment, by id; null if the list was not FHIR
   * @return how many rows were left out for having no Appointment of their own
   */
  public static int write(
      List<Row> rows, @Nullable Map<String, String> resources, ZoneId zone, Writer out)
      throws IOException {
    ObjectNode bundle =
        JSON.createObjectNode().put("resourceType", "Bundle").put("type", "transaction");
    Set<String> updated = new HashSet<>();
    int leftOut = 0;
    for (Row row :
        rows.stream()
            .sorted(
                Comparator.comparing((Row one) -> text(one, "request_id"))
                    .thenComparing(one -> one.getInstant(one.fieldIndex("starts_at"))))
            .toList()) {
      String request = text(row, "request_id");
      String source = resources == null ? null : resources.get(request);
      if (resources == null) {
        bundle.withArray("entry").add(create(row, zone));
      } else if (source != null && updated.add(request)) {
        bundle.withArray("entry").add(update(row, (ObjectNode) JSON.readTree(source), zone));
      } else {
        leftOut++;
      }
    }
    JSON.writerWithDefaultPrettyPrinter().writeValue(out, bundle);
    out.write('\n');
    out.flush();
    return leftOut;
  }

  private static ObjectNode update(Row row, ObjectNode appointment, ZoneId zone) {
    String id = appointment.path("id").asText();
    if (!ID.matcher(id).matches()) {
      throw new BadInputException(
          "A request's Appointment has no valid id, so it cannot be updated. Export the list with"
              + " its ids.");
    }
    propose(appointment, row, zone);
    // The old narrative and slots describe the request, and would now mislead.
    appointment.remove(List.of("text", "slot"));
    if (!named(appointment)) {
      participant(appointment, "Practitioner", text(row, "practitioner_id"));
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
      if ((actor.path("reference").asText().matches("(.*/)?Practitioner(Role)?[/?].*")
              || actor.path("type").asText().startsWith("Practitioner"))
          && !one.path("status").asText().equals("declined")
          && !one.path("required").asText().equals("information-only")
          && !one.path("type").findValuesAsText("code").equals(List.of("REF"))) {
        return true;
      }
    }
    return false;
  }

  /** On condition that none has its identifier, so that sending it twice books it once. */
  private static ObjectNode create(Row row, ZoneId zone) {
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
    propose(appointment, row, zone);
    appointment.put("created", text(row, "run_date"));
    participant(appointment, "Patient", text(row, "patient_id"));
    participant(appointment, "Practitioner", text(row, "practitioner_id"));
    ObjectNode entry = entry(name, appointment);
    entry
        .putObject("request")
        .put("method", "POST")
        .put("url", "Appointment")
        .put(
            "ifNoneExist",
            "identifier="
                + RawTable.FHIR_REQUESTS
                + "|"
                + URLEncoder.encode(name.replaceAll("[\\\\$,|]", "\\\\$0"), StandardCharsets.UTF_8)
                    .replace("+", "%20"));
    return entry;
  }

  /** As {@code proposed}, it would be read as a request again the next night. */
  private static void propose(ObjectNode appointment, Row row, ZoneId zone) {
    Instant start = row.getInstant(row.fieldIndex("starts_at"));
    Instant end = row.getInstant(row.fieldIndex("ends_at"));
    appointment
        .put("status", "pending")
        .put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(start.atZone(zone)))
        .put("end", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(end.atZone(zone)))
        .put("minutesDuration", Duration.between(start, end).toMinutes());
  }

  private static void participant(ObjectNode appointment, String type, String id) {
    ArrayNode participants = appointment.withArray("participant");
    ObjectNode actor = participants.addObject().put("status", "needs-action").putObject("actor");
    if (ID.matcher(id).matches()) {
      actor.put("reference", type + "/" + id);
    } else {
      actor.put("type", type).putObject("identifier").put("value", id);
    }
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
