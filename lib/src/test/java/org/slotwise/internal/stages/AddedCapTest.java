package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.internal.check.CapCheck;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.rules.Cap;
import org.slotwise.internal.rules.Limit;
import org.slotwise.internal.rules.Rulebook;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/** A cap that no planner knows of, added as one class and one check, holds under all of them. */
class AddedCapTest {
  private record OneFirstVisit() implements Cap {
    @Override
    public Object uses(Placement placement) {
      return placement.request().firstVisit() ? placement.session() : null;
    }

    @Override
    public int room(Placement placement) {
      return 1;
    }
  }

  private record OneFirstVisitCheck() implements CapCheck {
    @Override
    public boolean counts(Request request, int member) {
      return request.firstVisit();
    }

    @Override
    public int room(int member, List<Booking> bookings) {
      return 1;
    }
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void aSessionGetsOneFirstVisitAndEveryOtherRuleStillHolds(PlannerName name) {
    int bound = 0;
    for (int seed = 0; seed < Integer.getInteger("slotwise.clinics", 40); seed++) {
      Caseload caseload = Clinic.random(new Random(seed)).build();
      TeamCase team =
          TeamCase.of(
              List.of(Practitioner.of(caseload, name.planner(PlannerOptions.DEFAULT))),
              List.of(),
              LastNight.NONE);
      List<Limit> limits = new ArrayList<>(Rulebook.limits(team));
      limits.add(new OneFirstVisit());
      List<CapCheck> checks = List.of(new OneFirstVisitCheck());

      TeamSchedule plan = new Stages(new Diary(team, limits), Work.unlimited()).plan();

      assertThat(plan.schedules().get(0).appointments())
          .filteredOn(one -> one.request().firstVisit())
          .extracting(one -> one.slot().date())
          .as("clinic %d", seed)
          .doesNotHaveDuplicates();
      assertThat(TeamChecker.check(team, plan, checks)).as("clinic %d", seed).isEmpty();
      bound += TeamChecker.check(team, Stages.plan(team), checks).isEmpty() ? 0 : 1;
    }
    assertThat(bound).as("plans without the cap that its check refuses").isPositive();
  }
}
