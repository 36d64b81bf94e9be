package org.slotwise.jobs.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Settings;

class PostponableTest {
  @Test
  void theDeskPutsNobodyOffIntoAKeptSlotOrTowardsAnotherAppointment(@TempDir Path folder)
      throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("rescheduling.for=all")
            .sessions(
                "practitioner_id,date,start,end,slot_minutes,slot_type",
                "ana,2026-03-11,09:00,10:30,30,",
                "ana,2026-03-11,10:30,11:00,30,scope",
                "ben,2026-03-11,09:00,11:00,30,",
                "eva,2026-03-11,14:00,15:00,30,")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at",
                "beforeKept,p1,ana,2026-02-01",
                "free,p2,ben,2026-02-01",
                "oneOfTwo,p3,ben,2026-02-01",
                "otherOfTwo,p3,eva,2026-02-01");
    Settings settings = clinic.settings();
    assertThat(
            clinic.plan().teams().collect().stream()
                .flatMap(team -> PlannedSession.of(team, settings).stream()))
        .flatExtracting(
            session ->
                IntStream.range(0, session.proposed().size())
                    .filter(place -> session.proposed().get(place).postponable())
                    .mapToObj(place -> session.plan().appointments().get(place).request().id())
                    .toList())
        .containsExactly("free");
  }

  @Test
  void aBookingIsNotPutOffIfItOrItsRequestIsUrgent(@TempDir Path folder) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .set("rescheduling.for=all")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,urgent",
                "r1,p1,ana,2026-02-01,yes")
            .visits(
                "appointment_id,patient_id,practitioner_id,starts_at,status,request_id,urgent",
                "forUrgentRequest,p1,ana,2026-03-11 09:00,booked,r1,",
                "markedUrgent,p2,ana,2026-03-11 09:00,booked,,yes",
                "routine,p3,ana,2026-03-11 09:30,booked,,");
    Settings settings = clinic.settings();

    assertThat(
            DeskRules.of(
                    TestClinic.context(),
                    Evaluation.of(TestClinic.context(), clinic.plan(), 2, settings),
                    clinic.ingest().calendars(),
                    settings)
                .flatMap(
                    one -> IntStream.range(0, one.places().size()).mapToObj(one::nameOf).iterator())
                .collect())
        .containsExactly("routine");
  }

  @Test
  void aSessionWhoseDeskMayPostponeStartsFuller(@TempDir Path folder) throws IOException {
    TestClinic clinic =
        new TestClinic(folder)
            .sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Wed,09:00,13:00,30")
            .requests(
                Stream.concat(
                        Stream.of("request_id,patient_id,practitioner_id,requested_at"),
                        IntStream.range(0, 30)
                            .mapToObj(i -> "r%d,p%d,ana,2026-02-01".formatted(i, i)))
                    .toArray(String[]::new))
            .set(
                "planner={name=saa, patients_per_session=12, until=2, step_minutes=30,"
                    + " most_at_once=null, most_wait_minutes=null}",
                "model.prior_show_rate=0.6",
                "session={consultation_variation=0, patient_lateness=0, doctor_lateness=0}",
                "rescheduling={notice_minutes=30, decay=2, min_probability=0.001}");
    Function<List<String>, List<Long>> counts =
        times ->
            Stream.of("09:00", "09:30", "10:00", "10:30", "11:00", "11:30", "12:00", "12:30")
                .map(time -> times.stream().filter(one -> one.contains("T" + time)).count())
                .toList();

    List<Long> plain = counts.apply(clinic.appointments());
    List<Long> fuller = counts.apply(clinic.set("rescheduling.for=all").appointments());

    assertThat(fuller)
        .isNotEqualTo(plain)
        .isEqualTo(
            Postponing.bestSchedule(
                    clinic
                        .settings()
                        .rescheduling()
                        .terms()
                        .terms(0.6, clinic.settings().session().configured().rules().prices(), 30),
                    8,
                    12)
                .stream()
                .map(Long::valueOf)
                .toList());
  }
}
