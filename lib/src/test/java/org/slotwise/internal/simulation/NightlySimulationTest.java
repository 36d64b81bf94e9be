package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.slotwise.internal.simulation.Contenders.DESK;
import static org.slotwise.internal.simulation.Contenders.QUICK;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Distribution;
import org.slotwise.simulation.Profile;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

class NightlySimulationTest {
  private final Caseload week =
      new Clinic().session(0, 8).session(1, 8).session(2, 8).session(3, 8).session(4, 8).build();

  private static Referral referral(boolean urgent, boolean shared, double show) {
    Request request =
        new Request(
            "",
            "",
            Clinic.MONDAY,
            VisitType.FOLLOW_UP,
            urgent,
            false,
            null,
            null,
            Availability.ANY_TIME,
            List.of());
    return new Referral(
        new Profile(request, time -> show, time -> show), shared, null, urgent ? 7 : 42);
  }

  private Clinician clinician(int waiting, double requestsAWeek, boolean shared) {
    IntFunction<Referral> kind = i -> referral(i % 10 == 0, shared, 0.6 + 0.03 * (i % 11));
    return new Clinician(
        week.sessions(),
        week.conditions(),
        Collections.nCopies(waiting, kind.apply(5)),
        IntStream.range(0, 20).mapToObj(kind).toList(),
        new Distribution.Fixed(requestsAWeek));
  }

  private Contender contender(PlannerName name, @Nullable Baseline baseline, boolean hold) {
    return Contenders.of(week, name, baseline, hold);
  }

  private static Totals run(Contender contender, int weeks, double rejoinShare, Clinician... team) {
    Totals totals =
        Totals.over(
            new NightlySimulation(Clinic.MONDAY, List.of(team), DESK, rejoinShare, weeks, 30)
                .run(contender, 1));
    assertThat(totals.get(Count.FALLBACKS)).as("plans that the checker refused").isZero();
    return totals;
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void everyRequestHasHadItsAppointmentOrStillWaits(PlannerName name) {
    Totals totals = run(contender(name, null, true), 2, 0, clinician(30, 30, false));

    assertThat(totals.get(Count.BOOKED)).isGreaterThan(45);
    assertThat(totals.get(Count.BOOKED) + totals.get(Count.WAITING_LIST)).isEqualTo(30 + 2 * 30);
  }

  @ParameterizedTest
  @EnumSource(value = Baseline.class, mode = EnumSource.Mode.EXCLUDE, names = "BLOCKS")
  void aBaselineThatOverbooksBooksMoreThanFirstAvailable(Baseline baseline) {
    Clinician busy = clinician(100, 30, false);

    assertThat(run(contender(PlannerName.WEEKLY, baseline, false), 2, 0, busy).get(Count.BOOKED))
        .isGreaterThan(
            run(contender(PlannerName.FIRST_AVAILABLE, null, false), 2, 0, busy).get(Count.BOOKED));
  }

  @Test
  void holdingSlotsSeesUrgentPatientsInTimeAtLittleCost() {
    Clinician full = clinician(100, 34, false);
    Totals plain = run(contender(PlannerName.FIRST_AVAILABLE, null, false), 12, 0.6, full);
    Totals held = run(contender(PlannerName.FIRST_AVAILABLE, null, true), 12, 0.6, full);

    assertThat(inTime(held)).isGreaterThanOrEqualTo(0.95).isGreaterThan(inTime(plain));
    assertThat(held.get(Count.BOOKED)).isGreaterThan(0.97 * plain.get(Count.BOOKED));
  }

  private static double inTime(Totals totals) {
    return requireNonNull(totals.priorities().get("urgent"))
        .ratio(Count.WITHIN_TARGET, Count.WITH_TARGET);
  }

  @Test
  void aColleagueTakesSharedRequestsButNotNamedOnes() {
    Contender first = contender(PlannerName.FIRST_AVAILABLE, null, false);
    Clinician idle = clinician(0, 0, false);

    assertThat(run(first, 2, 0, clinician(200, 0, true), idle).get(Count.BOOKED))
        .isGreaterThan(100);
    assertThat(run(first, 2, 0, clinician(200, 0, false), idle).get(Count.BOOKED))
        .isLessThanOrEqualTo(64);
  }

  @Test
  void thoseStillWaitingPastTheirTargetCountAsLate() {
    Desk nobodyCancels = new Desk(1, 0, 0, 2, null, Phoning.NONE);
    NightlySimulation weeks =
        new NightlySimulation(
            Clinic.MONDAY, List.of(clinician(400, 0, false)), nobodyCancels, 0, 7, 30);
    Totals totals = Totals.over(weeks.run(contender(PlannerName.FIRST_AVAILABLE, null, false), 1));

    assertThat(totals.get(Count.WITH_TARGET))
        .isEqualTo(totals.get(Count.OUTPATIENTS_SEEN) + totals.get(Count.WAITING_LIST));
    assertThat(totals.daysWaited(0.5)).isBetween(20.0, 30.0);
    assertThat(totals.daysWaited(0.92)).isBetween(42.0, 46.0);
  }

  @Test
  void jointOverbooksLessForAListThatWillClearAnyway() {
    Clinic clinic = new Clinic().session(0, 14);
    IntStream.range(0, 30).forEach(i -> clinic.waiting("r" + i, 1).shows(0.7));
    Caseload day = clinic.build();

    assertThat(new JointPlanner(QUICK, Backlog.weekly(7, 14, 30, 0.1)).plan(day).appointments())
        .hasSize(14);
    assertThat(new JointPlanner(QUICK, Backlog.weekly(28, 14, 30, 0.1)).plan(day).appointments())
        .hasSizeGreaterThan(15);
  }

  @Test
  void jointLeavesWholeSlotsInASessionThatGoesOnFilling() {
    Clinic clinic = new Clinic().session(4, 14);
    IntStream.range(0, 5).forEach(i -> clinic.waiting("r" + i, 1).shows(0.7));
    Caseload day = clinic.build();
    Backlog backlog = Backlog.nightly(12, 14, 5, 0.1, day.today(), day.today().plusDays(2));
    List<Booking> booked =
        new JointPlanner(QUICK, backlog)
            .plan(day).appointments().stream().map(FreeTime::asBooking).toList();

    assertThat(booked).hasSize(5);
    assertThat(new FreeTime(booked).openings(day.sessions())).hasSizeGreaterThanOrEqualTo(9);
  }

  @Test
  void callsAndStandbyEachSeeMorePatients() {
    List<Double> seen =
        Stream.of(
                Phoning.NONE,
                new Phoning(Phoning.Calls.RANDOM, 2, 3, 1, 0, 0),
                new Phoning(Phoning.Calls.OUTREACH, 8, 3, 1, 0, 0),
                new Phoning(Phoning.Calls.OUTREACH, 8, 3, 1, 5, 1))
            .map(
                phoning ->
                    new NightlySimulation(
                        Clinic.MONDAY,
                        List.of(clinician(120, 50, false)),
                        new Desk(0.8, 0.05, 0.2, 2, null, phoning),
                        0,
                        8,
                        30))
            .map(
                weeks ->
                    Totals.over(weeks.run(contender(PlannerName.FIRST_AVAILABLE, null, false), 1)))
            .map(
                totals -> {
                  assertThat(totals.get(Count.BOOKED) + totals.get(Count.WAITING_LIST))
                      .isEqualTo(120 + 8 * 50);
                  return totals.get(Count.SEEN);
                })
            .toList();

    assertThat(seen).isSorted().doesNotHaveDuplicates();
  }
}
