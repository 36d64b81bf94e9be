package org.slotwise.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Prices;

/** Tolerances of four standard errors give a false alarm for about one seed in 16,000. */
class ForecastTest {
  private static Lineup lineup(
      double minutes, int patients, double gap, double emergenciesPerHour) {
    Distribution none = new Distribution.Fixed(0);
    return new Lineup(
        minutes,
        IntStream.range(0, patients)
            .mapToObj(
                i -> new Attendee(i * gap, 0.8, 50, none, new Distribution.Exponential(15), false))
            .toList(),
        new SessionRules(
            Discipline.PRESENT,
            TurnAway.NEVER,
            none,
            new Emergencies(emergenciesPerHour, new Distribution.Fixed(5), false),
            0.25,
            20,
            new Prices(0, 0, 0, 0.1, 1, 1.5, 0)));
  }

  private static void assertNear(Estimate estimate, double truth) {
    assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.standardError()));
  }

  @Test
  void attendanceCancellationsAndEmergenciesComeAtTheirRates() {
    Forecast forecast = Forecast.of(lineup(120, 10, 12, 3), 1, 20_000);
    assertNear(forecast.mean(Measure.SEEN), 8);
    assertNear(forecast.mean(Measure.LATE_CANCELLATIONS), 0.5);
    assertNear(forecast.mean(Measure.NO_SHOWS), 1.5);
    assertNear(forecast.mean(Measure.EMERGENCIES_SEEN), 6);
  }

  @Test
  void theShareOfLongWaitsBehindOnePatientIsTheExponentialTail() {
    Forecast forecast = Forecast.of(lineup(60, 2, 0, 0), 2, 50_000);
    assertNear(forecast.perOutpatient(Measure.LONG_WAITS), 0.8 * 0.8 * Math.exp(-20.0 / 15) / 1.6);
    assertThat(forecast.meanWait(0)).isZero();
    assertThat(forecast.meanWait(1)).isCloseTo(0.8 * 15, within(4 * 15 / Math.sqrt(40_000)));
  }

  @Test
  void overtimeQuantilesFollowTheConsultationsTail() {
    Forecast forecast = Forecast.of(lineup(10, 1, 0, 0), 3, 50_000);
    assertNear(forecast.overtimeQuantile(0.9), 15 * Math.log(0.8 / 0.1) - 10);
    assertThat(forecast.overtimeQuantile(0.5).value()).isZero();
  }

  @Test
  void statedErrorsMatchTheScatterBetweenSeeds() {
    List<Forecast> runs =
        IntStream.range(0, 200)
            .mapToObj(seed -> Forecast.of(lineup(60, 6, 10, 0), seed, 400))
            .toList();
    List<Function<Forecast, Estimate>> figures =
        List.of(
            run -> run.mean(Measure.WAIT),
            run -> run.perOutpatient(Measure.WAIT),
            run -> run.overtimeQuantile(0.9));
    for (Function<Forecast, Estimate> figure : figures) {
      double scatter =
          Math.sqrt(
              StatUtils.variance(runs.stream().map(figure).mapToDouble(Estimate::value).toArray()));
      double stated =
          StatUtils.mean(runs.stream().map(figure).mapToDouble(Estimate::standardError).toArray());
      // The deviation of 200 values is itself uncertain by 5%.
      assertThat(stated).isCloseTo(scatter, withinPercentage(20));
    }
  }

  @Test
  void commonRandomNumbersMakeTheGainFarMorePreciseThanEitherValue() {
    Comparison comparison = Comparison.of(lineup(120, 10, 11, 1), lineup(120, 10, 12, 1), 4, 2_000);
    Estimate plan = comparison.plan().mean(Measure.NET_VALUE);
    assertThat(comparison.gain().value())
        .isCloseTo(
            plan.value() - comparison.baseline().mean(Measure.NET_VALUE).value(), within(1e-9));
    assertThat(comparison.gain().standardError()).isLessThan(plan.standardError() / 5);
  }

  @Test
  void blocksMergeByTheirSizes() {
    Lineup plan = lineup(60, 6, 8, 0);
    Lineup baseline = lineup(60, 6, 10, 0);
    Comparison small = Comparison.of(plan, baseline, 5, 100);
    Comparison large = Comparison.of(plan, baseline, 6, 300);
    Comparison both = small.plus(large);
    assertThat(both.plan().scenarios()).isEqualTo(400);
    assertThat(both.gain().value())
        .isCloseTo((small.gain().value() + 3 * large.gain().value()) / 4, within(1e-9));
    assertThat(small.plus(small).plan().overtimeQuantile(0.9).value())
        .isCloseTo(small.plan().overtimeQuantile(0.9).value(), within(1e-9));
  }
}
