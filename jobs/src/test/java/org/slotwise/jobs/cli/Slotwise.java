package org.slotwise.jobs.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.slotwise.jobs.TestClinic;

/** Runs commands in the test's JVM, on the one Spark session that all tests share. */
public final class Slotwise {
  public static final Path HOME = Path.of("..").toAbsolutePath().normalize();
  public static final Path SAMPLE = HOME.resolve("data-samples");

  /** What a command printed, and its exit status. */
  public record Result(int status, String out, String err) {
    public Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }
  }

  private Slotwise() {}

  public static SparkSession spark() {
    return Sparks.session();
  }

  public static Result run(Object... args) {
    if (SparkEnv.get() != null) {
      // Unless it is told, Spark walks the stack to learn where each RDD was made.
      SparkContext context = SparkContext.getOrCreate();
      for (String form : List.of("callSite.short", "callSite.long")) {
        context.setLocalProperty(
            form, requireNonNullElse(context.getLocalProperty(form), "a test"));
      }
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  /** A table of the latest run, as {@code export} prints it. */
  public static List<Map<String, String>> export(Path warehouse, String table) {
    return parse(run("export", table, "--warehouse", warehouse).succeeded().out());
  }

  public static List<Map<String, String>> parse(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .map(row -> row.getFieldsAsMap())
        .toList();
  }

  /** A table of the latest run, without the one column in which equal runs differ. */
  public static List<Map<String, String>> exportWithoutRunId(Path warehouse, String table) {
    List<Map<String, String>> rows = export(warehouse, table);
    rows.forEach(row -> row.remove("run_id"));
    return rows;
  }

  /**
   * How many RDDs a command leaves in the cache. Those of tests that run meanwhile do not count.
   */
  static long leftCachedBy(Runnable command) {
    String mark = UUID.randomUUID().toString();
    spark().sparkContext().setCallSite(mark);
    try {
      command.run();
    } finally {
      spark().sparkContext().clearCallSite();
    }
    return TestClinic.context().getPersistentRDDs().values().stream()
        .filter(rdd -> rdd.rdd().getCreationSite().equals(mark))
        .count();
  }
}
