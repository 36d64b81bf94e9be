package org.slotwise.internal.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransportTest {
  private static List<Transport.Taker> takers(Random random, int count, int stocks) {
    return Stream.generate(
            () -> {
              List<Integer> own =
                  IntStream.range(0, stocks).filter(any -> random.nextBoolean()).boxed().toList();
              return new Transport.Taker(
                  own,
                  own.stream()
                      .map(
                          any ->
                              random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble())
                      .toList());
            })
        .limit(count)
        .toList();
  }

  /** By the minimum cut, it is the most that some takers want beyond all that could reach them. */
  @Test
  void whatIsUnmetIsTheWorstShortfallOfAnySetOfTakers() {
    int lacking = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      double[] supply = random.doubles(1 + random.nextInt(7), 0, 3).toArray();
      double[] wanted = random.doubles(1 + random.nextInt(8), 0, 2).toArray();
      List<Transport.Taker> takers = takers(random, wanted.length, supply.length);
      double worst = 0;
      for (int set = 0; set < 1 << wanted.length; set++) {
        double[] reach = new double[supply.length];
        double shortfall = 0;
        for (int one = 0; one < wanted.length; one++) {
          if ((set >> one & 1) == 1) {
            shortfall += wanted[one];
            for (int n = 0; n < takers.get(one).stocks().size(); n++) {
              reach[takers.get(one).stocks().get(n)] += takers.get(one).most().get(n);
            }
          }
        }
        for (int stock = 0; stock < supply.length; stock++) {
          shortfall -= Math.min(supply[stock], reach[stock]);
        }
        worst = Math.max(worst, shortfall);
      }

      assertThat(new Transport(takers, supply).unmet(wanted))
          .as("seed %d", seed)
          .isCloseTo(worst, within(1e-7));
      lacking += worst > 0 ? 1 : 0;
    }
    assertThat(lacking).isBetween(100, 280);
  }

  @Test
  void aLargePoolWithAmountsOfEverySizeUsesAllItsSlots() {
    Random random = new Random(1);
    double[] supply = random.doubles(300, 0, 20).toArray();
    double[] wanted = random.doubles(2000).map(one -> 40 * Math.pow(one, 8)).toArray();

    assertThat(new Transport(takers(random, wanted.length, supply.length), supply).unmet(wanted))
        .isCloseTo(DoubleStream.of(wanted).sum() - DoubleStream.of(supply).sum(), within(1e-4));
  }
}
