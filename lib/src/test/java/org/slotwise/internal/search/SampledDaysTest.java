package org.slotwise.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Request;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Distribution;

/** The quick player that {@code joint} searches with, held to the one that judges every plan. */
class SampledDaysTest {
  @Test
  void itAgreesWithTheSessionPlayer() {
    double bias = 0;
    int sessions = 30;
    for (int seed = 0; seed < sessions; seed++) {
      Random random = new Random(seed);
      int slots = 3 + random.nextInt(10);
      Clinic clinic =
          new Clinic()
              .inOrder()
              .session(0, slots)
              .firstVisitsTake(20 + random.nextInt(25))
              .booked(0, "09:00", 30, null, random.nextDouble())
              .terms("scope", new VisitTerms(120.0, 1.0, new Distribution.Lognormal(38, 10), 0))
              .terms("inpatient", new VisitTerms(20.0, 0.1, null, 0));
      for (int r = 0; r < slots + 1; r++) {
        Clinic.Waiting one = clinic.waiting("r" + r, 1).shows(0.5 + random.nextDouble() / 2);
        List.<Runnable>of(
                one::firstVisit,
                one::inpatient,
                () -> one.ofType("scope"),
                () -> one.ofType("other"))
            .get(random.nextInt(4))
            .run();
      }
      Caseload caseload = clinic.build();
      TeamCase team =
          TeamCase.of(
              List.of(Practitioner.of(caseload, Practitioner.BOOKS_NOBODY)),
              List.of(),
              LastNight.NONE);
      Week week = new Week(caseload, 0, new Diary(team), new Demands(team), List.of());
      WeekSlots grid = new WeekSlots(week);
      List<Request> waiting = grid.waiting();
      for (int s = 1; s < slots; s++) {
        grid.book(waiting.get(s), grid.places.get(s));
      }
      SessionModel model =
          new SessionModel(
              week,
              Queue.of(caseload.sessions().get(0)),
              caseload.sessions().get(0),
              5,
              new SampledDays(caseload, 0, 512),
              List.of(),
              grid,
              0);
      SessionDraft draft = model.draft(grid);

      ExpectedOutcome quick = model.play(draft.occupants, draft.times);
      ExpectedOutcome judged = model.judge(List.of(draft));

      assertThat(quick.value())
          .as("value of %d", seed)
          .isCloseTo(judged.value(), within(3.0 * slots));
      assertThat(quick.overtime())
          .as("overtime of %d", seed)
          .isCloseTo(judged.overtime(), within(1.5 + 0.1 * judged.overtime()));
      assertThat(quick.meanWait())
          .as("wait of %d", seed)
          .isCloseTo(judged.meanWait(), within(1 + 0.1 * judged.meanWait()));
      bias += quick.value() / judged.value() - 1;
    }
    assertThat(bias / sessions).isCloseTo(0, within(0.01));
  }
}
