package org.slotwise.jobs.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.config.Weekdays;

/**
 * Saves the sample clinic again, as other tools would have. A table is its header and then its
 * rows.
 */
final class SampleForms {
  static final List<String> INPUTS = List.of("visits", "waiting_list", "sessions", "closures");
  private static final ZoneId ZONE = ZoneId.of("Europe/Madrid");
  private static final ObjectMapper JSON = new ObjectMapper();

  private SampleForms() {}

  static List<List<String>> table(String input) {
    return TestClinic.read(Slotwise.SAMPLE.resolve(input + ".csv"))
        .lines()
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  /**
   * The table with its dates and times in other patterns, and its missing values as {@code blank}.
   */
  static List<List<String>> respelt(
      List<List<String>> table, String date, String time, String blank) {
    return mapped(
        table,
        cell ->
            cell.isEmpty()
                ? blank
                : cell.matches("\\d{4}-.*T.*")
                    ? format(LocalDateTime.parse(cell), date + " " + time)
                    : cell.matches("\\d{4}-.*")
                        ? format(LocalDate.parse(cell), date)
                        : cell.matches("\\d\\d:\\d\\d")
                            ? format(LocalTime.parse(cell), time)
                            : cell);
  }

  static List<List<String>> mapped(List<List<String>> table, UnaryOperator<String> cell) {
    return Stream.concat(
            Stream.of(table.get(0)),
            table.stream().skip(1).map(row -> row.stream().map(cell).toList()))
        .toList();
  }

  private static String format(TemporalAccessor value, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(value);
  }

  static String delimited(List<List<String>> table, String delimiter, String ending) {
    return table.stream()
        .map(
            row ->
                row.stream()
                        .map(
                            cell ->
                                cell.contains(delimiter) || cell.contains("\n")
                                    ? '"' + cell + '"'
                                    : cell)
                        .collect(Collectors.joining(delimiter))
                    + ending)
        .collect(Collectors.joining());
  }

  static double serial(String cell) {
    return ChronoUnit.MINUTES.between(
            LocalDateTime.of(1899, 12, 30, 0, 0),
            LocalDateTime.parse(cell.contains("T") ? cell : cell + "T00:00"))
        / 1440.0;
  }

  static String instant(String cell) {
    return LocalDateTime.parse(cell).atZone(ZONE).toInstant().toString();
  }

  static byte[] workbook(List<List<String>> table) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Exported nightly");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "A title");
      for (int r = 0; r < table.size(); r++) {
        for (int c = 0; c < table.get(r).size(); c++) {
          String cell = table.get(r).get(c);
          if (cell.matches("\\d{4}-.*|\\d\\d:\\d\\d")) {
            sheet.value(
                r + 2,
                c,
                cell.contains("-")
                    ? serial(cell)
                    : LocalTime.parse(cell).toSecondOfDay() / 86_400.0);
            sheet.style(r + 2, c).format(cell.contains("-") ? "dd/mm/yyyy hh:mm" : "h:mm").set();
          } else if (cell.matches("\\d+")) {
            sheet.value(r + 2, c, Integer.parseInt(cell));
          } else if (!cell.isEmpty()) {
            sheet.value(r + 2, c, cell);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  static List<ObjectNode> objects(List<List<String>> table) {
    return table.stream()
        .skip(1)
        .map(
            row -> {
              ObjectNode object = JSON.createObjectNode();
              IntStream.range(0, row.size())
                  .filter(c -> !row.get(c).isEmpty())
                  .forEach(c -> object.put(table.get(0).get(c), row.get(c)));
              return object;
            })
        .toList();
  }

  static String lines(Stream<? extends JsonNode> objects) {
    return objects.map(object -> object + "\n").collect(Collectors.joining());
  }

  /** The sample as a bulk export. What FHIR has no element for travels in {@code local}. */
  static void fhir(TestClinic clinic) {
    Map<String, ObjectNode> patients = new TreeMap<>();
    List<ObjectNode> appointments = new ArrayList<>();
    for (ObjectNode row :
        Stream.concat(objects(table("visits")).stream(), objects(table("waiting_list")).stream())
            .toList()) {
      String patient = row.get("patient_id").asText();
      patients.put(
          patient,
          resource("Patient", patient)
              .put("gender", row.get("sex").asText().equals("F") ? "female" : "male"));
      boolean waiting = row.has("request_id");
      ObjectNode appointment =
          resource("Appointment", row.get(waiting ? "request_id" : "appointment_id").asText())
              .put(
                  "status",
                  waiting
                      ? "waitlist"
                      : Map.of("attended", "fulfilled", "no_show", "noshow")
                          .getOrDefault(row.get("status").asText(), row.get("status").asText()))
              .put("created", row.get(waiting ? "requested_at" : "booked_at").asText())
              .put("priority", row.path("urgent").asText().equals("yes") ? 1 : 5);
      if (waiting) {
        appointment
            .putArray("requestedPeriod")
            .addObject()
            .<ObjectNode>set("start", row.get("earliest_date"))
            .set("end", row.get("latest_date"));
      } else {
        appointment.put("start", instant(row.get("starts_at").asText())).put("minutesDuration", 30);
      }
      appointment
          .putObject("appointmentType")
          .putArray("coding")
          .addObject()
          .put("code", row.get("visit_type").asText().equals("first") ? "new" : "FOLLOWUP");
      appointment
          .putArray("reasonCode")
          .addObject()
          .putArray("coding")
          .addObject()
          .set("code", row.get("diagnosis"));
      ArrayNode participants = appointment.putArray("participant");
      participants.addObject().putObject("actor").put("reference", "Patient/" + patient);
      participants
          .addObject()
          .putObject("actor")
          .put(
              "reference",
              "https://fhir.example/Practitioner/"
                  + row.get("practitioner_id").asText()
                  + "/_history/2");
      appointments.add(appointment.set("local", row));
    }
    List<ObjectNode> slots = new ArrayList<>();
    for (ObjectNode session : objects(table("sessions"))) {
      String practitioner = session.get("practitioner_id").asText();
      ObjectNode schedule = resource("Schedule", "s-" + practitioner);
      schedule.putArray("actor").addObject().put("reference", "Practitioner/" + practitioner);
      slots.add(schedule);
      for (int slot = 0; slot < 28; slot++) {
        LocalDateTime start =
            LocalDate.of(2026, 3, 9)
                .plusWeeks(slot / 14)
                .with(Weekdays.named(session.get("weekday").asText()).orElseThrow())
                .atTime(8, 30)
                .plusMinutes(30L * (slot % 14));
        ObjectNode free =
            resource("Slot", practitioner + start)
                .put("status", "free")
                .put("start", instant(start.toString()))
                .put("end", instant(start.plusMinutes(30).toString()));
        free.putObject("schedule").put("reference", "Schedule/s-" + practitioner);
        slots.add(free);
      }
    }
    clinic
        .file("fhir/Appointment.ndjson", lines(appointments.stream()))
        .file("fhir/Patient.ndjson", lines(patients.values().stream()))
        .file("fhir/Slot.ndjson", lines(slots.stream()))
        .set(
            "inputs.visits.path=fhir", "inputs.waiting_list.path=fhir", "inputs.sessions.path=fhir")
        .set(
            "inputs.visits.columns={age=/local/age, distance_km=/local/distance_km,"
                + " cancelled_at=/local/cancelled_at}",
            "inputs.waiting_list.columns={age=/local/age, distance_km=/local/distance_km,"
                + " availability=/local/availability}");
  }

  private static ObjectNode resource(String type, String id) {
    return JSON.createObjectNode().put("resourceType", type).put("id", id);
  }
}
