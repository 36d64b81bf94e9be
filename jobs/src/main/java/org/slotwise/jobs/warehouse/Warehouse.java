package org.slotwise.jobs.warehouse;

import static org.apache.spark.sql.functions.col;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;

/** The folder that holds the tables, saved models and reports. */
public final class Warehouse {
  /** Rises only when an older release could no longer read what a newer one writes. */
  static final int FORMAT = 1;

  private static final String FORMAT_FILE = "_slotwise_format";

  private final SparkSession spark;
  private final Path root;
  private final FileSystem files;

  private Warehouse(SparkSession spark, Path root, FileSystem files) {
    this.spark = spark;
    this.root = root;
    this.files = files;
  }

  /** Writes nothing. Refuses a warehouse that a later release has written. */
  public static Warehouse open(SparkSession spark, String path) throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path root = Locations.qualified(path, hadoop);
    FileSystem system = root.getFileSystem(hadoop);
    Warehouse warehouse = new Warehouse(spark, root, Locations.withoutChecksums(system));
    if (system.exists(root) && !system.getFileStatus(root).isDirectory()) {
      throw new BadInputException("The warehouse " + warehouse + " is a file. Give a folder.");
    }
    String format =
        warehouse
            .read(FORMAT_FILE)
            .map(bytes -> new String(bytes, StandardCharsets.UTF_8).strip())
            .orElse("0");
    if (!format.matches("\\d{1,6}") || Integer.parseInt(format) > FORMAT) {
      throw new BadInputException(
          "The warehouse "
              + warehouse
              + " has format "
              + format
              + ", and this release reads up to "
              + FORMAT
              + ".\nUpgrade Slotwise, or give another warehouse.");
    }
    return warehouse;
  }

  /** Shows early that the warehouse can be written, and marks its format. */
  public void prepare() {
    write(FORMAT_FILE, (FORMAT + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public SparkSession spark() {
    return spark;
  }

  public Path path(String name) {
    return new Path(root, name);
  }

  public FileSystem files() {
    return files;
  }

  public Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = files.open(path(name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Readers see the old file or the new one, never part of one. */
  public void write(String name, byte[] bytes) {
    Path target = path(name);
    Path draft = new Path(target.getParent(), "." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = files.create(draft, true)) {
        out.write(bytes);
      }
      // A local rename replaces its target. On HDFS the target must go first.
      if (!files.rename(draft, target)
          && !(files.delete(target, false) && files.rename(draft, target))
          && !files.exists(target)) {
        throw new IOException("cannot rename to " + target);
      }
    } catch (IOException | FSError e) {
      throw unwritable(e);
    }
  }

  /** The error for a write that failed, which says what state it leaves. */
  UncheckedIOException unwritable(Throwable cause) {
    return new UncheckedIOException(
        new IOException(
            "The warehouse "
                + this
                + " cannot be written: "
                + ExceptionUtils.getRootCause(cause).getMessage()
                + "\n"
                + "Free some space or correct its permissions, then run again. What was published"
                + " before is unchanged.",
            cause));
  }

  /** The names in one of its folders. */
  public List<String> list(String folder) throws IOException {
    try {
      return Stream.of(files.listStatus(path(folder)))
          .map(status -> status.getPath().getName())
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Whether a table has had its first commit. */
  public boolean has(String table) {
    try {
      return list(table + "/_delta_log").stream().anyMatch(name -> name.matches("\\d+\\.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every run's rows, published or not. */
  public Dataset<Row> table(String name) {
    return spark.read().format("delta").load(path(name).toString());
  }

  /** One run's rows, or empty if the table is not there. */
  public Optional<Dataset<Row>> rowsOf(String table, String runId) {
    return has(table)
        ? Optional.of(table(table).where(col("run_id").equalTo(runId)))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return Locations.shown(root);
  }
}
