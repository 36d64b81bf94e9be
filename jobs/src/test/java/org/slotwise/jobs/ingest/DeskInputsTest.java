package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.ingest.values.ContactResult;

/** Carried columns, and the desk's workbook as it comes back. */
class DeskInputsTest {
  private static final String OFFERS =
      "Patient,Result,Time offered,With,Why,Request,Booking,Date of contact";
  private static final String CALLS =
      "Patient,Result,Booked for,With,Why,Request,Booking,Date of contact";

  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder);
  }

  /** Every sheet but the first is hidden. */
  private void workbook(String... sheets) throws IOException {
    try (OutputStream out = Files.newOutputStream(clinic.path("desk.xlsx"));
        Workbook book = new Workbook(out, "test", null)) {
      for (int s = 0; s < sheets.length; s++) {
        Worksheet sheet = book.newWorksheet("Sheet" + s);
        sheet.setVisibilityState(s == 0 ? VisibilityState.VISIBLE : VisibilityState.HIDDEN);
        List<String> lines = sheets[s].lines().toList();
        for (int r = 0; r < lines.size(); r++) {
          String[] cells = lines.get(r).split(",");
          for (int c = 0; c < cells.length; c++) {
            sheet.value(r, c, cells[c]);
          }
        }
      }
    }
    clinic.set("inputs.contacts.path=desk.xlsx");
  }

  @Test
  void everySheetsResultsAreReadAndTasksThatWereNotDoneAreNoContacts() throws IOException {
    workbook(
        OFFERS
            + "\n"
            + "p1,Accepted,2026-03-11 09:00,ana,x,r1,,2026-03-09,rang twice\n"
            + "p2,,2026-03-11 09:30,ana,x,r2,,2026-03-09\n"
            + "p3,declined,2026-03-11 10:00,ana,x,r3,,2026-03-10",
        CALLS
            + "\n"
            + "q1,no answer,2026-03-10 09:00,ana,x,,b1,2026-03-09\n"
            + "q2,reached,2026-03-10 09:30,ana,x,,,2026-03-09",
        "Patient,Done,Request\np4,cancelled,r4");
    Extract extract = clinic.ingest();

    assertThat(extract.desk().contacts().all().collect())
        .extracting(
            Contact::result, Contact::requestId, Contact::appointmentId, Contact::offerTimed)
        .containsExactlyInAnyOrder(
            tuple(ContactResult.ACCEPTED, "r1", null, true),
            tuple(ContactResult.NO_ANSWER, null, "b1", false));
    assertThat(extract.setAside()).isZero();
    assertThat(extract.warnings(clinic.settings()))
        .filteredOn(warning -> warning.startsWith("contacts"))
        .hasSize(2)
        .anyMatch(
            warning ->
                warning.contains("name no request or booking")
                    && warning.contains("sheet Sheet1, line 3"))
        .anyMatch(warning -> warning.contains("dated just after the run date"));
  }

  @Test
  void aSheetWithASpoiltHeadingIsRefusedAndNotPassedOver() throws IOException {
    workbook(OFFERS, CALLS.replace("Result", "Outcome") + "\nq1,confirmed,,,,,b1,2026-03-09");

    assertThatThrownBy(clinic::ingest)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("sheet Sheet1", "a heading has been changed");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSheetThatHasLostItsHeadingsIsRefusedWhetherHiddenOrNotAndHoweverFarDownItsResultIs(
      int spoilt) throws IOException {
    String[] sheets = {OFFERS, OFFERS};
    sheets[spoilt] = "q0,,,,,,b0,2026-03-09\n".repeat(60) + "q1,confirmed,,,,,b1,2026-03-09";
    workbook(sheets);
    assertThatThrownBy(clinic::ingest)
        .hasMessageContainingAll("sheet Sheet" + spoilt, "changed or removed");
  }

  @Test
  void aShiftedRowOfASheetSavedAsCsvIsRejected() throws IOException {
    Extract extract =
        clinic
            .file(
                "offers.csv",
                OFFERS
                    + "\n"
                    + "p1,accepted,2026-03-11 09:00,ana,x,r1,,2026-03-09\n"
                    + "Doe,,accepted,2026-03-11 09:30,ana,x,r2,,2026-03-09\n")
            .set("inputs.contacts.path=offers.csv", "inputs.max_rejected_share=1")
            .ingest();
    assertThat(extract.desk().contacts().all().map(Contact::requestId).collect())
        .containsExactly("r1");
    assertThat(extract.rejected().collect())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.line()).isEqualTo(3);
              assertThat(row.reason()).contains("more fields than the header");
            });
  }

  @Test
  void aCarriedValueStaysTextOnOneLineAndALongOneIsCutWithAWarning() throws IOException {
    clinic
        .set("inputs.waiting_list.carry=[\"Call back date\", note, request_id]")
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,CALL BACK DATE,note",
            "1,p1,ana,2026-02-01,31/31/31,\"two\nlines\"",
            "2,p2,ana,2026-02-01,," + "x".repeat(501));
    Extract extract = clinic.ingest();

    assertThat(extract.waiting().map(row -> row.stated().remarks().details()).collect())
        .containsExactlyInAnyOrder(
            "Call back date: 31/31/31; note: two lines; request id: 1",
            "note: " + "x".repeat(500) + "…; request id: 2");
    assertThat(extract.warnings(clinic.settings()))
        .filteredOn(warning -> warning.startsWith("waiting_list"))
        .singleElement()
        .asString()
        .contains("is shown cut short");
  }

  @Test
  void aCarriedColumnThatIsNotThereIsRefused() {
    assertThatThrownBy(clinic.set("inputs.waiting_list.carry=[interpreter]")::ingest)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("interpreter", "inputs.waiting_list.carry");
  }

  @Test
  void fhirCarriesAnElementByItsPointer() throws IOException {
    clinic
        .file(
            "export.ndjson",
            """
            {"resourceType":"Appointment","id":"r1","status":"waitlist","comment":"Needs a ramp","created":"2026-02-01",\
            "participant":[{"actor":{"reference":"Patient/p1"}},{"actor":{"reference":"Practitioner/ana"}}]}
            """)
        .set("inputs.waiting_list.path=export.ndjson", "inputs.waiting_list.carry=[\"/comment\"]");

    assertThat(clinic.ingest().waiting().first().stated().remarks().details())
        .isEqualTo("comment: Needs a ramp");
  }
}
