package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import scala.Tuple2;

/**
 * FHIR R4 bulk exports. Appointments, joined to their Patients, are visits or waiting requests by
 * their status. Slots, joined to their Schedules, are sessions of one slot each.
 */
final class FhirSource {
  private static final Set<String> WAITING = Set.of("waitlist", "proposed");

  /** The standard's own appointment types that say nothing of first visit or follow-up. */
  private static final Set<String> OTHER_TYPES =
      Set.of("ROUTINE", "CHECKUP", "WALKIN", "EMERGENCY");

  private static final Map<Input, List<String>> COLUMNS =
      Map.of(
          Input.VISITS,
              List.of(
                  "appointment_id",
                  "patient_id",
                  "practitioner_id",
                  "starts_at",
                  "status",
                  "booked_at",
                  "duration_minutes",
                  "visit_type",
                  "diagnosis",
                  "birth_date",
                  "sex"),
          Input.WAITING_LIST,
              List.of(
                  "request_id",
                  "patient_id",
                  "practitioner_id",
                  "requested_at",
                  "urgent",
                  "earliest_date",
                  "latest_date",
                  "visit_type",
                  "diagnosis",
                  "birth_date",
                  "sex"),
          Input.SESSIONS,
              List.of("practitioner_id", "date", "start", "end", "slot_minutes", "specialty"));

  private record Lines(TextScan.Layout layout, TextScan.Split split, Header header)
      implements Part {
    @Override
    public String name() {
      return layout.file().name();
    }

    @Override
    public String detected() {
      return "FHIR R4 NDJSON";
    }

    @Override
    public Cursor open() throws IOException {
      return JsonLinesPart.lines(
          layout,
          split,
          (number, line, resource) ->
              RawRow.of(
                  RawRow.Kind.DATA, name(), number, line, resource.path("resourceType").asText()));
    }
  }

  private FhirSource() {}

  static RawTable read(JavaSparkContext spark, List<SourceFile> files, InputSettings settings) {
    List<String> standard = COLUMNS.get(settings.input());
    if (standard == null) {
      throw new BadInputException(
          "Closures cannot be read from FHIR. Mark those Slots busy-unavailable, or give closures"
              + " as CSV.");
    }
    Header header =
        new Header(
            Stream.concat(
                    standard.stream(),
                    settings.columns().values().stream()
                        .flatMap(List::stream)
                        .filter(name -> name.startsWith("/")))
                .distinct()
                .toList(),
            settings);
    RawTable table =
        PartedSource.read(
            spark,
            files,
            settings,
            (file, ignored) -> {
              TextScan.Layout layout = TextScan.of(file, -1, settings);
              return layout.splits().stream()
                  .<Part>map(split -> new Lines(layout, split, header))
                  .toList();
            });
    JavaRDD<RawRow> lines = table.rows();
    JavaRDD<RawRow> rows =
        settings.input() == Input.SESSIONS
            ? slots(lines, header)
            : appointments(lines, header, settings.input() == Input.WAITING_LIST);
    return new RawTable(
        rows.union(lines.filter(line -> line.kind() != RawRow.Kind.DATA)),
        table.detected(),
        table.matched());
  }

  private static JavaRDD<RawRow> appointments(
      JavaRDD<RawRow> lines, Header header, boolean waiting) {
    return ofType(lines, "Appointment")
        .filter(line -> WAITING.contains(json(line).path("status").asText()) == waiting)
        // Those without a patient are spread out, since they join nothing.
        .keyBy(line -> actor(json(line).findValues("actor"), "Patient").orElse(" " + line.line()))
        .leftOuterJoin(byId(lines, "Patient"))
        .values()
        .map(pair -> row(header, pair._1(), pair._2().orNull()));
  }

  /** A busy Slot joins a session only if an Appointment accounts for it, or it would look free. */
  private static JavaRDD<RawRow> slots(JavaRDD<RawRow> lines, Header header) {
    JavaPairRDD<String, String> taken =
        ofType(lines, "Appointment")
            .filter(
                line ->
                    !Set.of("cancelled", "entered-in-error", "waitlist", "proposed")
                        .contains(json(line).path("status").asText()))
            .flatMapToPair(
                line ->
                    json(line).path("slot").findValuesAsText("reference").stream()
                        .map(
                            reference ->
                                new Tuple2<>(
                                    id(reference),
                                    value(
                                        "practitioner_id", json(line), MissingNode.getInstance())))
                        .iterator())
            .reduceByKey((a, b) -> a.compareTo(b) > 0 ? a : b);
    return ofType(lines, "Slot")
        .keyBy(line -> json(line).path("id").asText())
        .leftOuterJoin(taken)
        .values()
        .mapToPair(
            pair -> new Tuple2<>(id(json(pair._1()).at("/schedule/reference").asText()), pair))
        .leftOuterJoin(byId(lines, "Schedule"))
        .values()
        .map(
            pair -> {
              RawRow slot = pair._1()._1();
              String status = json(slot).path("status").asText();
              JsonNode schedule =
                  pair._2().isPresent()
                      ? JsonLinesPart.parse(pair._2().get()).orElseThrow()
                      : MissingNode.getInstance();
              return status.equals("free")
                      || (status.equals("busy")
                          && value("practitioner_id", json(slot), schedule)
                              .equals(pair._1()._2().orNull()))
                  ? row(header, slot, pair._2().orNull())
                  : RawRow.of(
                      RawRow.Kind.DECORATION,
                      slot.source(),
                      slot.line(),
                      slot.asRead(),
                      "Slots that are neither free nor held by an Appointment, left out of the"
                          + " calendar");
            });
  }

  private static JavaRDD<RawRow> ofType(JavaRDD<RawRow> lines, String type) {
    return lines.filter(line -> line.kind() == RawRow.Kind.DATA && line.note().equals(type));
  }

  private static JavaPairRDD<String, String> byId(JavaRDD<RawRow> lines, String type) {
    return ofType(lines, type)
        .mapToPair(line -> new Tuple2<>(json(line).path("id").asText(), line.asRead()))
        .reduceByKey((a, b) -> a.compareTo(b) < 0 ? a : b);
  }

  private static JsonNode json(RawRow line) {
    return JsonLinesPart.parse(line.asRead()).orElseThrow();
  }

  private static RawRow row(Header header, RawRow line, @Nullable String joined) {
    JsonNode resource = json(line);
    if (resource.path("status").asText().matches("cancelled|entered-in-error")
        && !resource.has("start")) {
      return RawRow.of(
          RawRow.Kind.DECORATION,
          line.source(),
          line.line(),
          line.asRead(),
          "cancelled before having a time, skipped");
    }
    JsonNode other =
        joined == null ? MissingNode.getInstance() : JsonLinesPart.parse(joined).orElseThrow();
    return header.row(
        line.source(),
        line.line(),
        header.names().stream().map(column -> value(column, resource, other)).toList(),
        line.asRead());
  }

  /** A column of an Appointment and its Patient, or of a Slot and its Schedule. */
  private static String value(String column, JsonNode resource, JsonNode other) {
    List<JsonNode> actors = new ArrayList<>(resource.findValues("actor"));
    other.path("actor").forEach(actors::add);
    return switch (column) {
      case "appointment_id", "request_id" -> resource.path("id").asText();
      case "patient_id" -> actor(actors, "Patient").orElse("");
      case "practitioner_id" ->
          actor(actors, "Practitioner")
              .or(() -> actor(actors, "PractitionerRole"))
              .orElse(id(resource.at("/schedule/reference").asText()));
      case "starts_at", "date" -> resource.path("start").asText();
      case "booked_at", "requested_at" -> resource.path("created").asText();
      case "duration_minutes", "slot_minutes" -> minutes(resource);
      case "visit_type" ->
          Optional.of(resource.at("/appointmentType/coding/0/code").asText())
              .filter(code -> !OTHER_TYPES.contains(code))
              .orElse("");
      case "diagnosis" -> resource.at("/reasonCode/0/coding/0/code").asText();
      case "specialty" -> resource.at("/specialty/0/text").asText();
      case "urgent" -> String.valueOf(resource.path("priority").asInt() == 1);
      case "earliest_date" -> resource.at("/requestedPeriod/0/start").asText();
      case "latest_date" -> resource.at("/requestedPeriod/0/end").asText();
      // The standard allows a year alone, or a year and a month. The middle stands for either.
      case "birth_date" ->
          other
              .path("birthDate")
              .asText()
              .replaceFirst("^\\d{4}-\\d\\d$", "$0-15")
              .replaceFirst("^\\d{4}$", "$0-07-01");
      case "sex" -> other.path("gender").asText();
      default -> (column.startsWith("/") ? resource.at(column) : resource.path(column)).asText();
    };
  }

  private static String minutes(JsonNode resource) {
    try {
      return String.valueOf(
          Duration.between(
                  OffsetDateTime.parse(resource.path("start").asText()),
                  OffsetDateTime.parse(resource.path("end").asText()))
              .toMinutes());
    } catch (DateTimeParseException e) {
      return resource.path("minutesDuration").asText();
    }
  }

  private static Optional<String> actor(List<JsonNode> actors, String type) {
    return actors.stream()
        .map(actor -> actor.path("reference").asText())
        .filter(reference -> ("/" + reference).contains("/" + type + "/"))
        .map(FhirSource::id)
        .findFirst();
  }

  /** The id in a reference, which may be a whole URL and may name a version. */
  private static String id(String reference) {
    int history = reference.indexOf("/_history/");
    String unversioned = history < 0 ? reference : reference.substring(0, history);
    return unversioned.substring(unversioned.lastIndexOf('/') + 1);
  }
}
