package org.slotwise.jobs.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
        .flatExtracting(PlannedSession::postponable)
        .containsExactly("free");
  }
}
