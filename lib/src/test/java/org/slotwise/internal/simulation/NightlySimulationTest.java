package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

class NightlySimulationTest {
  private static final Desk PERFECT = new Desk(1, 0, 0, Phoning.NONE);
  private static final Newcomer ROUTINE = Ward.kind(false, 42);

  private final Caseload week = Ward.week(8);
  private final Contender first = contender(PlannerName.FIRST_AVAILABLE, null, false);

  private Ward ward(int weeks, int waiting, double requestsAWeek) {
    return new Ward(week, weeks)
        .member("ana")
        .demand(List.of(ROUTINE), 0.9 * requestsAWeek)
        .demand(List.of(Ward.kind(true, 7)), 0.1 * requestsAWeek)
        .waiting(waiting);
  }

  private Contender contender(PlannerName name, @Nullable Baseline baseline, boolean hold) {
    return Contenders.of(week, name, baseline, hold);
  }

  private static Totals run(Contender contender, Ward ward, Desk desk, double rejoinShare) {
    Totals totals = Totals.over(ward.simulation(desk, rejoinShare).run(contender, 1));
    assertThat(totals.fallbackReason()).as("why a plan was refused").isEmpty();
    return totals;
  }

  private static Totals run(Contender contender, Ward ward) {
    return run(contender, ward, Contenders.DESK, 0);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void everyRequestHasHadItsAppointmentOrStillWaits(PlannerName name) {
    Totals totals = run(contender(name, null, true), ward(2, 30, 30));

    assertThat(totals.get(Count.BOOKED)).isGreaterThan(40);
    assertThat(totals.get(Count.BOOKED) + totals.get(Count.WAITING_LIST))
        .isEqualTo(30 + totals.get(Count.REQUESTS));
  }

  @ParameterizedTest
  @EnumSource(value = Baseline.class, mode = EnumSource.Mode.EXCLUDE, names = "BLOCKS")
  void aBaselineThatOverbooksBooksMoreThanFirstAvailable(Baseline baseline) {
    Ward busy = ward(2, 100, 30);
    Totals totals = run(contender(PlannerName.WEEKLY, baseline, false), busy);

    assertThat(totals.get(Count.BOOKED)).isGreaterThan(run(first, busy).get(Count.BOOKED));
    assertThat(totals.get(Count.POSTPONEMENTS) > 0).isEqualTo(baseline == Baseline.DYNAMIC);
  }

  @Test
  void holdingSeesUrgentPatientsInTimeAtLittleCost() {
    Ward full = ward(12, 100, 34);
    Totals plain = run(first, full, Contenders.DESK, 0.6);
    Totals held =
        run(contender(PlannerName.FIRST_AVAILABLE, null, true), full, Contenders.DESK, 0.6);

    assertThat(inTime(held)).isGreaterThanOrEqualTo(0.95).isGreaterThan(inTime(plain));
    assertThat(held.get(Count.BOOKED)).isGreaterThan(0.97 * plain.get(Count.BOOKED));
  }

  private static double inTime(Totals totals) {
    return requireNonNull(totals.priorities().get("urgent"))
        .ratio(Count.WITHIN_TARGET, Count.WITH_TARGET);
  }

  @Test
  void aColleagueTakesSharedRequestsButNotNamedOnes() {
    Function<Newcomer, Double> booked =
        like ->
            run(
                    first,
                    new Ward(week, 2)
                        .member("ana")
                        .member("bea")
                        .demand(List.of(like), 0)
                        .waiting(200))
                .get(Count.BOOKED);

    assertThat(booked.apply(ROUTINE)).isGreaterThan(100);
    assertThat(booked.apply(ROUTINE.as(ROUTINE.kind().naming("ana")))).isBetween(50.0, 64.0);
  }

  /**
   * Wednesday to Friday have 24 slots. Leave takes 8, a booking 2, and a course 2 on each day left.
   */
  @Test
  void leaveBookingsAndCoursesTakeTheirTime() {
    Ward ward =
        new Ward(week, 1)
            .member("ana", day -> !day.equals(Clinic.MONDAY.plusDays(3)))
            .everyoneComes()
            .booked(Ward.referral(ROUTINE, "booked", -30), "ana", 2, "09:00", 60)
            .waiting(Ward.referral(Ward.course(ROUTINE, 60, 3), "course", -41))
            .demand(List.of(ROUTINE), 0)
            .waiting(30);

    Totals totals = run(first, ward, PERFECT, 0);

    assertThat(totals.get(Count.BOOKED)).isEqualTo(1 + 2 + 10);
    assertThat(totals.get(Count.WAITING_LIST)).isEqualTo(20);
    assertThat(totals.get(Count.BREACHES)).as("the course was due on Tuesday").isEqualTo(1);
  }

  @Test
  void twoPractitionersWithOneRoomSeeAsManyAsOne() {
    Newcomer inRoom =
        Newcomer.like(
            RequestKind.of(
                ROUTINE.kind().request(""),
                Needs.NONE.with(Stipulations.NONE.alsoUsing(List.of("room"))),
                null,
                false),
            ROUTINE.kind().request(""),
            Needs.NONE);
    Ward ward =
        new Ward(week, 1)
            .member("ana")
            .member("bea")
            .resource("room")
            .demand(List.of(inRoom), 0)
            .waiting(100);

    assertThat(run(first, ward, PERFECT, 0).get(Count.BOOKED)).isEqualTo(24);
  }

  /** One patient is seen on each of Wednesday, Thursday and Friday, and two are not reached. */
  @Test
  void accessCountsThoseWhoStillWaitBesideThoseWhoWereSeen() {
    Ward ward = new Ward(Ward.week(1), 1).member("ana").demand(List.of(ROUTINE), 0);
    IntStream.range(0, 5)
        .forEach(
            i ->
                ward.waiting(
                    Referral.of(
                        Ward.kind(false, 13),
                        "r" + i,
                        Clinic.MONDAY.minusDays(10),
                        null,
                        i < 3 ? "near" : "far",
                        Ward.shows(1))));

    Totals totals = run(first, ward, PERFECT, 0);

    assertThat(totals.get(Count.DAYS_WAITED)).isEqualTo(2 + 3 + 4 + 7 + 7);
    assertThat(totals.get(Count.DAYS_LATE)).isEqualTo(1 + 4 + 4);
    assertThat(totals.get(Count.BREACHES)).isEqualTo(3);
    assertThat(totals.ratio(Count.WITHIN_TARGET, Count.WITH_TARGET)).isEqualTo(0.4);
    assertThat(totals.daysWaited(0.5)).isEqualTo(13);
    assertThat(totals.groups().values())
        .extracting(group -> group.get(Count.NEVER_REACHED))
        .containsExactly(2.0, 0.0);
    assertThat(totals.get(Count.FEES_TO_COME)).isEqualTo(2 * 50);
  }

  @Test
  void aPatientWhoMissesAndDoesNotAskAgainIsLeftUnseen() {
    Ward ward =
        ward(1, 0, 0)
            .waiting(
                Referral.of(
                    ROUTINE, "away", Clinic.MONDAY.minusDays(1), null, null, Ward.shows(0)));

    assertThat(run(first, ward, PERFECT, 0).get(Count.LEFT_UNSEEN)).isEqualTo(1);
    assertThat(run(first, ward, PERFECT, 1).get(Count.LEFT_UNSEEN)).isZero();
  }

  @Test
  void leadTimeRunsFromTheNightOnWhichATimeIsBooked() {
    Chances twoDaysAhead =
        new Chances() {
          @Override
          public double predicted(String practitioner, LocalDate night, ZonedDateTime start) {
            return ChronoUnit.DAYS.between(night, start.toLocalDate()) / 10.0;
          }

          @Override
          public double actual(String practitioner, LocalDate night, ZonedDateTime start) {
            return predicted(practitioner, night, start);
          }
        };
    Ward ward =
        ward(2, 0, 0)
            .planning(2, 2)
            .waiting(
                Referral.of(
                    new Newcomer(ROUTINE.kind(), 11, 42),
                    "r",
                    Clinic.MONDAY.minusDays(1),
                    null,
                    null,
                    twoDaysAhead));

    Totals totals = run(first, ward, PERFECT, 0);

    assertThat(List.of(totals.get(Count.CLAIMED), totals.get(Count.JUDGED))).containsOnly(0.2);
  }

  @Test
  void callsAndStandbyEachSeeMorePatients() {
    List<Double> seen =
        Stream.of(
                Phoning.NONE,
                new Phoning(Phoning.Calls.RANDOM, 2, 3, 1, 0, 0),
                new Phoning(Phoning.Calls.OUTREACH, 8, 3, 1, 0, 0),
                new Phoning(Phoning.Calls.OUTREACH, 8, 3, 1, 5, 1))
            .map(phoning -> run(first, ward(8, 120, 50), new Desk(0.8, 0.05, 0.2, phoning), 0))
            .map(
                totals -> {
                  assertThat(totals.get(Count.BOOKED) + totals.get(Count.WAITING_LIST))
                      .isEqualTo(120 + totals.get(Count.REQUESTS));
                  return totals.get(Count.SEEN);
                })
            .toList();

    assertThat(seen).isSorted().doesNotHaveDuplicates();
  }
}
