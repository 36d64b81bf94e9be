package org.slotwise.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CapacityTest {
  @Test
  void demandIsWithinCapacityOnlyIfNobodyIsPastTarget() {
    assertThat(Capacity.of(35, 70, Capacity.Basis.KNOWN, 0).inWords("weekly", 0))
        .isEqualTo("Demand is within capacity, at 50% of the slots.");
    assertThat(Capacity.of(35, 70, Capacity.Basis.KNOWN, 85).inWords("weekly", 3))
        .doesNotContain("within capacity")
        .contains("85 at the start, and 3 at the end under weekly");
  }

  @Test
  void oneListsSpareSlotsDoNotHideAnothersLack() {
    assertThat(
            Capacity.of(10, 70, Capacity.Basis.KNOWN, 0)
                .plus(Capacity.of(80, 70, Capacity.Basis.KNOWN, 0))
                .inWords("weekly", 0))
        .startsWith("Demand exceeds capacity on 1 of 2 lists");
  }

  @Test
  void pastVisitsShowOnlyTheLeastDemand() {
    assertThat(Capacity.of(63, 70, Capacity.Basis.PAST_VISITS, 0).inWords("weekly", 0))
        .startsWith("Demand needs at least 90%");
  }
}
