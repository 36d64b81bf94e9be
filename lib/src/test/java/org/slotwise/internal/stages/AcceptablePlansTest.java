package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Guards;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.SessionPlan;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;

/**
 * Guards on overbooking, sessions of several slot lengths, and slots that are meant for a request.
 */
class AcceptablePlansTest {
  private static TeamCase team(Caseload week, Layout layout, PlannerName name) {
    PlannerOptions usual = PlannerOptions.DEFAULT;
    PlannerOptions options =
        new PlannerOptions(usual.mostChoices(), 5, 200, null, usual.waiting(), usual.order(), true);
    return TeamCase.of(
        List.of(new Practitioner("one", week, layout, name.planner(options))),
        List.of(),
        LastNight.NONE);
  }

  private static Lineup lineup(Caseload week, TeamSchedule plan) {
    Queue queue = Queue.of(week.sessions(), Layout.PLAIN).get(0);
    return queue.lineup(
        SessionPlan.of(week, queue.whole(), plan.schedules().get(0).appointments()));
  }

  private static double longestWait(Lineup lineup) {
    Forecast forecast = Forecast.of(lineup, 7, 20_000);
    return IntStream.range(0, lineup.attendees().size())
        .mapToDouble(forecast::meanWait)
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"OVERBOOKING", "SPACING", "JOINT"})
  void aHighFeeOverbooksOnlyAsFarAsTheGuardsAllow(PlannerName name) {
    Clinic clinic =
        new Clinic()
            .session(0, 6)
            .session(0, "12:00", 4, 15)
            .terms("scope", new VisitTerms(2000.0, null, null, 0));
    IntStream.range(0, 60).forEach(n -> clinic.waiting("r" + n, 1).ofType("scope").shows(0.5));
    TeamSchedule unguarded = Stages.plan(team(clinic.build(), Layout.PLAIN, name));
    Caseload week = clinic.guards(new Guards(2, 25, 20)).build();

    TeamSchedule plan = Stages.plan(team(week, Layout.PLAIN, name));

    Lineup lineup = lineup(week, plan);
    assertThat(longestWait(lineup(week, unguarded))).isGreaterThan(25);
    assertThat(unguarded.guarded()).isEmpty();
    assertThat(longestWait(lineup)).isLessThanOrEqualTo(25);
    assertThat(Forecast.of(lineup, 7, 20_000).mean(Measure.OVERTIME).value())
        .isLessThanOrEqualTo(20);
    assertThat(
            lineup.attendees().stream()
                .collect(Collectors.groupingBy(Attendee::time, Collectors.counting()))
                .values())
        .allMatch(count -> count <= 2);
    assertThat(lineup.attendees()).hasSizeGreaterThan(10);
    assertThat(plan.guarded()).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"OVERBOOKING", "SPACING", "JOINT"})
  void anUrgentProposalKeepsItsTimeWhenAGuardTakesBackTheSoonerPlace(PlannerName name) {
    LastNight.Time shown = new LastNight.Time(0, Clinic.at(1, "10:00").toInstant(), 30);
    int keptUnderAGuard = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Clinic clinic = new Clinic().session(0, 4).session(1, 3);
      for (String time : List.of("09:00", "09:30", "10:00", "10:30")) {
        clinic.booked(0, time, 30, VisitType.FOLLOW_UP, 0.3 + random.nextDouble() / 2);
      }
      clinic.waiting("urgent", 0).urgent().shows(0.95);
      IntStream.range(0, 6)
          .forEach(n -> clinic.waiting("r" + n, 1).shows(0.3 + random.nextDouble() / 2));
      Caseload week = clinic.guards(new Guards(2, 10 + random.nextInt(20), 30)).build();
      TeamCase team =
          TeamCase.of(
              team(week, Layout.PLAIN, name).members(),
              List.of(),
              new LastNight(Map.of("urgent", shown), List.of(), 1e9));

      TeamSchedule plan = Stages.plan(team);

      Slot given =
          plan.schedules().get(0).appointments().stream()
              .filter(one -> one.request().urgent())
              .findFirst()
              .orElseThrow()
              .slot();
      if (!given.date().equals(Clinic.MONDAY)) {
        assertThat(given.start()).as("seed %d", seed).isEqualTo(Clinic.at(1, "10:00"));
        keptUnderAGuard += plan.guarded().isEmpty() ? 0 : 1;
      }
    }
    assertThat(keptUnderAGuard).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"SAA, 0", "JOINT, 6"})
  void rowsOfDifferentSlotsAreWorthMorePlannedAsOneQueueThanApart(PlannerName name, double least) {
    double gain = 0;
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Clinic clinic = new Clinic().session(0, 4).session(0, "11:00", 6, 15);
      IntStream.range(0, 25)
          .forEach(n -> clinic.waiting("r" + n, 1).shows(0.6 + random.nextDouble() / 3));
      Caseload week = clinic.build();
      Layout twoSites =
          new Layout(
              week.sessions().stream()
                  .map(row -> new Layout.Stretch(row.span(), null, "site " + row.slotMinutes()))
                  .toList(),
              List.of(),
              0);

      gain +=
          Comparison.of(
                  lineup(week, Stages.plan(team(week, Layout.PLAIN, name))),
                  lineup(week, Stages.plan(team(week, twoSites, name))),
                  seed,
                  20_000)
              .gain()
              .value();
    }
    assertThat(gain).isGreaterThan(least);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void aRequestTakesTheSlotThatIsMeantForItAndLeavesTheOpenOneToAnother(PlannerName name) {
    for (boolean due : new boolean[] {false, true}) {
      Clinic clinic = new Clinic().session(0, 1).session(4, 1).session(7, 1);
      clinic.waiting("scope", 5).ofType("scope").notAfter(due ? 6 : 99);
      clinic.waiting("other", 1);
      Layout layout =
          new Layout(
              List.of(new Layout.Stretch(new Slot(Clinic.at(4, "09:00"), 30), "scope", null)),
              List.of(),
              0);
      TeamCase team = team(clinic.build(), layout, name);

      TeamSchedule plan = Stages.plan(team);

      assertThat(plan.schedules().get(0).appointments())
          .extracting(one -> one.request().id() + " " + one.slot().date().getDayOfMonth())
          .containsExactly("other 9", "scope 13");
      assertThat(TeamChecker.check(team, plan)).isEmpty();
    }
  }
}
