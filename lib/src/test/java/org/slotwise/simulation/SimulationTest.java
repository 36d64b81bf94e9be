package org.slotwise.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals.Count;

class SimulationTest {
  private final Caseload week =
      new Clinic()
          .session(0, 14)
          .session(1, 14)
          .session(2, 14)
          .session(3, 14)
          .session(4, 14)
          .quota(0.3)
          .build();

  private Profile caller(VisitType type, ToDoubleFunction<ZonedDateTime> predicted, double actual) {
    return new Profile(
        new Request(
            "",
            "",
            week.today(),
            type,
            false,
            false,
            null,
            null,
            Availability.ANY_TIME,
            List.of(),
            type.name()),
        predicted,
        time -> actual);
  }

  private Totals run(PlannerName name, List<Profile> callers, int weeks, long seed) {
    Demand demand =
        new Demand(List.of(), callers, new Distribution.Uniform(50.5, 69.5), 0.6)
            .withBacklog(7, 70, week.today(), seed);
    return Totals.over(
        new Simulation(week.today(), week.sessions(), week.conditions(), demand, weeks, 30)
            .run(
                new Policy(
                    name, PlannerOptions.DEFAULT, week.rules(), week.conditions().rules().prices()),
                seed));
  }

  @Test
  void firstAvailableRepeatsThePapersYear() {
    List<Profile> callers =
        IntStream.range(0, 200)
            .mapToObj(
                i -> caller(i < 31 ? VisitType.FIRST : VisitType.FOLLOW_UP, time -> 0.752, 0.752))
            .toList();
    List<Totals> years =
        IntStream.range(0, 6)
            .mapToObj(seed -> run(PlannerName.FIRST_AVAILABLE, callers, 52, seed))
            .toList();
    Totals all = years.stream().reduce(Totals::plus).orElseThrow();
    // Three standard errors of a mean of six years.
    assertThat(all.ratio(Count.EMPTY_SLOTS, Count.SESSIONS)).isCloseTo(3.47, within(0.125));
    assertThat(all.get(Count.REVENUE) / 6).isCloseTo(145_400, within(1750.0));
    assertThat(all.get(Count.WAITING_LIST) / 6).isCloseTo(516, within(57.0));
  }

  @Test
  void noiseInThePredictionsRaisesTheClaimButNotWhoComes() {
    List<Profile> callers =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    caller(
                        VisitType.FOLLOW_UP,
                        time ->
                            0.6
                                + 0.3
                                    * Streams.open(Streams.derive(i, time.toEpochSecond()))
                                        .nextDouble(),
                        0.75))
            .toList();
    Totals weekly = run(PlannerName.WEEKLY, callers, 4, 1);
    assertThat(weekly.ratio(Count.CLAIMED, Count.BOOKED)).isGreaterThan(0.85);
    assertThat(weekly.ratio(Count.JUDGED, Count.BOOKED)).isCloseTo(0.75, within(1e-9));
    assertThat(weekly.ratio(Count.SEEN, Count.BOOKED)).isCloseTo(0.75, within(0.08));
  }

  @Test
  void policiesWithOneSeedMeetTheSamePatientsAndLuck() {
    List<Profile> callers = List.of(caller(VisitType.FOLLOW_UP, time -> 0.7, 0.7));
    Totals slots = run(PlannerName.FIRST_AVAILABLE, callers, 3, 1);
    Totals retimed = run(PlannerName.SAA, callers, 3, 1);
    assertThat(retimed.get(Count.SEEN)).isEqualTo(slots.get(Count.SEEN));
    assertThat(retimed.get(Count.WAITING_LIST)).isEqualTo(slots.get(Count.WAITING_LIST));
    assertThat(retimed.get(Count.OVERTIME)).isLessThan(slots.get(Count.OVERTIME));
  }

  @Test
  void anIntervalIsStudents() {
    Interval interval = Interval.of(DoubleStream.of(9, 10, 11));
    assertThat(interval.high() - interval.mean()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-3));
  }
}
