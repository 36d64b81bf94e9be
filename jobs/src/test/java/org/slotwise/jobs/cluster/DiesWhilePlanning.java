package org.slotwise.jobs.cluster;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;

/** Halts the first executor to start the last solver task, taking its finished plans with it. */
public final class DiesWhilePlanning implements SparkPlugin {
  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        boolean solving =
            "plan".equals(task.getLocalProperty("spark.job.description"))
                && task.partitionId() == 3;
        try {
          if (solving && new File(System.getProperty("death.certificate")).createNewFile()) {
            Runtime.getRuntime().halt(137);
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
