package org.slotwise.jobs.ingest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/**
 * Builds an export. JSON is written with single quotes. Times are on Wednesday 11 March, in Madrid.
 */
abstract class FhirClinic {
  static final String ANA = "Practitioner/ana";
  static final String CREATED = "'created':'2026-02-01',";

  final List<String> resources = new ArrayList<>();
  TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder).set("planner.until=3");
    Stream.of("visits", "waiting_list", "sessions")
        .forEach(input -> clinic.set("inputs." + input + ".path=export"));
    schedule("a", "", ANA);
  }

  void add(String type, String id, String rest) {
    resources.add(
        ("{'resourceType':'" + type + "','id':'" + id + "'," + rest + "}").replace('\'', '"'));
  }

  static String each(String form, String... references) {
    return Stream.of(references)
        .map(reference -> form.replace("@", "{'reference':'" + reference + "'}"))
        .collect(Collectors.joining(",", "[", "]"));
  }

  static String hours(String from, String to) {
    return "'start':'2026-03-11T" + from + ":00+01:00','end':'2026-03-11T" + to + ":00+01:00'";
  }

  void schedule(String id, String more, String... actors) {
    add("Schedule", id, more + "'actor':" + each("@", actors));
  }

  void slot(String schedule, String status, String from, String to) {
    add(
        "Slot",
        "s" + resources.size(),
        "'schedule':{'reference':'Schedule/"
            + schedule
            + "'},'status':'"
            + status
            + "',"
            + hours(from, to));
  }

  void appointment(String id, String status, String more, String... actors) {
    add(
        "Appointment",
        id,
        "'status':'"
            + status
            + "',"
            + more
            + "'participant':"
            + each("{'actor':@,'status':'accepted'}", actors));
  }

  TestClinic saved() {
    return clinic.file("export/all.ndjson", String.join("\n", resources) + "\n");
  }

  String bundle(String more) {
    return resources.stream()
        .map(
            json ->
                "{\"fullUrl\":\"urn:uuid:u-"
                    + json.split("\"", -1)[7]
                    + "\",\"resource\":"
                    + json
                    + "}")
        .collect(
            Collectors.joining(",", "{\"resourceType\":\"Bundle\"," + more + "\"entry\":[", "]}"));
  }
}
