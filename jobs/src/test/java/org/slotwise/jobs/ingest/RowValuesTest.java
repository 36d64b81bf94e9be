package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.StatusWords;

/** Single rows whose values could be taken for something else, read without Spark. */
class RowValuesTest {
  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder);
  }

  private Parsed<Waiting> request(String column, String value) throws IOException {
    Settings settings = clinic.settings();
    return Waiting.read(
        Read.row(
            settings,
            Input.WAITING_LIST,
            "request_id,patient_id,practitioner_id,requested_at," + column,
            "r,p,ana,2026-02-01," + value),
        settings.inputs(),
        settings.targets(),
        14,
        new Roster(Map.of("ana", "ana"), Read.NO_FACILITIES),
        new IdHabits());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9999-12-31",
        "9999-12-31 23:59:59",
        "31/12/9999",
        "99991231",
        "99/99/9999",
        "infinity",
        "2958465",
        "+10000-01-01T00:59Z",
        "4712-12-31",
        "2099-12-31",
        "31/12/99",
        "1970-01-01",
        "1901-01-01",
        "1753-01-01",
        "0000-00-00"
      })
  void aPlaceholderIsNoDateInAnyColumn(String date) throws IOException {
    clinic.set("targets.days.routine=30");
    Waiting plain = requireNonNull(request("priority,deceased", "routine,").value());

    for (String column :
        List.of("deceased", "earliest_date", "latest_date", "target_date", "due_date")) {
      Waiting read = requireNonNull(request("priority," + column, "routine," + date).value());
      assertThat(List.of(read.request(), read.needs(), read.stated()))
          .as(column)
          .containsExactly(plain.request(), plain.needs(), plain.stated());
    }
    assertThat(plain.deadline()).isEqualTo("2026-03-03");
    Settings settings = clinic.settings();
    Parsed<Waiting> undated =
        Waiting.read(
            Read.row(
                settings,
                Input.WAITING_LIST,
                "request_id,patient_id,pool,requested_at",
                "r,p,all," + date),
            settings.inputs(),
            settings.targets(),
            14,
            new Roster(Map.of(), Read.NO_FACILITIES),
            new IdHabits());
    assertThat(undated.rejected().reason()).contains("requested_at is a placeholder");
    assertThat(undated.rejected().key()).isEqualTo("r");
  }

  @Test
  void onlyADeathByTheRunDateCounts() throws IOException {
    assertThat(request("deceased", "2026-03-09").value().stated().died()).isTrue();
    Parsed<Waiting> future = request("deceased", "2026-08-01");
    assertThat(future.value().stated().died()).isFalse();
    assertThat(future.notes()).anyMatch(note -> note.contains("after the run date"));
    assertThat(request("birth_date", "1970-01-01").value().traits().age()).isEqualTo(56);
  }

  @ParameterizedTest
  @CsvSource({
    "90,90",
    "90 min,90",
    "1:30,90",
    "01:30:00,90",
    "1h30,90",
    "PT1H30M,90",
    "2 hours,120",
    "1441,",
    "2147483647,",
    "1e12,"
  })
  void aLengthIsReadOrItsRequestRejected(String length, @Nullable Integer minutes)
      throws IOException {
    Parsed<Waiting> read = request("duration_minutes", length);

    assertThat(read.value() == null ? null : read.value().needs().minutes()).isEqualTo(minutes);
    assertThat(read.rejected() != null).isEqualTo(minutes == null);
  }

  @ParameterizedTest
  @CsvSource({"1,FIRST", "03,FIRST", "2.0,FOLLOW_UP", "4,FOLLOW_UP", "5,", "new,FIRST"})
  void theNhsPresetCoversFirstAttendance(String code, @Nullable VisitType type) throws IOException {
    clinic.set("inputs.visits.status.preset=nhs");

    assertThat(request("visit_type", code).value().request().visitType()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({
    "status,Cancelled by Clinic,true,false", "status,false,true,true", "status,TRUE,false,true",
        "status,F,false,true",
    "is_available,0,true,false", "Bookable,Y,false,false", "IsBlocked,1,true,false",
        "is_booked,false,false,false",
    "Unavailable,true,true,false", "inactive,N,false,false"
  })
  void aSlotsYesOrNoGoesByItsColumnsName(
      String column, String value, boolean blocked, boolean warned) throws IOException {
    clinic.set("inputs.sessions.columns.status=" + column);
    RowReader row = Read.row(clinic.settings(), Input.SESSIONS, "status", value);

    assertThat(SlotStatus.blocked(row)).isEqualTo(blocked);
    assertThat(row.result("", "", 0).notes()).hasSize(warned ? 1 : 0);
    assertThat(
            SlotStatus.blocked(Read.row(clinic.settings(), Input.SESSIONS, "available", "false")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Cancelled by Clinic,true",
    "CANCELED BY THE PROVIDER,true",
    "Hospital cancellation,true",
    "Cancelled - therapist,true",
    "Cancelled by parent,false",
    "attended,true"
  })
  void aCancellationSaysWhoseItWasAndTheClinicsListWins(String status, boolean byClinic)
      throws IOException {
    StatusWords words =
        clinic
            .set("inputs.visits.status.clinic_cancelled=[attended]")
            .settings()
            .inputs()
            .statusWords();

    assertThat(words.meaning(status)).isEqualTo(Outcome.CANCELLED);
    assertThat(words.byClinic(status)).isEqualTo(byClinic);
    assertThat(words.meaning("cancellation requested")).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "9990000011;0990000033;old1,999 000 0011,9990000011",
    "9990000011;0990000033,990000033,0990000033",
    "999 000 0011;999 000 0022,9990000033,999 000 0033",
    "7;12;345,007,7",
    "RX1234,RX 1235,RX1235",
    // The visits have ids of this very form, or give no evidence.
    "0123;123,123,123",
    "0123;123,00123,00123",
    "1234;5678,0123,0123",
    "1234;5678,123,123",
    "p1,Ann Lee,Ann Lee"
  })
  void aListedPatientsIdIsRespeltOnlyIfItCouldMatchNobody(
      String ofVisits, String listed, String respelt) {
    IdHabits habits = new IdHabits();
    Stream.of(ofVisits.split(";")).forEach(habits::add);

    assertThat(habits.respelt(listed)).isEqualTo(respelt);
  }
}
