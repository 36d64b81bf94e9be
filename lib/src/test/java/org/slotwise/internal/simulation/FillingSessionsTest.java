package org.slotwise.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.checking.PlanChecker;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FrontLoading;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.internal.stages.NightlyPlanners;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.rescheduling.MovingCost;

/** What planners allow for when later nights will add to a session, or the desk will change it. */
class FillingSessionsTest {
  private static Clinic friday(int slots, int patients) {
    Clinic clinic = new Clinic().session(4, slots);
    IntStream.range(0, patients).forEach(i -> clinic.waiting("r" + i, 1).shows(0.7));
    return clinic;
  }

  private static int slotsLeft(Caseload day, Plan plan) {
    return new FreeTime(plan.appointments().stream().map(FreeTime::asBooking).toList())
        .openings(day.sessions())
        .size();
  }

  private static Plan plan(
      PlannerName name,
      Caseload day,
      @Nullable LocalDate replannedFrom,
      @Nullable Postponing postponing) {
    return PlanChecker.guarding(
            NightlyPlanners.of(
                name,
                Contenders.QUICK,
                replannedFrom,
                () -> Backlog.nightly(12, 14, 5, 0.1, day.today(), day.today().plusDays(2)),
                postponing),
            name)
        .plan(day);
  }

  @Test
  void jointOverbooksLessForAListThatWillClearAnyway() {
    Caseload day = friday(14, 30).build();

    assertThat(
            new JointPlanner(Contenders.QUICK, Backlog.weekly(7, 14, 30, 0.1))
                .plan(day)
                .appointments())
        .hasSize(14);
    assertThat(
            new JointPlanner(Contenders.QUICK, Backlog.weekly(28, 14, 30, 0.1))
                .plan(day)
                .appointments())
        .hasSizeGreaterThan(15);
  }

  @ParameterizedTest
  @EnumSource(
      value = PlannerName.class,
      names = {"SAA", "SPACING", "JOINT"})
  void aSessionThatGoesOnFillingKeepsWholeSlots(PlannerName name) {
    Caseload day = friday(14, 5).build();

    Plan plan = plan(name, day, Clinic.MONDAY, null);

    assertThat(plan.appointments()).hasSize(5);
    assertThat(slotsLeft(day, plan)).isGreaterThanOrEqualTo(9);
  }

  @Test
  void closeGapsOpenNoSlotForALaterNightToOverbook() {
    Caseload day = friday(14, 13).build();

    assertThat(slotsLeft(day, plan(PlannerName.SPACING, day, Clinic.MONDAY, null))).isEqualTo(1);
  }

  @Test
  void onItsLastNightASessionIsRetimedFreely() {
    Caseload day = friday(14, 5).build();

    assertThat(plan(PlannerName.SAA, day, Clinic.MONDAY.plusDays(5), null).appointments())
        .isEqualTo(plan(PlannerName.SAA, day, null, null).appointments())
        .isNotEqualTo(plan(PlannerName.SAA, day, Clinic.MONDAY, null).appointments());
  }

  @Test
  void aSessionWhoseDeskMayPostponeStartsFromTheModelsBestSchedule() {
    Clinic clinic = new Clinic().session(4, 8).punctualAndExact().options(Contenders.QUICK);
    IntStream.range(0, 30).forEach(i -> clinic.waiting("r" + i, 1).shows(0.6));
    Caseload day = clinic.build();
    Postponing terms = new Postponing(30, MovingCost.Curve.EXPONENTIAL, 2, 0.001);

    Chooser neverChanged = new TemplateDesk(Baseline.STATIC, 0.5, 0.6, null);
    Plan own = neverChanged.plan(day);
    Plan loaded = new FrontLoading(neverChanged, terms, null).plan(day);

    int[] counts = new int[8];
    loaded
        .appointments()
        .forEach(
            one ->
                counts[
                    (int) Duration.between(Clinic.at(4, "09:00"), one.slot().start()).toMinutes()
                        / 30]++);
    assertThat(loaded.appointments())
        .hasSameSizeAs(own.appointments())
        .isNotEqualTo(own.appointments());
    assertThat(IntStream.of(counts).boxed())
        .isEqualTo(
            Postponing.bestSchedule(
                terms.terms(0.6, day.conditions().rules().prices(), 30),
                8,
                own.appointments().size()));
  }

  @Test
  void aPlannerThatGivesEachPatientASlotIsNotFrontLoaded() {
    Caseload day = friday(8, 30).build();

    assertThat(plan(PlannerName.WEEKLY, day, null, Contenders.POSTPONING).appointments())
        .isEqualTo(plan(PlannerName.WEEKLY, day, null, null).appointments());
  }
}
