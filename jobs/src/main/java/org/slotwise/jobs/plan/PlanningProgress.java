package org.slotwise.jobs.plan;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.util.LongAccumulator;
import org.slotwise.internal.claims.Work;

/** Logs how planning is going, for as long as it is slow enough to wonder about. */
final class PlanningProgress implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger(PlanningProgress.class);
  private static final long SECONDS_A_LINE = 30;

  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "planning progress");
            thread.setDaemon(true);
            return thread;
          });

  private final Future<?> ticks;

  /** On the driver: counts the teams that have been planned. */
  PlanningProgress(LongAccumulator planned, int teams) {
    ticks =
        ticker.scheduleAtFixedRate(
            () ->
                LOG.info(
                    "plan      {} of {} practitioners and pools",
                    Math.min(teams, planned.value()),
                    teams),
            SECONDS_A_LINE,
            SECONDS_A_LINE,
            TimeUnit.SECONDS);
  }

  /** On an executor: says what one team's planning is doing. */
  static Work.Listener of(String team) {
    long[] lastLine = {System.nanoTime()};
    return (doing, steps) -> {
      if (System.nanoTime() - lastLine[0] > TimeUnit.SECONDS.toNanos(SECONDS_A_LINE)) {
        lastLine[0] = System.nanoTime();
        LOG.info("plan      {}: {}, after {} million steps", team, doing, steps / 1_000_000);
      }
    };
  }

  @Override
  public void close() {
    ticks.cancel(false);
    ticker.shutdown();
  }
}
