package org.slotwise.internal.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.planning.Clinic;

class OutlookTest {
  private static final LocalDate MONDAY = Clinic.MONDAY;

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

  @Test
  void moreIsHeldThanTheMeanAndMoreStillForAShorterTarget() {
    assertThat(70 * UrgentHold.of(7, 70, 14, 2).share()).isGreaterThan(7);
    assertThat(UrgentHold.of(7, 70, 4, 2).share())
        .isGreaterThan(UrgentHold.of(7, 70, 14, 2).share());
    assertThat(UrgentHold.of(0, 70, 7, 2)).isEqualTo(UrgentHold.NONE);
  }

  @Test
  void aHeldSlotStaysPutAndIsReleasedForItsLastTwoPlans() {
    List<Session> friday = new Clinic().session(4, 14).build().sessions();
    UrgentHold hold = new UrgentHold(2.0 / 14);
    IntFunction<List<Slot>> onNight =
        day -> hold.slots(friday, MONDAY.plusDays(day), MONDAY.plusDays(day + 2L), 0);

    assertThat(onNight.apply(0)).hasSize(2).isEqualTo(onNight.apply(-4));
    assertThat(onNight.apply(1)).isEmpty();
  }
}
