package org.slotwise.jobs.ingest.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.values.Stamp;
import org.slotwise.jobs.ingest.values.StampText;
import scala.Tuple2;

/**
 * FHIR R4 exports. Appointments, joined to their Patients, are visits or waiting requests by their
 * status. Slots are the calendar.
 */
final class FhirSource {
  private static final Map<Input, String> COLUMNS =
      Map.of(
          Input.VISITS,
          "appointment_id patient_id practitioner_id starts_at status booked_at"
              + " duration_minutes visit_type diagnosis birth_date sex cancelled_by"
              + " appointment_type site deceased request_id priority urgent ends_at resources",
          Input.WAITING_LIST,
          "request_id patient_id practitioner_id pool requested_at urgent earliest_date"
              + " latest_date availability visit_type diagnosis birth_date sex deceased"
              + " appointment_type duration_minutes priority based_on site resources",
          Input.SESSIONS,
          "practitioner_id date start end slot_minutes specialty pool status slot_type site"
              + " resources places");

  private FhirSource() {}

  static RawTable read(
      JavaSparkContext spark, List<SourceFile> files, InputSettings settings, Settings run)
      throws IOException {
    String standard = COLUMNS.get(settings.input());
    if (standard == null) {
      throw new BadInputException(
          settings.input() != Input.CLOSURES
              ? StringUtils.capitalize(settings.input().key())
                  + " cannot be read from FHIR. Give them as CSV, or in another format of rows."
              : "Closures cannot be read from FHIR. Mark those Slots busy-unavailable, or give"
                  + " closures as CSV.");
    }
    Stream<String> pointers =
        Stream.concat(
                settings.columns().values().stream(),
                Stream.of(settings.sql().names(), settings.carry()))
            .flatMap(List::stream)
            .filter(name -> name.startsWith("/"));
    Header header =
        new Header(
            Stream.concat(Stream.of(standard.split(" ")), pointers).distinct().toList(), settings);
    FhirExport export = new FhirExport();
    RawTable table =
        PartedSource.read(
            spark,
            files,
            settings,
            (file, own) -> FhirPart.survey(file, own, header),
            parts -> export.gather(parts, settings));
    boolean calendar = settings.input() == Input.SESSIONS;
    Set<String> types = Set.of("Appointment", calendar ? "Slot" : "Patient");
    JavaRDD<RawRow> lines =
        FhirVersion.latest(
            table
                .rows()
                .filter(line -> line.kind() != RawRow.Kind.DATA || types.contains(line.note())),
            calendar ? "Slot" : "Appointment");
    MergedPatients merged =
        !calendar && export.merges() ? MergedPatients.of(ofType(lines, "Patient")) : null;
    JavaRDD<RawRow> rows =
        calendar
            ? slots(lines, new FhirSlots(header, export, settings, run))
            : appointments(lines, merged, new FhirAppointments(header, export, settings, run));
    return table.withRows(
        rows.union(lines.filter(line -> line.kind() != RawRow.Kind.DATA)), merged, export.actors());
  }

  private static JavaRDD<RawRow> appointments(
      JavaRDD<RawRow> lines, @Nullable MergedPatients merged, FhirAppointments reader) {
    return ofType(lines, "Appointment")
        .flatMapToPair(line -> byPatient(line, reader).iterator())
        .leftOuterJoin(patients(lines, merged))
        .values()
        .flatMap(
            pair ->
                reader
                    .rows(
                        pair._1()._1(),
                        pair._1()._2(),
                        JsonLinesPart.parse(pair._2().or("{}")).orElseThrow())
                    .iterator());
  }

  /** The line with each patient's place in it, if it belongs to the input. A request has one. */
  private static List<Tuple2<String, Tuple2<RawRow, Integer>>> byPatient(
      RawRow line, FhirAppointments reader) {
    JsonNode appointment = json(line);
    boolean waiting = reader.settings().input() == Input.WAITING_LIST;
    if (waiting ? !reader.standing().request(appointment) : !reader.standing().visit(appointment)) {
      return List.of();
    }
    List<String> named = FhirAppointments.patients(appointment);
    // Those without a patient are spread out, since they join nothing.
    List<String> patients = named.isEmpty() ? List.of(" " + line.line()) : named;
    return IntStream.range(0, waiting ? 1 : patients.size())
        .mapToObj(place -> new Tuple2<>(patients.get(place), new Tuple2<>(line, place)))
        .toList();
  }

  /** Each Patient by id. A retired id gives the record that replaced it, if that is there. */
  private static JavaPairRDD<String, String> patients(
      JavaRDD<RawRow> lines, @Nullable MergedPatients merged) {
    JavaPairRDD<String, String> own =
        ofType(lines, "Patient")
            .mapToPair(line -> new Tuple2<>(json(line).path("id").asText(), line.asRead()))
            // Of two versions that cannot be put in order, one that records a death stands.
            .reduceByKey(
                (a, b) -> died(a) != died(b) ? (died(a) ? a : b) : a.compareTo(b) < 0 ? a : b);
    if (merged == null) {
      return own;
    }
    JavaPairRDD<String, String> inherited =
        merged.survivors().mapToPair(Tuple2::swap).join(own).mapToPair(Tuple2::_2);
    return own.subtractByKey(inherited).union(inherited);
  }

  private static boolean died(String patient) {
    return !FhirAppointments.death(JsonLinesPart.parse(patient).orElseThrow()).equals("false");
  }

  private static JavaRDD<RawRow> slots(JavaRDD<RawRow> lines, FhirSlots reader) {
    JavaPairRDD<String, FhirSlots.Holders> holders =
        ofType(lines, "Appointment")
            .map(FhirSource::json)
            .filter(new FhirStanding(reader.settings(), reader.run())::holdsItsTime)
            .flatMapToPair(
                json ->
                    json.path("slot").findValuesAsText("reference").stream()
                        .map(
                            slot ->
                                new Tuple2<>(
                                    Reference.idIn(slot),
                                    new FhirSlots.Holders(
                                        FhirAppointments.busy(json, reader.export()),
                                        FhirAppointments.patients(json).size())))
                        .iterator())
            .reduceByKey(FhirSlots.Holders::and);
    return ofType(lines, "Slot")
        .keyBy(line -> json(line).path("id").asText())
        .leftOuterJoin(holders)
        .values()
        .flatMap(pair -> reader.place(pair._1(), pair._2().orNull()).iterator())
        .groupBy(FhirSlots.Placed::practitioner)
        .values()
        .flatMap(slots -> reader.rows(slots).iterator());
  }

  private static JavaRDD<RawRow> ofType(JavaRDD<RawRow> lines, String type) {
    return lines.filter(line -> line.kind() == RawRow.Kind.DATA && line.note().equals(type));
  }

  static JsonNode json(RawRow line) {
    return JsonLinesPart.parse(line.asRead()).orElseThrow();
  }

  /** A row of {@code values}. Any other column is the resource's element, or a JSON pointer. */
  static RawRow row(Header header, RawRow line, JsonNode resource, Map<String, String> values) {
    return header.row(
        line.source(),
        line.line(),
        header.names().stream()
            .map(
                column ->
                    values.getOrDefault(
                        column,
                        (column.startsWith("/") ? resource.at(column) : resource.path(column))
                            .asText("")))
            .toList(),
        line.asRead());
  }

  /** An instant on the clinic's clock, or null if it is none. */
  static @Nullable ZonedDateTime time(JsonNode instant, InputSettings settings, Settings run) {
    Stamp stamp =
        StampText.stamp(instant.asText(), InputSettings.DateOrder.DAY_FIRST, run.date().getYear());
    if (stamp == null || stamp.date() == null || stamp.time() == null) {
      return null;
    }
    return stamp.offset() == null || settings.times().ignoreZone()
        ? ZonedDateTime.of(
            stamp.date(), stamp.time(), requireNonNullElse(settings.times().zone(), run.zone()))
        : ZonedDateTime.of(stamp.date(), stamp.time(), stamp.offset())
            .withZoneSameInstant(run.zone());
  }
}
