package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** Exports that would give a wrong plan if they were taken at their word. */
class MisreadExportsTest {
  private static final String VISITS = "appointment_id,patient_id,practitioner_id,starts_at,status";
  private static final String REQUESTS = "request_id,patient_id,practitioner_id,requested_at";

  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder);
  }

  private static List<String> requests(Extract extract) {
    return extract
        .waiting()
        .map(
            one ->
                one.request().id()
                    + " "
                    + one.request().patientId()
                    + (one.request().urgent() ? " urgent" : ""))
        .collect();
  }

  @Test
  void binaryIdsStayApartAndTheirBytesReachSql() throws IOException {
    StructType columns = new StructType().add("request_id", "binary").add("patient_id", "binary");
    List<Row> rows =
        Stream.of("80", "81", "0041", "ff")
            .map(
                hex ->
                    RowFactory.create(
                        ("r" + hex).getBytes(StandardCharsets.UTF_8), HexFormat.of().parseHex(hex)))
            .toList();
    Slotwise.spark()
        .createDataFrame(rows, columns)
        .coalesce(1)
        .write()
        .parquet(clinic.path("list").toString());
    clinic.set(
        "inputs.waiting_list.path=list",
        "inputs.waiting_list.where=\"hex(patient_id) <> 'FF'\"",
        "inputs.waiting_list.columns={pool.sql=\"'all'\", requested_at.sql=\"'2026-02-01'\"}");

    assertThat(requests(clinic.ingest()))
        .containsExactlyInAnyOrder("r80 0x80", "r81 0x81", "r0041 0x0041");
  }

  @Test
  void idsThatDifferInFormAreMatchedAndDoubtfulOnesNamed() throws IOException {
    clinic
        .visits(
            VISITS,
            "b1,9990000011,ana,2026-03-11 09:00,booked",
            "b2,0990000033,ana,2026-03-11 09:30,booked",
            "b3,AB-1,ana,2026-03-11 10:00,booked")
        .requests(
            REQUESTS,
            "r1,999\u202f000 0011\u200d,ana,2026-02-01",
            "r2,990000033,ana,2026-02-01",
            "r3,ab1,ana,2026-02-01");

    Extract extract = clinic.ingest();

    assertThat(requests(extract))
        .containsExactlyInAnyOrder("r1 9990000011", "r2 0990000033", "r3 ab1");
    assertThat(Read.warnings(clinic, extract))
        .contains("2 rows: a patient_id that differs from the visits' form")
        .containsPattern("1 row: a patient_id that is in no visit.*line 4")
        .doesNotContain("0000");
    assertThat(requests(clinic.set("inputs.match_patient_ids=false").ingest()))
        .contains("r2 990000033");
  }

  @Test
  void theLaterVersionCountsOrElseTheSafer() throws IOException {
    clinic
        .requests(
            REQUESTS + ",urgent,removed,updated_at",
            "up,p1,ana,2026-02-01,no,0,",
            "up,p1,ana,2026-02-01,yes,0,",
            "down,p2,ana,2026-02-01,no,0,2026-03-08",
            "down,p2,ana,2026-02-01,yes,0,2026-03-01",
            "gone,p3,ana,2026-02-01,no,0,2026-03-01",
            "gone,p3,ana,2026-02-01,no,1,2026-03-08",
            "back,p4,ana,2026-02-01,no,1,2026-03-01",
            "back,p4,ana,2026-02-01,no,0,2026-03-08")
        .visits(
            VISITS + ",updated_at",
            "moved,q1,ana,2026-03-11 09:00,booked,2026-03-01",
            "moved,q1,ana,2026-03-11 09:30,booked,2026-03-02",
            "joint,q2,ana,2026-03-11 10:00,booked,2026-03-01",
            "joint,q2,ben,2026-03-11 10:00,booked,2026-03-02",
            "void,q3,ana,2026-03-11 10:30,booked,2026-03-01",
            "void,q3,ana,2026-03-11 10:30,void,2026-03-02",
            "mended,q4,ana,2026-03-04 09:00,attended,2026-03-05",
            "mended,q4,ana,2026-03-04 09:00,no_show,2026-03-04")
        .set("inputs.waiting_list.where=\"removed = 0\"");

    Extract extract = clinic.ingest();

    extract.checkRejectedShares(clinic.settings());
    assertThat(requests(extract)).containsExactlyInAnyOrder("up p1 urgent", "down p2", "back p4");
    assertThat(Read.visits(extract))
        .containsExactly(
            "ana 2026-03-04 09:00 0 ATTENDED",
            "ana 2026-03-11 09:30 0 BOOKED",
            "ana 2026-03-11 10:00 0 BOOKED",
            "ben 2026-03-11 10:00 0 BOOKED");
    assertThat(Read.warnings(clinic, extract))
        .contains("the more pressing was kept", "later version that does not meet");
  }

  @Test
  void aDiaryEntryOfSeveralDaysAndASessionThatTheClinicCancelledAreNotOffered() throws IOException {
    clinic
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes",
            "ana,Wed-Fri,09:00,11:00,60",
            "ben,Wed-Fri,09:00,11:00,60",
            "cy,Wed-Fri,09:00,11:00,60")
        .visits(
            VISITS + ",ends_at",
            "u1,,ana,2026-03-11 10:00,booked,2026-03-13 10:00",
            "u2,,ben,2026-03-06 09:00,on leave,2026-03-12 18:00",
            "typo,q0,ben,2026-03-13 09:00,booked,2027-03-13 10:00",
            "c1,q1,cy,2026-03-11 09:00,Cancelled by Clinic,",
            "c2,q2,cy,2026-03-11 10:00,Cancelled by Clinic,",
            "c3,q3,cy,2026-03-12 09:00,Cancelled by Clinic,",
            "c4,q4,cy,2026-03-12 10:00,Cancelled by Clinic,",
            "since,q5,cy,2026-03-12 10:00,booked,",
            "c5,q6,cy,2026-03-13 09:00,Cancelled by Clinic,")
        .set("planner.until=4");

    Extract extract = clinic.ingest();

    assertThat(Read.sessions(extract))
        .containsExactly(
            "ana 2026-03-11T09:00-10:00 60",
            "ana 2026-03-13T10:00-11:00 60",
            "ben 2026-03-13T09:00-11:00 60",
            "cy 2026-03-12T09:00-11:00 60",
            "cy 2026-03-13T09:00-11:00 60");
    assertThat(extract.visits().filter(Visit::booking).map(Visit::appointmentId).collect())
        .containsExactlyInAnyOrder("typo", "since");
    assertThat(Read.warnings(clinic, extract))
        .contains(
            "2 rows: diary entries",
            "(cy on 2026-03-11 at 09:00). It is not offered",
            "(cy on 2026-03-13 at 09:00). It is still offered");
    assertThat(Read.sessions(clinic.set("inputs.refill_cancelled_sessions=true").ingest()))
        .contains("cy 2026-03-11T09:00-11:00 60");
  }

  @Test
  void aTwelveHourClockStopsTheRunUntilItIsNamed() throws IOException {
    clinic
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes",
            "ana,Wed,11:00,12:00,60",
            "ana,Wed,1:00,4:00,60")
        .visits(VISITS, "b,q,ana,2026-03-11 1:00,booked")
        .set("planner.until=3");

    assertThatThrownBy(clinic::ingest)
        .hasMessageContainingAll("sessions.csv, line 3", "inputs.sessions.clock = 12");

    Extract extract = clinic.set("inputs.sessions.clock=12").ingest();
    assertThat(Read.sessions(extract))
        .containsExactly("ana 2026-03-11T11:00-12:00 60", "ana 2026-03-11T13:00-16:00 60");
    assertThat(Read.warnings(clinic, extract)).contains("inputs.visits.clock = 12");
    assertThat(Read.visits(clinic.set("inputs.visits.clock=12").ingest()))
        .containsExactly("ana 2026-03-11 13:00 0 BOOKED");
  }

  @Test
  void checkNamesEveryMissingColumnAtOnceAndGuessesOnlyWhatFits() {
    Slotwise.Result result =
        clinic
            .visits("ApptDateTime,BookedDate,MaritalStatus,PatientNo,ClinicianGender")
            .requests("ReferralID,PatientID,ClinicianGender,DateOfBirth")
            .closures("ConsultantCode,ToDate,FromDate,Reason")
            .set("inputs.sessions.columns={start=opens, end=shuts}")
            .command("check");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .contains(
            "no column \"opens\"",
            "no column \"shuts\"",
            "Name a column in inputs.visits.columns.status",
            "Name a column in inputs.waiting_list.columns.practitioner_id");
    assertThat(result.err().lines().filter(line -> line.startsWith("  ")).map(String::strip))
        .containsExactly(
            "inputs.visits.columns.starts_at = \"ApptDateTime\"",
            "inputs.visits.columns.patient_id = \"PatientNo\"",
            "inputs.waiting_list.columns.request_id = \"ReferralID\"",
            "inputs.closures.columns.date = \"FromDate\"",
            "inputs.closures.columns.end_date = \"ToDate\"",
            "inputs.closures.columns.practitioner_id = \"ConsultantCode\"");
  }
}
