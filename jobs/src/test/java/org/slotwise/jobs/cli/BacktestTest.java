package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

class BacktestTest {
  private static long leftCachedBy(TestClinic clinic, String nights) {
    return Slotwise.leftCachedBy(
        () -> clinic.set("backtest.dates=[" + nights + "]").command("backtest").succeeded());
  }

  @Test
  void aNightKeepsNothingInTheCacheOnceItIsScored(@TempDir Path folder) {
    TestClinic clinic = TestClinic.sample(folder).set("model.min_rows=100000");
    long afterOne = leftCachedBy(clinic, "2026-02-02");
    assertThat(afterOne).as("the history that judges every night").isPositive();

    assertThat(leftCachedBy(clinic, "2026-01-19,2026-02-02,2026-02-16"))
        .isLessThanOrEqualTo(afterOne);
  }
}
