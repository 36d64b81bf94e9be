package org.slotwise.jobs.cli;

import io.delta.sql.DeltaSparkSessionExtension;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.SparkSessions;
import org.slotwise.jobs.config.PublishSettings;
import scala.Tuple2;

/**
 * The Spark session. It is the cluster's under spark-submit, and otherwise an embedded one on
 * loopback. Where Spark is running already, as in a notebook, Slotwise is a guest: it takes a
 * session of its own there, and leaves the host's as it was.
 */
final class Sparks {
  private static final String SERIALIZER = "spark.serializer";
  private static final String JAVA_SERIALIZER = "org.apache.spark.serializer.JavaSerializer";
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String CATALOG = "spark.sql.catalog.spark_catalog";
  private static final String DELTA_CATALOG = "org.apache.spark.sql.delta.catalog.DeltaCatalog";
  private static final String METASTORE = "spark.sql.catalogImplementation";

  /** Every one of these can be set in a session that is already running. */
  private static final Map<String, String> NEEDED =
      Map.of(
          "spark.sql.datetime.java8API.enabled", "true",
          "spark.sql.session.timeZone", "UTC",
          "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
          // Many BI connectors read only the first version of Delta's protocol.
          "spark.databricks.delta.properties.defaults.enableDeletionVectors", "false",
          "spark.databricks.delta.properties.defaults.columnMapping.mode", "none",
          // Statistics would copy patient ids into the log, which outlives the rows.
          "spark.databricks.delta.stats.collect", "false");

  private static @Nullable SparkSession session;
  private static @Nullable SparkSession host;

  private Sparks() {}

  static synchronized SparkSession session() {
    if (session == null) {
      session = running() ? join() : start(new SparkConf());
    }
    return session;
  }

  /** The session for a command that publishes. Refuses a catalog that would end with the run. */
  static synchronized SparkSession session(PublishSettings publish) {
    if (publish.catalog() == null) {
      return session();
    }
    if (!running()) {
      SparkConf conf = new SparkConf();
      if (!conf.contains(METASTORE) && metastoreNamed(conf)) {
        conf.set(METASTORE, "hive");
      }
      if (!conf.get(METASTORE, "").equals("hive") || !onClassPath("hive/HiveExternalCatalog")) {
        throw catalogWouldNotLast();
      }
      session = start(conf);
    }
    SparkSession own = session();
    if (host != null && !readsDelta(host) && !own.conf().get(METASTORE).equals("hive")) {
      throw catalogWouldNotLast();
    }
    return own;
  }

  /** Unless it is told of a metastore, Hive makes one in the folder that it starts in. */
  private static boolean metastoreNamed(SparkConf conf) {
    return Sparks.class.getResource("/hive-site.xml") != null
        || Stream.of(conf.getAll())
            .anyMatch(
                setting ->
                    setting
                        ._1()
                        .matches(".*(hive\\.metastore\\.uris|jdo\\.option\\.ConnectionURL)"));
  }

  private static boolean onClassPath(String sqlClass) {
    return Sparks.class.getResource("/org/apache/spark/sql/" + sqlClass + ".class") != null;
  }

  private static BadInputException catalogWouldNotLast() {
    return new BadInputException(
        "publish.catalog is set, but Spark's catalog is only in memory, so the tables would be"
            + " forgotten when the run ends.\n"
            + "Use `slotwise submit` on a Spark that has Hive support and a metastore, named in"
            + " hive-site.xml or by --conf spark.hadoop.hive.metastore.uris=thrift://HOST:9083. Or"
            + " remove publish.catalog, and use publish.jdbc.");
  }

  private static SparkSession start(SparkConf conf) {
    conf.setIfMissing("spark.app.name", "Slotwise");
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[*]")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          // Every stage is a broadcast, and each starts with an empty block of this size.
          .setIfMissing("spark.broadcast.blockSize", "256k")
          .setIfMissing(
              "spark.sql.warehouse.dir",
              Path.of(System.getProperty("java.io.tmpdir")).toUri().toString())
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              String.valueOf(Runtime.getRuntime().availableProcessors()));
    }
    NEEDED.forEach(conf::set);
    // Kryo, which many clusters default to, cannot write records.
    conf.set(SERIALIZER, JAVA_SERIALIZER)
        .set(
            EXTENSIONS,
            Stream.of(conf.get(EXTENSIONS, ""), "io.delta.sql.DeltaSparkSessionExtension")
                .flatMap(list -> Stream.of(list.split(",")))
                .filter(name -> !name.isBlank())
                .distinct()
                .collect(Collectors.joining(",")))
        .set(CATALOG, DELTA_CATALOG)
        .setIfMissing("spark.databricks.delta.snapshotPartitions", "1")
        .setIfMissing("spark.databricks.delta.merge.materializeSource", "none")
        // Twenty tables need more generated classes than Spark keeps by default.
        .setIfMissing("spark.sql.codegen.cache.maxEntries", "2000")
        // A write fills one partition, so Spark need not sort its rows by partition first.
        .setIfMissing("spark.sql.maxConcurrentOutputFileWriters", "2")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    return SparkSession.builder().config(conf).getOrCreate();
  }

  private static SparkSession join() {
    String serializer = SparkEnv.get().conf().get(SERIALIZER, JAVA_SERIALIZER);
    if (serializer.contains("Kryo")) {
      throw new BadInputException(
          "Spark is already running with Kryo, which cannot write Slotwise's records.\nStart it"
              + " with "
              + SERIALIZER
              + "="
              + JAVA_SERIALIZER
              + ", or run Slotwise by itself with `slotwise submit`.");
    }
    SparkSession running = SparkSession.builder().getOrCreate();
    host = running;
    SparkSession own = readsDelta(running) ? running.newSession() : withDelta(running);
    SparkSessions.copySettings(running, own);
    Map<String, String> settings = new HashMap<>(NEEDED);
    if (!onDatabricks() && own.conf().get(CATALOG, "builtin").equals("builtin")) {
      settings.put(CATALOG, DELTA_CATALOG);
    }
    settings.forEach((key, value) -> own.conf().set(key, value));
    SparkSession.setActiveSession(own);
    return own;
  }

  private static boolean onDatabricks() {
    return System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
  }

  private static boolean readsDelta(SparkSession running) {
    return onDatabricks() || running.conf().get(EXTENSIONS, "").contains("Delta");
  }

  /**
   * A session takes extensions only when it is built, and one is built only if none is in sight.
   */
  private static SparkSession withDelta(SparkSession running) {
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    try {
      return SparkSession.builder().withExtensions(new DeltaSparkSessionExtension()).getOrCreate();
    } finally {
      SparkSession.setDefaultSession(running);
    }
  }

  private static boolean running() {
    return SparkEnv.get() != null;
  }

  /** Whether Spark, and so this JVM, belongs to another program. */
  static synchronized boolean guest() {
    return host != null || (session == null && running());
  }

  static boolean inYarnContainer() {
    return System.getProperty("spark.master", "").equals("yarn")
        && System.getProperty("spark.submit.deployMode", "").equals("cluster");
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /** Hadoop's settings, without waiting for Spark to start. */
  static Configuration hadoop() {
    if (running()) {
      return new Configuration(SparkContext.getOrCreate().hadoopConfiguration());
    }
    Configuration hadoop = new Configuration();
    for (Tuple2<String, String> setting : new SparkConf().getAllWithPrefix("spark.hadoop.")) {
      hadoop.set(setting._1(), setting._2());
    }
    return hadoop;
  }

  /** Stops Spark if Slotwise started it, and otherwise gives the thread back to the host. */
  static synchronized void stop() {
    if (host != null) {
      host.sparkContext().setJobDescription(null);
      SparkSession.setActiveSession(host);
    } else if (session != null) {
      session.stop();
    }
    host = null;
    session = null;
  }
}
