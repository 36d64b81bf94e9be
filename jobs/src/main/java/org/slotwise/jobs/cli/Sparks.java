package org.slotwise.jobs.cli;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** The Spark session: the cluster's under spark-submit, otherwise an embedded one on loopback. */
final class Sparks {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Sparks() {}

  static SparkSession session() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Slotwise");
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[*]")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing(
              "spark.sql.warehouse.dir",
              Path.of(System.getProperty("java.io.tmpdir")).toUri().toString())
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              String.valueOf(Runtime.getRuntime().availableProcessors()));
    }
    // Kryo, which many clusters default to, cannot write records.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        .set(
            "spark.sql.extensions",
            Stream.of(
                    conf.get("spark.sql.extensions", ""), "io.delta.sql.DeltaSparkSessionExtension")
                .flatMap(list -> Stream.of(list.split(",")))
                .filter(name -> !name.isBlank())
                .distinct()
                .collect(Collectors.joining(",")))
        .set("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        .set("spark.sql.datetime.java8API.enabled", "true")
        .set("spark.sql.session.timeZone", "UTC")
        .set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
        // Many BI connectors read only the first version of Delta's protocol.
        .set("spark.databricks.delta.properties.defaults.enableDeletionVectors", "false")
        .set("spark.databricks.delta.properties.defaults.columnMapping.mode", "none")
        // Statistics would copy patient ids into the log, which outlives the rows.
        .set("spark.databricks.delta.stats.collect", "false")
        .setIfMissing("spark.databricks.delta.snapshotPartitions", "1")
        .setIfMissing("spark.databricks.delta.merge.materializeSource", "none")
        // Twenty tables need more generated classes than Spark keeps by default.
        .setIfMissing("spark.sql.codegen.cache.maxEntries", "2000")
        // A write fills one partition, so Spark need not sort its rows by partition first.
        .setIfMissing("spark.sql.maxConcurrentOutputFileWriters", "2")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    STARTED.set(true);
    return SparkSession.builder().config(conf).getOrCreate();
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /** Hadoop's settings, without waiting for Spark to start. */
  static Configuration hadoop() {
    Configuration hadoop = new Configuration();
    for (Tuple2<String, String> setting : new SparkConf().getAllWithPrefix("spark.hadoop.")) {
      hadoop.set(setting._1(), setting._2());
    }
    return hadoop;
  }

  static void stop() {
    if (STARTED.get()) {
      session().stop();
    }
  }
}
