package org.slotwise.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionTest {
  static Stream<Distribution> kinds() {
    return Stream.of(
        new Distribution.Fixed(7),
        new Distribution.Uniform(-20, 25),
        new Distribution.Normal(-3, 8),
        new Distribution.Lognormal(15, 7),
        new Distribution.Exponential(12),
        new Distribution.Empirical(List.of(30.0, 5.0, 10.0)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void allOfATablesDrawsRiseAndHaveTheStatedMeanAndDeviation(Distribution distribution) {
    QuantileTable table = new QuantileTable(distribution);
    int count = 1 << QuantileTable.BITS;
    double previous = Double.NEGATIVE_INFINITY;
    int falls = 0;
    double sum = 0;
    double squares = 0;
    for (int bits = 0; bits < count; bits++) {
      double draw = table.draw(bits);
      falls += draw < previous ? 1 : 0;
      previous = draw;
      sum += draw;
      squares += draw * draw;
    }
    double mean = sum / count;
    assertThat(falls).isZero();
    assertThat(mean).isCloseTo(distribution.mean(), withinPercentage(0.01));
    assertThat(Math.sqrt(squares / count - mean * mean))
        .isCloseTo(distribution.deviation(), within(0.002));
  }

  @Test
  void impossibleParametersAreRefusedByName() {
    assertThatThrownBy(() -> new Distribution.Uniform(5, 1)).hasMessageContaining("max (1.0)");
    assertThatThrownBy(() -> new Distribution.Normal(5, -1))
        .hasMessageContaining("deviation is -1.0");
    assertThatThrownBy(() -> new Distribution.Lognormal(0, 1)).hasMessageContaining("mean is 0.0");
    assertThatThrownBy(() -> new Distribution.Empirical(List.of()))
        .hasMessageContaining("values is empty");
  }

  @Test
  void streamsDifferByEverySeedNumberAndName() {
    List<Long> firstDraws = new ArrayList<>();
    for (long seed = 0; seed < 30; seed++) {
      for (int part = 0; part < 30; part++) {
        firstDraws.add(Streams.open(Streams.derive(seed, part)).nextLong());
        firstDraws.add(Streams.open(Streams.derive(seed, "doctor " + part)).nextLong());
      }
    }
    assertThat(firstDraws).doesNotHaveDuplicates();
  }
}
