package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;

/** The folder that holds the tables, saved models and reports. */
public final class Warehouse {
  /** Rises only when an older release could no longer read what a newer one writes. */
  static final int FORMAT = 1;

  static final String FORMAT_FILE = "_slotwise_format";

  private final @Nullable SparkSession spark;
  private final Configuration hadoop;
  private final Path root;
  private final FileSystem files;
  private final Engine engine;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The rows of ledgers' files, which never change. */
  final Map<List<?>, List<Row>> ledgerFiles = new ConcurrentHashMap<>();

  private Warehouse(
      @Nullable SparkSession spark, Configuration hadoop, Path root, FileSystem files) {
    this.spark = spark;
    this.hadoop = hadoop;
    this.root = root;
    this.files = files;
    engine =
        DefaultEngine.create(
            LogStores.forKernel(
                hadoop, spark == null ? new SparkConf() : spark.sparkContext().getConf(), root));
  }

  /** Writes nothing. Refuses a warehouse that a later release has written. */
  public static Warehouse open(SparkSession spark, String path) throws IOException {
    return open(spark, spark.sparkContext().hadoopConfiguration(), path).checked();
  }

  /** The same, for a command that only reads on the driver and so need not start Spark. */
  public static Warehouse openWithoutSpark(Configuration hadoop, String path) throws IOException {
    return open(null, hadoop, path).checked();
  }

  /** Without a look at its format, which may be what is damaged. */
  static Warehouse openToVerify(Configuration hadoop, String path) throws IOException {
    return open(null, hadoop, path);
  }

  private static Warehouse open(@Nullable SparkSession spark, Configuration hadoop, String path)
      throws IOException {
    Path root = Locations.qualified(path, hadoop);
    FileSystem system = root.getFileSystem(hadoop);
    Warehouse warehouse = new Warehouse(spark, hadoop, root, Locations.withoutChecksums(system));
    if (system.exists(root) && !system.getFileStatus(root).isDirectory()) {
      throw new BadInputException("The warehouse " + warehouse + " is a file. Give a folder.");
    }
    return warehouse;
  }

  Warehouse checked() throws IOException {
    String format =
        read(FORMAT_FILE)
            .map(bytes -> new String(bytes, StandardCharsets.UTF_8).strip())
            .orElse("0");
    if (!format.matches("\\d{1,6}")) {
      throw new Damage(path(FORMAT_FILE), "does not hold the number of a format");
    }
    if (Integer.parseInt(format) > FORMAT) {
      throw new BadInputException(
          "The warehouse "
              + this
              + " has format "
              + format
              + " in "
              + FORMAT_FILE
              + ", and this release reads up to "
              + FORMAT
              + ".\nUpgrade Slotwise, or give another warehouse.");
    }
    return this;
  }

  /** Notes something that a person should know, though the command goes on. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  /** Notes damage that the command can do without, and what it does instead. */
  public void warn(Damage damage, String instead) {
    warn(damage.finding() + " " + instead + " Run slotwise verify on this warehouse.");
  }

  /** The warnings since this was last called. */
  public synchronized List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /** Shows early that the warehouse can be written, and marks its format. */
  public void prepare() {
    write(FORMAT_FILE, (FORMAT + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public SparkSession spark() {
    return requireNonNull(spark, "This warehouse was opened without Spark.");
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  Configuration hadoop() {
    return hadoop;
  }

  TableLog log(String table) {
    return new TableLog(this, table, engine);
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
      try {
        files.delete(draft, false);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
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
  public List<String> list(String folder) {
    return statuses(folder).stream().map(status -> status.getPath().getName()).sorted().toList();
  }

  List<FileStatus> statuses(String folder) {
    try {
      return List.of(files.listStatus(path(folder)));
    } catch (FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  FileStatus status(Path file) {
    try {
      return files.getFileStatus(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean exists(String name) {
    try {
      return files.exists(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isFolder(String name) {
    return status(path(name)).isDirectory();
  }

  /** Whether a table has had its first commit. */
  public boolean has(String table) {
    return list(table + "/_delta_log").stream()
        .anyMatch(name -> name.matches("\\d+\\.(json|checkpoint\\..*)"));
  }

  /** Every run's rows, published or not, as Spark SQL reads them. A first query takes seconds. */
  public Dataset<Row> table(String name) {
    return spark().read().format("delta").load(path(name).toString());
  }

  @Override
  public String toString() {
    return Locations.shown(root);
  }
}
