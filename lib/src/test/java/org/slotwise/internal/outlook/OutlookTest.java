package org.slotwise.internal.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutlookTest {

  /** The nth patient of a session gains 100 - 5 n. */
  private static double value(int patients) {
    return 100.0 * patients - 2.5 * patients * (patients + 1);
  }

  private static double worth(double demand, double ahead, double dayPrice) {
    return Backlog.weekly(demand, 70, ahead, dayPrice).worthLater(14, OutlookTest::value);
  }

  @Test
  void aLaterPlaceIsWorthLessAsTheListTheDemandOrThePriceOfADayRises() {
    double usual = worth(70, 200, 0.1);

    assertThat(usual).isPositive();
    assertThat(worth(70, 500, 0.1)).isLessThan(usual);
    assertThat(worth(80, 210, 0.1)).isLessThan(usual);
    assertThat(worth(70, 200, 0.5)).isLessThan(usual);
    assertThat(worth(110, 200, 0.1)).as("a list that never clears").isZero();
  }
}
