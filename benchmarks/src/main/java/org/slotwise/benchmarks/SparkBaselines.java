package org.slotwise.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Measure;

/** The baselines that need Spark. {@code benchmarks/run} starts them. */
public final class SparkBaselines {
  private static final int SESSIONS = 100;
  private static final int MEASURED_ROUNDS = 5;

  /** The queue's recursion unrolls into a running sum and a running maximum. */
  private static final String AS_ROWS =
      """
      WITH drawn AS (
        SELECT id DIV %1$d AS day, 30.0D * (id %% %1$d) AS time, 30.0D * (id %% %1$d) - 5 + 10 * randn(1) AS arrival,
               exp(3.32699 + 0.385253 * randn(2)) AS length, rand(3) AS u,
               -5 * ln((pmod(xxhash64(id DIV %1$d), 1000000) + 0.5D) / 1000000) AS doctor
        FROM range(%2$d)),
      summed AS (SELECT *, (sum(length) OVER queue) - length AS before FROM drawn WHERE u < 0.75 WINDOW queue AS (PARTITION BY day ORDER BY time ROWS UNBOUNDED PRECEDING)),
      started AS (SELECT *, before + greatest(doctor, max(arrival - before) OVER (PARTITION BY day ORDER BY time ROWS UNBOUNDED PRECEDING)) AS start FROM summed),
      days AS (SELECT day, count(*) AS seen, sum(greatest(0D, start - greatest(arrival, time))) AS wait, greatest(0D, max(start + length) - 30 * %1$d) AS overtime FROM started GROUP BY day)
      SELECT avg(overtime) AS overtime, stddev(overtime), sum(wait) / sum(seen), avg(seen) FROM days GROUP BY day DIV %3$d
      """;

  private SparkBaselines() {}

  /**
   * With a folder, is the bare process that writes one Delta table there. Without, times
   * Monte-Carlo.
   */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .getOrCreate();
    if (args.length > 0) {
      spark.range(100).write().format("delta").save(args[0]);
    } else {
      compare(spark);
    }
    spark.stop();
  }

  /** The two take turns. The first round warms both up, and the median of the rest is reported. */
  private static void compare(SparkSession spark) {
    double[] ratios = new double[1 + MEASURED_ROUNDS];
    for (int round = 0; round < ratios.length; round++) {
      ratios[round] =
          timed("round " + round + ", SQL rows", () -> asRows(spark))
              / timed("round " + round + ", session player", () -> played(spark));
    }
    Arrays.sort(ratios, 1, ratios.length);
    System.out.printf(Locale.ROOT, "median ratio: %.1f%n", ratios[1 + MEASURED_ROUNDS / 2]);
  }

  private static double asRows(SparkSession spark) {
    long rows = (long) SESSIONS * MonteCarloBenchmark.SCENARIOS * MonteCarloBenchmark.PATIENTS;
    return spark
        .sql(AS_ROWS.formatted(MonteCarloBenchmark.PATIENTS, rows, MonteCarloBenchmark.SCENARIOS))
        .collectAsList()
        .stream()
        .mapToDouble(row -> row.getDouble(0))
        .average()
        .orElseThrow();
  }

  private static double played(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, SESSIONS).boxed().toList())
        .map(
            session ->
                Forecast.of(
                    MonteCarloBenchmark.session(Discipline.IN_ORDER),
                    session,
                    MonteCarloBenchmark.SCENARIOS))
        .collect()
        .stream()
        .mapToDouble(forecast -> forecast.mean(Measure.OVERTIME).value())
        .average()
        .orElseThrow();
  }

  private static double timed(String name, DoubleSupplier meanOvertime) {
    long started = System.nanoTime();
    double overtime = meanOvertime.getAsDouble();
    double seconds = (System.nanoTime() - started) / 1e9;
    System.out.printf(Locale.ROOT, "%s: %.2f s, mean overtime %.2f min%n", name, seconds, overtime);
    return seconds;
  }
}
