package org.slotwise.jobs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Hadoop's settings, sent to each executor once. Sent with each task, they would outweigh it. */
public final class HadoopForTasks {
  /**
   * Spark deletes a broadcast once the driver lets go of it, and a task's result holds only a copy.
   */
  private static final Map<List<Object>, Broadcast<SerializableConfiguration>> SENT =
      new ConcurrentHashMap<>();

  private HadoopForTasks() {}

  /** As they are now. A notebook may change them between two commands. */
  public static Broadcast<SerializableConfiguration> of(JavaSparkContext spark) {
    Configuration hadoop = spark.hadoopConfiguration();
    Map<String, String> values = new HashMap<>();
    hadoop.forEach(setting -> values.put(setting.getKey(), setting.getValue()));
    return SENT.computeIfAbsent(
        List.of(spark.sc().applicationId(), values),
        unsent -> spark.broadcast(new SerializableConfiguration(new Configuration(hadoop))));
  }
}
