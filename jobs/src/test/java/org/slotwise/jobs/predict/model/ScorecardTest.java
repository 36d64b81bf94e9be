package org.slotwise.jobs.predict.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScorecardTest {
  @Property(tries = 50, seed = "2")
  void mergedPartsGiveTheFiguresOfTheDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    double[] p = random.ints(200, 1, 40).mapToDouble(step -> step / 40.0).toArray();
    double[] y =
        DoubleStream.of(p).map(probability -> random.nextDouble() < probability ? 1 : 0).toArray();
    Scorecard[] parts = {new Scorecard(), new Scorecard()};
    IntStream.range(0, p.length).forEach(i -> parts[i % 2].add(p[i], y[i] == 1));
    Quality quality = parts[0].plus(parts[1]).quality();

    double auc =
        IntStream.range(0, p.length)
            .filter(i -> y[i] == 1)
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.range(0, p.length)
                        .filter(j -> y[j] == 0)
                        .mapToDouble(j -> (Math.signum(p[i] - p[j]) + 1) / 2))
            .average()
            .orElseThrow();
    assertThat(quality.auc()).isCloseTo(auc, within(1e-9));
    assertThat(quality.brier())
        .isCloseTo(
            IntStream.range(0, p.length)
                .mapToDouble(i -> Math.pow(p[i] - y[i], 2))
                .average()
                .orElseThrow(),
            within(1e-9));
    assertThat(quality.logLoss())
        .isCloseTo(
            IntStream.range(0, p.length)
                .mapToDouble(i -> -Math.log(y[i] == 1 ? p[i] : 1 - p[i]))
                .average()
                .orElseThrow(),
            within(1e-9));
  }

  @Test
  void calibrationAndTheRiskiestTenthAreCountedByHand() {
    Scorecard card = new Scorecard().add(0.2, false);
    IntStream.range(0, 9).forEach(i -> card.add(0.9, i > 2));

    assertThat(card.quality().calibrationError()).isCloseTo((0.2 + 2.1) / 10, within(1e-9));
    assertThat(card.quality().riskiestTenth()).isEqualTo(0.25);
  }
}
