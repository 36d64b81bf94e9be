package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.Input;

class FhirTest extends FhirClinic {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBundleIsReadWithItsUuidReferencesAndLosesNoEntry(boolean indented) throws IOException {
    add("Practitioner", "ana", "'active':true");
    add("Patient", "p", "'birthDate':'1980'");
    slot("a", "free", "09:00", "09:30");
    appointment("b", "booked", hours("09:00", "09:30") + ",", "urn:uuid:u-p", "urn:uuid:u-ana");
    for (String id : List.of("1", "2")) {
      appointment("void" + id, "entered-in-error", hours("10:00", "10:30") + ",", ANA);
      appointment("later" + id, "waitlist", "'created':'2026-04-01',", "Patient/p", ANA);
    }
    ObjectMapper json = new ObjectMapper();
    clinic.file(
        "export/bundle.json", indented ? json.readTree(bundle("")).toPrettyString() : bundle(""));

    Extract extract = clinic.ingest();

    assertThat(Read.visits(extract)).containsExactly("ana 2026-03-11 09:00 30 BOOKED");
    assertThat(extract.visits().first().patientId()).isEqualTo("p");
    assertThat(extract.visits().first().traits().age()).isEqualTo(45);
    assertThat(extract.tally(Input.VISITS).counts()).containsEntry("never a real appointment", 2L);
    assertThat(extract.tally(Input.WAITING_LIST).rows()).isEqualTo(2);
  }

  @Test
  void anExportThatIsNotWholeStopsTheRun() throws IOException {
    slot("a", "free", "09:00", "09:30");
    String manifest =
        "{\n"
            + "\"transactionTime\": \"2026-03-09T01:00:00Z\", \"output\": [{\"type\": \"Slot\","
            + " \"count\": N}]}";
    saved().file("export/manifest.json", manifest.replace("N", "1"));
    assertThat(Read.sessions(clinic.ingest())).containsExactly("ana 2026-03-11T09:00-09:30 30");

    clinic.file("export/manifest.json", manifest.replace("N", "2"));
    assertThatThrownBy(clinic::ingest).hasMessageContaining("manifest lists more Slot resources");

    clinic.file("export/all.ndjson", String.join("\n", resources) + "\n{\"resourceType\":\"Appoi");
    assertThatThrownBy(clinic::ingest).hasMessageContainingAll("all.ndjson", "cut short");

    clinic
        .file("page.json", bundle("\"link\":[{\"relation\":\"next\",\"url\":\"page2\"}],"))
        .set("inputs.sessions.path=page.json");
    assertThatThrownBy(clinic::ingest).hasMessageContaining("links to a next page");
  }

  @Test
  void onlyTimeThatIsFreeIsOffered() throws IOException {
    slot("a", "free", "09:00", "09:30");
    slot("a", "free", "09:15", "09:45");
    slot("a", "free", "10:00", "10:30");
    slot("a", "busy-unavailable", "10:15", "11:00");
    slot("a", "free", "14:00", "17:00");
    slot("a", "busy", "15:00", "15:30");
    schedule("gone", "'active':false,", "Practitioner/ben");
    slot("gone", "free", "09:00", "09:30");
    schedule("service", "", "HealthcareService/physio");
    slot("service", "free", "09:00", "09:20");

    assertThat(Read.sessions(saved().ingest()))
        .containsExactly(
            "ana 2026-03-11T09:00-09:30 30",
            "ana 2026-03-11T14:00-15:00 30",
            "ana 2026-03-11T15:30-17:00 30",
            "physio 2026-03-11T09:00-09:20 20");
  }

  @Test
  void everyPractitionerOfAnAppointmentIsBusy() throws IOException {
    slot("a", "free", "09:00", "09:30");
    slot("a", "free", "09:30", "10:00");
    add("PractitionerRole", "role", "'practitioner':{'reference':'" + ANA + "'}");
    appointment(
        "joint",
        "booked",
        hours("09:00", "09:30") + ",",
        "Patient/q",
        "Practitioner/ben",
        "PractitionerRole/role");
    appointment("r", "waitlist", CREATED, "Patient/p", ANA);

    assertThat(Read.visits(saved().ingest()))
        .containsExactly("ana 2026-03-11 09:00 30 BOOKED", "ben 2026-03-11 09:00 30 BOOKED");
    assertThat(clinic.appointments())
        .singleElement()
        .asString()
        .startsWith("r ana 2026-03-11T09:30");
  }

  @Test
  void aRequestIsBookedWithinItsHoursWithItsServiceAndNeverForTheDead() throws IOException {
    slot("a", "free", "09:00", "09:30");
    slot("a", "free", "09:30", "10:00");
    slot("a", "free", "15:00", "15:30");
    schedule("service", "", "HealthcareService/physio");
    slot("service", "free", "11:00", "11:30");
    add("Patient", "dead", "'deceasedDateTime':'2026-02'");
    appointment(
        "r1",
        "waitlist",
        CREATED + "'requestedPeriod':[{" + hours("14:00", "16:00") + "}],",
        "Patient/p",
        ANA);
    appointment("r2", "waitlist", CREATED, "Patient/dead", ANA);
    appointment("r3", "proposed", "", "Patient/q", "HealthcareService/physio");

    assertThat(saved().appointments())
        .extracting(line -> line.substring(0, line.lastIndexOf(' ')))
        .containsExactly("r1 ana 2026-03-11T15:00", "r3 physio 2026-03-11T11:00");
    assertThat(Read.warnings(clinic, clinic.ingest()))
        .contains("1 row: requests of patients who have died", "1 row: requests without created");
  }

  @Test
  void partialDatesAndCodedTypesAreRead() throws IOException {
    slot("a", "free", "09:00", "09:30");
    appointment(
        "r",
        "waitlist",
        "'created':'2026-01','requestedPeriod':[{'start':'2026-04','end':'2026-05'}],"
            + "'appointmentType':{'coding':[{'code':'FOLLOWUP'}]},",
        "Patient/p",
        ANA);

    assertThat(saved().ingest().waiting().first().request())
        .extracting("requestedOn", "earliestDate", "latestDate", "visitType")
        .containsExactly(
            LocalDate.of(2026, 1, 1),
            LocalDate.of(2026, 4, 1),
            LocalDate.of(2026, 5, 31),
            VisitType.FOLLOW_UP);
  }

  @Test
  void theReasonSaysWhoseCancellationItWas() throws IOException {
    slot("a", "free", "09:00", "09:30");
    for (String code : List.of("pat-crs", "prov-dch")) {
      appointment(
          code,
          "cancelled",
          hours("09:00", "09:30")
              + ",'meta':{'lastUpdated':'2026-03-11T07:00:00Z'},"
              + "'cancelationReason':{'coding':[{'code':'"
              + code
              + "'}]},",
          "Patient/" + code,
          ANA);
    }
    saved().set("date=2026-03-12", "inputs.visits.columns.cancelled_at=\"/meta/lastUpdated\"");

    assertThat(clinic.ingest().visits().collect())
        .extracting(visit -> visit.appointmentId() + " " + visit.outcome())
        .containsExactlyInAnyOrder("pat-crs LATE_CANCELLED", "prov-dch CANCELLED");
  }

  @Test
  void lengthsServicesAndLocationsAreKept() throws IOException {
    String scope = "'serviceType':[{'coding':[{'code':'scope'}]}],";
    schedule("b", scope, ANA, "Location/main");
    slot("a", "free", "09:00", "09:30");
    slot("b", "free", "10:00", "10:30");
    slot("b", "free", "10:30", "11:00");
    slot("b", "free", "11:00", "11:30");
    appointment(
        "away",
        "booked",
        hours("09:30", "10:00") + ",",
        "Patient/p",
        "Practitioner/ben",
        "Location/annex");
    appointment("long", "waitlist", CREATED + scope + "'minutesDuration':60,", "Patient/p", ANA);
    appointment("r1", "waitlist", CREATED, "Patient/q", ANA);
    appointment("r2", "waitlist", CREATED, "Patient/s", ANA);

    assertThat(saved().set("planner.travel_minutes=30").appointments())
        .extracting(line -> line.substring(0, line.lastIndexOf(' ')))
        .containsExactly("long ana 2026-03-11T10:30", "r1 ana 2026-03-11T09:00");
  }

  @Test
  void aServiceOnEverySlotThatNoRequestNamesKeepsNothing() throws IOException {
    schedule("b", "'serviceType':[{'text':'General Practice'}],", ANA);
    slot("b", "free", "10:00", "10:30");
    appointment("r", "waitlist", CREATED, "Patient/p", ANA);

    assertThat(saved().appointments()).hasSize(1);
  }
}
