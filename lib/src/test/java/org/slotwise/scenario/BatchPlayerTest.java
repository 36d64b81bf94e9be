package org.slotwise.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Prices;

class BatchPlayerTest {
  private static final Offset<Double> ROUNDING = Offset.offset(1e-7);

  /** Whole minutes, so that arrivals often tie. */
  private static final List<Distribution> DELAYS =
      List.of(
          new Distribution.Fixed(0),
          new Distribution.Empirical(List.of(-20.0, -10.0, 0.0, 0.0, 10.0, 15.0, 40.0)),
          new Distribution.Exponential(12));

  private static final List<Distribution> LENGTHS =
      List.of(
          new Distribution.Fixed(10),
          new Distribution.Lognormal(15, 8),
          new Distribution.Empirical(List.of(-5.0, 5.0, 20.0)));

  private static Lineup lineup(Random random, SessionRules rules, int patients) {
    return new Lineup(
        120,
        IntStream.range(0, patients)
            .mapToObj(
                place ->
                    new Attendee(
                        10 * random.nextInt(12) - 10,
                        random.nextInt(5) / 4.0,
                        10 * random.nextInt(9),
                        DELAYS.get(random.nextInt(3)),
                        LENGTHS.get(random.nextInt(3)),
                        random.nextInt(6) == 0,
                        random.nextInt(4) == 0 ? (Double) 2.5 : null))
            .toList(),
        rules);
  }

  @Test
  void batchesGiveWhatTheSessionPlayerDoes() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      SessionRules rules =
          new SessionRules(
              Discipline.values()[random.nextInt(Discipline.values().length)],
              random.nextBoolean() ? TurnAway.NEVER : new TurnAway(TurnAway.Rule.GRACE, 15),
              DELAYS.get(random.nextInt(3)),
              new Emergencies(0, new Distribution.Fixed(0), false),
              0.3,
              10 * random.nextInt(3),
              new Prices(0, 0, 0, 0.5, 1, 2, 30));
      Lineup plan = lineup(random, rules, seed % 50 == 0 ? Long.SIZE : random.nextInt(14));
      Lineup baseline = seed % 7 == 0 ? plan : lineup(random, rules, random.nextInt(14));
      int scenarios = 2 + random.nextInt(3 * BatchDrawer.SIZE);

      Comparison quick = Comparison.inBatches(plan, baseline, seed, scenarios);
      Comparison plain = Comparison.oneByOne(plan, baseline, seed, scenarios);

      assertAlike(quick.plan(), plain.plan(), plan, seed);
      assertAlike(quick.baseline(), plain.baseline(), baseline, seed);
      assertThat(quick.gain().value())
          .as("seed %d", seed)
          .isCloseTo(plain.gain().value(), ROUNDING);
      assertThat(quick.gain().standardError()).isCloseTo(plain.gain().standardError(), ROUNDING);
    }
  }

  private static void assertAlike(Forecast quick, Forecast plain, Lineup lineup, int seed) {
    for (Measure measure : Measure.values()) {
      assertThat(quick.mean(measure).value())
          .as("%s, seed %d", measure, seed)
          .isCloseTo(plain.mean(measure).value(), ROUNDING);
      assertThat(quick.perOutpatient(measure).standardError())
          .isCloseTo(plain.perOutpatient(measure).standardError(), ROUNDING);
    }
    assertThat(quick.overtimeQuantile(0.9)).isEqualTo(plain.overtimeQuantile(0.9));
    for (int place = 0; place < lineup.attendees().size(); place++) {
      assertThat(quick.meanWait(place))
          .as("seed %d", seed)
          .isCloseTo(plain.meanWait(place), ROUNDING);
    }
  }
}
