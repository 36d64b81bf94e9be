package org.slotwise.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelsTest {
  private static final int MINUTES = 40;

  private static Levels drawn(Random random, int[] byMinute) {
    Levels.Sum sum = new Levels.Sum();
    for (int n = random.nextInt(6); n > 0; n--) {
      int from = random.nextInt(MINUTES);
      int to = from + random.nextInt(MINUTES - from + 1);
      int amount = 1 + random.nextInt(2);
      sum.add(from, to, amount);
      IntStream.range(from, to).forEach(minute -> byMinute[minute] += amount);
    }
    return sum.levels();
  }

  @Test
  void everyOperationAgreesWithAnArrayOfMinutes() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int[] one = new int[MINUTES];
      int[] other = new int[MINUTES];
      Levels left = new Levels.Sum().add(drawn(random, one)).levels().less(drawn(random, other));
      int from = random.nextInt(MINUTES);
      int to = from + 1 + random.nextInt(MINUTES - from);
      IntSummaryStatistics expected =
          IntStream.range(from, to)
              .map(minute -> Math.max(0, one[minute] - other[minute]))
              .summaryStatistics();

      assertThat(left.least(from, to)).as("seed %d", seed).isEqualTo(expected.getMin());
      assertThat(left.total(from, to)).as("seed %d", seed).isEqualTo(expected.getSum());
      assertThat(left.plus(left).less(left)).as("seed %d", seed).isEqualTo(left);
    }
  }
}
