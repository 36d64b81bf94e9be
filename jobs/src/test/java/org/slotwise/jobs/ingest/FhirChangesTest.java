package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Exports whose resources have changed, been merged or are only tentative. */
class FhirChangesTest extends FhirClinic {
  private static String version(int number) {
    return "'meta':{'versionId':'" + number + "'},";
  }

  private static List<String> requests(Extract extract) {
    return extract
        .waiting()
        .map(
            one ->
                one.request().id()
                    + " "
                    + one.request().patientId()
                    + (one.stated().died() ? " died" : ""))
        .collect();
  }

  @Test
  void theLaterVersionOfEachResourceCounts() throws IOException {
    String slot = "'schedule':{'reference':'Schedule/a'}," + hours("09:00", "09:30");
    add("Slot", "freed", version(10) + "'status':'free'," + slot);
    add("Slot", "freed", version(9) + "'status':'busy'," + slot);
    schedule("b", version(2) + "'active':false,", "Practitioner/ben");
    schedule("b", version(1), "Practitioner/ben");
    slot("b", "free", "09:00", "09:30");
    add("Patient", "p", version(1) + "'deceasedBoolean':true");
    add("Patient", "p", version(2) + "'deceasedDateTime':'9999-12-31'");
    appointment(
        "off",
        "cancelled",
        CREATED + "'meta':{'lastUpdated':'2026-03-08T10:00:00Z'},",
        "Patient/q",
        ANA);
    appointment(
        "off",
        "waitlist",
        CREATED + "'meta':{'lastUpdated':'2026-03-08T10:30:00+01:00'},",
        "Patient/q",
        ANA);
    appointment("untold", "cancelled", CREATED, "Patient/p", ANA);
    appointment("untold", "waitlist", CREATED, "Patient/p", ANA);
    appointment("deleted", "waitlist", CREATED + version(1), "Patient/s", ANA);
    saved()
        .file(
            "export/history.json",
            "{'resourceType':'Bundle','type':'history','entry':[{'request':{'method':'DELETE','url':'Appointment/deleted/_history/2'}}]}"
                .replace('\'', '"'));

    Extract extract = clinic.ingest();

    assertThat(Read.sessions(extract)).containsExactly("ana 2026-03-11T09:00-09:30 30");
    assertThat(requests(extract)).containsExactly("untold p");
    assertThat(Read.warnings(clinic, extract))
        .contains("1 row: resources with versions that differ");
  }

  @Test
  void aMergedPatientIsOnePatientInEveryInput() throws IOException {
    slot("a", "free", "09:00", "09:30");
    String replacedBy = "'link':[{'type':'replaced-by','other':{'reference':'Patient/@'}}]";
    add("Patient", "p1", replacedBy.replace("@", "p2"));
    add("Patient", "p2", replacedBy.replace("@", "p3"));
    add(
        "Patient",
        "p4",
        "'deceasedBoolean':true,'link':[{'type':'replaces','other':{'reference':'Patient/p3'}}]");
    add("Patient", "x", replacedBy.replace("@", "y"));
    add("Patient", "y", replacedBy.replace("@", "x"));
    appointment("r", "waitlist", CREATED, "Patient/p1", ANA);
    appointment("b", "booked", hours("09:00", "09:30") + ",", "Patient/p2", ANA);

    Extract extract = saved().ingest();

    assertThat(requests(extract)).containsExactly("r p4 died");
    assertThat(extract.visits().first().patientId()).isEqualTo("p4");
    assertThat(Read.warnings(clinic, extract))
        .contains("2 merged Patients have links that lead round");
    assertThat(requests(clinic.set("inputs.waiting_list.path=waiting_list.csv").ingest()))
        .containsExactly("r1 p4");
  }

  @Test
  void aRequestKeepsItsRecordWhenItsPatientIsMerged() {
    slot("a", "free", "09:00", "09:30");
    appointment("r", "waitlist", CREATED + "'priority':1,", "Patient/old", ANA);
    saved()
        .set("targets.days.urgent=14", "publish.patient_key.env=SLOTWISE_TEST_SECRET")
        .command("run")
        .succeeded();
    resources.remove(resources.size() - 1);
    appointment("r", "booked", hours("09:00", "09:30") + ",", "Patient/old", ANA);
    add("Patient", "old", "'link':[{'type':'replaced-by','other':{'reference':'Patient/new'}}]");

    saved().set("date=2026-03-10").command("run").succeeded();

    assertThat(clinic.table("breaches", "request_id", "state", "target_date"))
        .containsExactly("r booked 2026-02-15");
  }

  @Test
  void aProposedTimeIsHeldUnlessItWasDeclinedOrTheClinicSaysOtherwise() throws IOException {
    slot("a", "free", "09:00", "09:30");
    appointment("held", "proposed", CREATED + hours("09:00", "09:30") + ",", "Patient/p", ANA);
    appointment("no", "pending", CREATED + hours("10:00", "10:30") + ",", "Patient/q", ANA);
    resources.add(resources.remove(resources.size() - 1).replaceFirst("accepted", "declined"));
    appointment("untimed", "proposed", CREATED, "Patient/s", ANA);

    Extract extract = saved().ingest();
    assertThat(Read.visits(extract))
        .containsExactly("ana 2026-03-11 09:00 30 BOOKED", "ana 2026-03-11 10:00 30 CANCELLED");
    assertThat(requests(extract)).containsExactlyInAnyOrder("held p", "no q", "untimed s");

    assertThat(requests(clinic.set("inputs.visits.status={booked=[proposed]}").ingest()))
        .containsExactlyInAnyOrder("no q", "untimed s");
    assertThat(
            Read.visits(
                clinic
                    .set("inputs.visits.status={booked=[], waiting=[proposed], attended=[]}")
                    .ingest()))
        .containsExactly("ana 2026-03-11 10:00 30 CANCELLED");
  }

  @Test
  void everyPatientOfAnAppointmentIsBusyAndOnlyThePlanningHorizonIsOffered() throws IOException {
    schedule(
        "b",
        "'planningHorizon':{'start':'2026-03-01','end':'2026-03-11T10:30:00+01:00'},",
        "Practitioner/ben");
    slot("b", "free", "09:00", "09:30");
    slot("b", "free", "10:00", "10:30");
    slot("b", "free", "10:30", "11:00");
    appointment("class", "booked", hours("09:00", "09:30") + ",", "Patient/p", "Patient/q", ANA);
    appointment("r1", "waitlist", CREATED, "Patient/q", "Practitioner/ben");
    appointment("r2", "waitlist", CREATED, "Patient/p", "Practitioner/ben");

    assertThat(saved().appointments()).singleElement().asString().contains("ben 2026-03-11T10:00");
  }
}
