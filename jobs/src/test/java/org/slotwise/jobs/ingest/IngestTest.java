package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.source.Sources;

class IngestTest {
  private static final String VISITS =
      "appointment_id,patient_id,practitioner_id,starts_at,status,booked_at,cancelled_at";

  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder);
  }

  @Test
  void theRunDatePartsHistoryFromBookings() throws IOException {
    Extract extract =
        clinic
            .visits(
                VISITS,
                "past,p,ana,2026-03-08 09:00,attended,,",
                "today,p,ana,2026-03-09 09:00,no_show,2026-03-09,",
                "cancelled,p,ana,2026-03-11 09:00,cancelled,,2026-03-09 23:00",
                "cancelledLater,p,ana,2026-03-11 09:30,cancelled,,2026-03-10 08:00",
                "bookedLater,p,ana,2026-03-11 10:00,booked,2026-03-10,",
                "stillBooked,p,ana,2026-03-02 10:00,booked,,",
                "anHourBefore,p,ana,2026-03-03 10:00,cancelled,,2026-03-03 09:00",
                "aWeekBefore,p,ana,2026-03-03 11:00,cancelled,,2026-02-24 11:00")
            .ingest();

    assertThat(outcomes(extract))
        .containsExactly(
            "aWeekBefore CANCELLED",
            "anHourBefore LATE_CANCELLED",
            "cancelled CANCELLED",
            "cancelledLater BOOKED",
            "past ATTENDED",
            "today BOOKED");
    assertThat(extract.tally(Input.VISITS).counts()).containsEntry("booked after the run date", 1L);
    assertThat(warnings(extract)).contains("1 row: past appointments still marked booked");
  }

  @Test
  void aNewStatusCodeIsRejectedAndNeverTakenForAttendance() throws IOException {
    Extract extract =
        clinic
            .visits(
                VISITS,
                "a,p,ana,2026-03-02 09:00,attended,,",
                "b,p,ana,2026-03-03 09:00,ATT2,,",
                "c,p,ana,2026-03-11 09:00,ATT2,,")
            .ingest();

    assertThat(outcomes(extract)).containsExactly("a ATTENDED", "c BOOKED");
    assertThat(extract.rejected().collect())
        .extracting(RejectedRow::line, RejectedRow::column, RejectedRow::asRead)
        .containsExactly(tuple(3L, "status", "b,p,ana,2026-03-03 09:00,ATT2,,"));
    assertThatThrownBy(() -> extract.checkRejectedShares(clinic.settings()))
        .hasMessageStartingWith("visits.csv, line 3: status \"ATT2\" is not known")
        .hasMessageContaining("more than the 5% allowed");
  }

  @Test
  void duplicatesAreFoundAcrossFilesAndSpellingsOfTheirId() throws IOException {
    Extract extract =
        clinic
            .file(
                "parts/1.csv",
                VISITS
                    + "\n"
                    + "70,p,ana,2026-03-02 09:00,attended,,\n"
                    + "71,p,ana,2026-03-03 09:00,attended,,\n")
            .file("parts/2.csv", VISITS + "\n70.0,p,ana,2026-03-02 09:00,attended,,\n")
            .set("inputs.visits.path=parts")
            .ingest();

    assertThat(outcomes(extract)).containsExactly("70 ATTENDED", "71 ATTENDED");
    assertThat(extract.rejected().collect())
        .extracting(RejectedRow::asRead)
        .containsExactly("70.0,p,ana,2026-03-02 09:00,attended,,");
  }

  @Test
  void filesSurveyedOnExecutorsCanStillBeReadAfterSparkHasCleanedUp() throws Exception {
    for (int file = 0; file < 17; file++) {
      clinic.file(
          "many/" + file + ".csv",
          "appointment_id,starts_at,status\n" + file + ",2026-02-02,attended\n");
    }
    JavaRDD<RawRow> rows =
        new Sources(Slotwise.spark(), clinic.set("inputs.visits.path=many").settings())
            .read(Input.VISITS)
            .rows();
    // Spark cleans up in a thread of its own, after a collection.
    for (int collection = 0; collection < 3; collection++) {
      System.gc();
      Thread.sleep(300);
    }

    assertThat(rows.count()).isEqualTo(17);
  }

  @Test
  void duplicatesTooManyToListAreStillAllFound() throws IOException {
    int ids = RepeatedIds.MOST + 1;
    Extract extract =
        clinic
            .visits(
                Stream.concat(
                        Stream.of("appointment_id,starts_at,status"),
                        IntStream.range(0, 2 * ids)
                            .mapToObj(row -> row % ids + ",2026-03-02,attended"))
                    .toArray(String[]::new))
            .ingest();

    assertThat(extract.tally(Input.VISITS).counts())
        .containsOnly(Map.entry("attended", (long) ids), Map.entry("duplicate", (long) ids));
  }

  @Test
  void typesThatAreNotSpeltAlikeAreWarnedOf() throws IOException {
    Extract extract =
        clinic
            .visits(
                "starts_at,status,appointment_type",
                "2026-03-02 09:00,attended,ENDO",
                "2026-03-02 10:00,attended,Review")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,appointment_type",
                "a,p,ana,2026-02-01,Endoscopy",
                "b,q,ana,2026-02-01,review")
            .set(
                "prices.by_type.endoscpy.fee=1",
                "prices.by_type.endo.fee=1",
                "prices.by_type.follow_up.fee=1")
            .ingest();

    assertThat(warnings(extract))
        .contains("1 appointment_type is in no visit (endoscopy)", "by_type for \"endoscpy\"")
        .containsOnlyOnce("by_type for");
  }

  @Test
  void rowsThatShareAnIdAreSettledAndNoneVanishes() throws IOException {
    Extract extract =
        clinic
            .visits(
                VISITS,
                "same,p,ana,2026-03-02 09:00,attended,,",
                "same,p,ana,2026-03-02 09:00,attended,,",
                "conflict,p,ana,2026-03-03 09:00,attended,,",
                "conflict,p,ana,2026-03-03 09:00,no_show,,",
                "moved,p,ana,2026-03-04 09:00,cancelled,,",
                "moved,p,ana,2026-03-05 09:00,attended,,",
                ",q,ana,2026-03-06 09:00,attended,,",
                ",q,ana,2026-03-06 09:00,attended,,")
            .ingest();

    assertThat(outcomes(extract))
        .containsExactly(
            "moved ATTENDED", "moved CANCELLED", "null ATTENDED", "null ATTENDED", "same ATTENDED");
    assertThat(extract.rejected().collect())
        .extracting(RejectedRow::line, RejectedRow::duplicate)
        .containsExactlyInAnyOrder(tuple(3L, true), tuple(4L, false), tuple(5L, false));
    assertThat(warnings(extract)).contains("look-alikes");
  }

  @Test
  void aRejectedBookingStillHoldsItsSlotAndOneWithoutATimeIsCounted() throws IOException {
    clinic.visits(
        "starts_at,status,practitioner_id,duration_minutes",
        "2026-03-11 09:00,booked,ana,-1",
        "2026-03-11,booked,ana,30",
        "2026-03-11 09:30,booked,,30");

    Extract extract = clinic.ingest();

    assertThat(extract.bookingsThatBlockNothing()).isEqualTo(2);
    assertThat(warnings(extract)).contains("2 rows: bookings with no time or no practitioner");
    assertThat(clinic.appointments()).singleElement().asString().doesNotContain("T09:00");
  }

  @Test
  void aRaggedBookingHoldsItsSlotAndTheClinicsOwnCancellationIsNeverLate() throws IOException {
    Extract extract =
        clinic
            .visits(
                VISITS,
                "ragged,p,ana,2026-03-11 09:00,booked,,,stray",
                "ours,p,ana,2026-03-03 10:00,Provider Cancelled,,2026-03-03 09:00")
            .ingest();

    assertThat(outcomes(extract)).containsExactly("ours CANCELLED", "ragged BOOKED");
    assertThat(extract.rejected().collect())
        .singleElement()
        .extracting(RejectedRow::reason)
        .asString()
        .contains("more fields than");
  }

  @Test
  void timesInTheHoursThatDaylightSavingSkipsOrRepeatsAreKeptWithAWarning() throws IOException {
    Extract extract =
        clinic
            .visits(
                "starts_at,status",
                "2025-03-30 02:30,attended",
                "2025-10-26 02:30,attended",
                "2025-10-26T02:30+01:00,attended")
            .ingest();

    assertThat(extract.visits().collect())
        .extracting(visit -> Instant.ofEpochSecond(visit.startsAt()).toString())
        .containsExactlyInAnyOrder(
            "2025-03-30T01:30:00Z", "2025-10-26T00:30:00Z", "2025-10-26T01:30:00Z");
    assertThat(warnings(extract))
        .contains("daylight saving skips", "daylight saving repeats", "looks stale");
  }

  @Test
  void aWeeklyCalendarKeepsItsLocalTimesAcrossDaylightSavingAndHonoursClosures()
      throws IOException {
    clinic
        .set("date=2026-03-23", "planner.until=2026-04-19")
        .closures("date,end_date,practitioner_id", "2026-04-06,2026-04-08,ANA", "2026-04-15,,");

    assertThat(clinic.ingest().calendars().get(0).sessions())
        .extracting(session -> session.start().toOffsetDateTime().toString())
        .containsExactly("2026-03-25T09:00+01:00", "2026-04-01T09:00+02:00");
  }

  @Test
  void aColumnOfMidnightsHoldsDatesWhateverItsZone() throws IOException {
    Visit visit =
        clinic
            .set("timezone=America/Sao_Paulo")
            .visits("starts_at,status", "2026-03-09T00:00:00Z,booked")
            .ingest()
            .visits()
            .first();

    assertThat(LocalDate.ofEpochDay(visit.day())).isEqualTo("2026-03-09");
    assertThat(visit.timed()).isFalse();
  }

  @Test
  void theOrderOfDayAndMonthComesFromTheWholeColumnOrIsAskedFor() throws IOException {
    clinic.visits("starts_at,status", "02/03/2026,attended", "01/13/2026,attended");
    assertThat(clinic.ingest().tally(Input.VISITS).dateRange())
        .contains("2026-01-13 to 2026-02-03");

    assertThatThrownBy(() -> clinic.visits("starts_at,status", "02/03/2026,attended").ingest())
        .hasMessageContaining("Set inputs.visits.date_order");
    assertThatThrownBy(
            () ->
                clinic
                    .visits("starts_at,status", "13/01/2026,attended", "01/13/2026,attended")
                    .ingest())
        .hasMessageContaining("some dates are day-first and others month-first");
    assertThatThrownBy(
            () ->
                clinic
                    .set("inputs.visits.date_order=day-first")
                    .visits("starts_at,status", "01/13/2026,attended")
                    .ingest())
        .hasMessageContaining("its dates are month-first");
  }

  @Test
  void practitionersMatchWhateverTheirCaseAndIdsStayText() throws IOException {
    Extract extract =
        clinic
            .requests(
                "request_id,patient_id,practitioner_id,requested_at",
                "007,0042, ANA ,2026-02-01",
                "7,1.23457E+15,nobody,2026-02-01",
                "8,p,ana,2026-03-10")
            .ingest();

    assertThat(extract.waiting().collect())
        .extracting(w -> w.request().id(), w -> w.request().patientId(), Waiting::practitionerId)
        .containsExactlyInAnyOrder(
            tuple("007", "0042", "ana"), tuple("7", "1.23457E+15", "nobody"));
    assertThat(warnings(extract))
        .contains("in case or spaces", "no calendar", "seems to have rounded");
  }

  @Test
  void faultySessionsAreRejectedOrTrimmed() throws IOException {
    Extract extract =
        clinic
            .sessions(
                "practitioner_id,weekday,date,start,end,slot_minutes",
                "ana,Wed,,0900,10:50,30",
                "ana,Wed,,10:00,12:00,30",
                "ana,Thu,,13:00,08:00,30",
                "ana,,2026-03-18,10:00,11:00,20")
            .ingest();

    assertThat(extract.calendars().get(0).sessions())
        .extracting(
            session -> session.start().toLocalDateTime().toString(),
            session -> session.slots().size())
        .containsExactly(tuple("2026-03-11T09:00", 3), tuple("2026-03-18T10:00", 3));
    assertThat(warnings(extract)).contains("does not divide", "overlaps an earlier row");
    assertThatThrownBy(() -> extract.checkRejectedShares(clinic.settings()))
        .hasMessageContaining(
            "sessions.csv, line 4: end (08:00) is not after start (13:00).\n"
                + "Write times on the 24-hour clock");
  }

  @Test
  void anEmptyFileOrAnAbsurdCalendarStopsTheRun() {
    assertThatThrownBy(() -> clinic.file("visits.csv", "").ingest())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("visits.csv is empty");
    assertThatThrownBy(
            () ->
                clinic
                    .visits("starts_at,status")
                    .sessions(
                        "practitioner_id,weekday,start,end,slot_minutes",
                        "ana,Mon-Fri,08:00,20:00,1")
                    .ingest())
        .hasMessageContaining("the limit is 2000");
  }

  @Test
  void checkSaysWhatItFoundAndWritesNothing() {
    Slotwise.Result result =
        clinic
            .set("inputs.visits.columns.starts_at=[Day, Time]")
            .visits("Day;Time;Status;Age", "13/01/2026;0830;Kept;40", "14/01/2026;forty;DNA;40")
            .command("check");

    assertThat(result.out())
        .contains(
            "CSV (UTF-8, ';', header on line 1); starts_at is day-first",
            "starts_at = Day + Time",
            "1 attended; 1 rejected",
            "2026-01-13 to 2026-01-13",
            "visits.csv, line 3: \"14/01/2026 forty\"");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).doesNotContain("forty");
    assertThat(clinic.warehouse()).doesNotExist();
  }

  private static List<String> outcomes(Extract extract) {
    return extract.visits().collect().stream()
        .map(visit -> visit.appointmentId() + " " + visit.outcome())
        .sorted()
        .toList();
  }

  private String warnings(Extract extract) throws IOException {
    return String.join("\n", extract.warnings(clinic.settings()));
  }
}
