package org.slotwise.jobs.desk;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** The workbooks in LibreOffice, and the Bundles that the module {@code fhir-check} validates. */
@Tag("external")
class ExportsIT {
  @Test
  void libreOfficeShowsTheWorkbookAsItWasPublished(@TempDir Path folder) throws Exception {
    TestClinic clinic =
        new TestClinic(folder)
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,series_visits,series_gap_days",
                "=1+1,007,ana,2026-02-01,,",
                "r 2|é,1e5,ana,2026-02-02,2,7");
    clinic.command("run").succeeded();
    export(clinic, "xlsx", clinic.path("book.xlsx"));
    export(clinic, "fhir", bundle("created"));

    Programs.run(
            folder,
            Map.of(),
            List.of(
                "soffice",
                "--headless",
                "-env:UserInstallation=" + clinic.path("profile").toUri(),
                "--convert-to",
                "csv:Text - txt - csv (StarCalc):44,34,76",
                "book.xlsx"))
        .succeeded();

    List<String> same =
        List.of(
            "patient_id", "starts_date", "starts_time", "requested_date", "series_visit", "why");
    try (CsvReader<NamedCsvRecord> shown =
        CsvReader.builder().ofNamedCsvRecord(clinic.path("book.csv"))) {
      List<NamedCsvRecord> rows = shown.stream().toList();
      assertThat(rows)
          .extracting(row -> row.getField("request_id"))
          .containsExactlyInAnyOrder("=1+1", "r 2|é", "r 2|é");
      assertThat(rows.stream().map(row -> same.stream().map(row::getField).toList()))
          .containsExactlyInAnyOrderElementsOf(
              clinic.export("appointments").stream()
                  .map(row -> same.stream().map(row::get).toList())
                  .toList());
    }
  }

  @Test
  void aWorkbookThatIsFilledInChangesTheNextNightAsTheSameContactsInCsvDo(@TempDir Path folder)
      throws Exception {
    TestClinic clinic = new TestClinic(folder.resolve("book"));
    TestClinic twin = new TestClinic(folder.resolve("csv"));
    for (TestClinic one : List.of(clinic, twin)) {
      one.set("planner.name=first-available", "outreach.cool_down_days=0")
          .requests(
              "request_id,patient_id,practitioner_id,requested_at",
              "007,p1,ana,2026-01-01",
              "=1+1,p2,ana,2026-01-02",
              "r3,p3,ana,2026-01-03",
              "r4,p4,ana,2026-01-04",
              "r5,p5,ana,2026-01-05")
          .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Thu,09:00,13:00,30")
          .visits(
              "appointment_id,patient_id,practitioner_id,starts_at,status",
              "0012,q1,ana,2026-03-12 12:00,booked",
              "b2,q2,ana,2026-03-12 12:30,booked");
    }
    clinic.command("run").succeeded();
    FileUtils.copyDirectory(clinic.warehouse().toFile(), twin.warehouse().toFile());
    Path book = Files.createDirectory(clinic.path("contacts")).resolve("monday.xlsx");
    Slotwise.run("export", "desk", "--warehouse", clinic.warehouse(), "--out", book).succeeded();
    new Clerk(book, clinic.path("profile"))
        .types("Offers", "B2", "accepted")
        .types("Offers", "B3", "declined")
        .types("Offers", "B4", "would not offer")
        .types("Offers", "B5", "accepted")
        .types("Offers", "C5", "2026-03-19 10:00")
        .types("Offers", "N5", "2026-03-09")
        .types("Calls", "B2", "confirmed")
        .saves();
    String called = clinic.export("outreach").get(0).get("appointment_id");
    twin.contacts(
        "2026-03-10,accepted,,007,2026-03-12 09:00",
        "2026-03-10,declined,,=1+1,2026-03-12 09:30",
        "2026-03-10,refused,,r3,2026-03-12 10:00",
        "2026-03-09,accepted,,r4,2026-03-19 10:00",
        "2026-03-10,confirmed," + called + ",,");

    assertThat(
            Slotwise.run("export", "desk", "--warehouse", clinic.warehouse(), "--out", book).err())
        .contains("holds results");
    assertThat(
            clinic
                .set("inputs.contacts.path=contacts", "date=2026-03-10")
                .command("run")
                .succeeded()
                .out())
        .doesNotContain("Note: contacts");
    twin.set(
            "date=2026-03-10",
            "inputs.waiting_list.path=" + clinic.path("waiting_list.csv"),
            "inputs.visits.path=" + clinic.path("visits.csv"))
        .command("run")
        .succeeded();

    assertThat(clinic.table("uptake", "request_id", "result"))
        .containsExactlyInAnyOrder("007 taken", "'=1+1 declined", "r3 refused", "r4 other_time");
    assertThat(clinic.table("outreach", "appointment_id")).hasSize(1).doesNotContain(called);
    for (String table : List.of("appointments", "unbooked", "outreach", "uptake", "desk_tasks")) {
      assertThat(Slotwise.exportWithoutRunId(clinic.warehouse(), table))
          .as(table)
          .isNotEmpty()
          .isEqualTo(Slotwise.exportWithoutRunId(twin.warehouse(), table));
    }
  }

  @Test
  void aRequestFromFhirIsUpdatedInPlace(@TempDir Path folder) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .file(
                "export.ndjson",
                """
                {"resourceType":"Appointment","id":"r1","meta":{"versionId":"4"},"status":"waitlist","created":"2026-02-01",\
                "participant":[{"actor":{"reference":"Patient/p1"},"status":"accepted"},{"actor":{"reference":"Practitioner/ana"},"status":"accepted"}]}
                """)
            .set("inputs.waiting_list.path=export.ndjson");
    clinic.command("run").succeeded();

    export(clinic, "fhir", bundle("updated"));

    assertThat(bundle("updated")).content().contains("\"PUT\"", "Appointment/r1");
  }

  private static Path bundle(String name) throws IOException {
    return Files.createDirectories(Slotwise.HOME.resolve("jobs/target/fhir"))
        .resolve(name + ".json");
  }

  private static void export(TestClinic clinic, String format, Path out) {
    Slotwise.run(
            "export",
            "appointments",
            "--warehouse",
            clinic.warehouse(),
            "--format",
            format,
            "--out",
            out)
        .succeeded();
  }
}
