package org.slotwise.jobs.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** Whom the FHIR export's Appointments name, and what it does with a proposal that has moved. */
class FhirExportTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String REQUESTS =
      "request_id,patient_id,practitioner_id,requested_at,earliest_date";

  @Test
  void actorsAreNamedAsTheServerKnowsThemAndAMovedProposalReplacesTheOld(@TempDir Path folder)
      throws IOException {
    String calendar =
        Stream.of("HealthcareService/physio", "PractitionerRole/nurse")
            .flatMap(
                actor ->
                    Stream.of(
                        "{'resourceType':'Schedule','id':'"
                            + actor.charAt(0)
                            + "','actor':[{'reference':'"
                            + actor
                            + "'}]}",
                        slot(actor.charAt(0), 12),
                        slot(actor.charAt(0), 13)))
            .collect(Collectors.joining("\n", "", "\n"));
    TestClinic clinic =
        new TestClinic(folder)
            .file("calendar.ndjson", calendar.replace('\'', '"'))
            .requests(REQUESTS, "r1,1234,physio,2026-02-01,", "r2,77,nurse,2026-02-01,")
            .set("inputs.sessions.path=calendar.ndjson", "publish.fhir.patient_system=\"urn:mrn\"");
    clinic.command("run").succeeded();
    JsonNode first = JSON.readTree(export(clinic).succeeded().out());

    assertThat(first.findValues("actor").stream().map(actor -> actor.toString().replace('"', '\'')))
        .containsExactly(
            "{'type':'Patient','identifier':{'system':'urn:mrn','value':'1234'}}",
                "{'reference':'HealthcareService/physio'}",
            "{'type':'Patient','identifier':{'system':'urn:mrn','value':'77'}}",
                "{'reference':'PractitionerRole/nurse'}");

    clinic
        .requests(REQUESTS, "r1,1234,physio,2026-02-01,2026-03-13", "r2,77,nurse,2026-02-01,")
        .set("date=2026-03-10")
        .command("run")
        .succeeded();
    List<String> lines =
        export(clinic, "--bundle", "batch", "--most-entries", "2")
            .succeeded()
            .out()
            .lines()
            .toList();

    List<String> before = first.findValuesAsText("ifNoneExist");
    JsonNode moved = JSON.readTree(lines.get(0));
    assertThat(lines).hasSize(2);
    assertThat(moved.path("type").asText()).isEqualTo("batch");
    assertThat(moved.findValuesAsText("method")).containsExactly("DELETE", "POST");
    assertThat(moved.at("/entry/0/request/url").asText())
        .isEqualTo("Appointment?" + before.get(0).replace("|", "%7C") + "&status=pending");
    assertThat(moved.findValuesAsText("ifNoneExist")).doesNotContainAnyElementsOf(before);
    assertThat(JSON.readTree(lines.get(1)).findValuesAsText("ifNoneExist"))
        .containsExactly(before.get(1));
    assertThat(export(clinic, "--keep-moved").out()).doesNotContain("DELETE");
    assertThat(export(clinic, "--most-entries", "0").status()).isEqualTo(2);
  }

  private static String slot(char schedule, int day) {
    return String.format(
        Locale.ROOT,
        "{'resourceType':'Slot','id':'%1$s%2$d','status':'free','schedule':{'reference':'Schedule/%1$s'},'start':'2026-03-%2$dT09:00:00Z','end':'2026-03-%2$dT09:30:00Z'}",
        schedule,
        day);
  }

  private static Slotwise.Result export(TestClinic clinic, String... options) {
    return Slotwise.run(
        Stream.concat(
                Stream.of(
                    "export",
                    "appointments",
                    "--warehouse",
                    clinic.warehouse(),
                    "--format",
                    "fhir"),
                Stream.of(options))
            .toArray());
  }

  @Test
  void anIdIsAResourceIdOnlyIfTheClinicSaysSoAndAHashNever() throws IOException {
    String own = "{'publish':{'fhir':{'patient_system':'id'}@}}".replace('\'', '"');
    FhirActors plain = new FhirActors(Map.of(), own.replace("@", ""));

    assertThat(plain.patient("1234").path("reference").asText()).isEqualTo("Patient/1234");
    assertThatThrownBy(() -> plain.patient("12 34")).isInstanceOf(BadInputException.class);
    assertThat(plain.practitioner("7").has("reference")).isFalse();
    assertThat(plain.warnings())
        .singleElement()
        .asString()
        .contains("publish.fhir.practitioner_system");
    assertThat(
            new FhirActors(Map.of(), own.replace("@", ",\"patient_key\":{\"env\":\"K\"}"))
                .patient("ab")
                .at("/identifier/system")
                .asText())
        .isEqualTo("urn:slotwise:patient-hash");
  }
}
