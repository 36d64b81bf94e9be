package org.slotwise.jobs.ingest.source;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.HadoopForTasks;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;

/** Picks the reader for an input. */
public final class Sources {
  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Settings run;
  private final SourceFile.Hadoop everywhere;

  public Sources(SparkSession spark, Settings run) {
    this.spark = spark;
    this.run = run;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<SerializableConfiguration> shared = HadoopForTasks.of(context);
    everywhere = () -> shared.value().value();
  }

  /** The input's rows, after any SQL in its settings. */
  public RawTable read(Input input) throws IOException {
    InputSettings settings = run.source(input);
    ZoneId zone = requireNonNullElse(settings.times().zone(), run.zone());
    RawTable table = open(settings, zone);
    return settings.sql().isEmpty() ? table : Expressions.apply(spark, table, settings, zone);
  }

  private RawTable open(InputSettings settings, ZoneId zone) throws IOException {
    if (settings.database() != null) {
      return DatabasePart.of(settings, settings.database(), zone).read(context);
    }
    Configuration hadoop = context.hadoopConfiguration();
    Path log = new Path(Locations.qualified(settings.path(), hadoop), "_delta_log");
    FileSystem system = log.getFileSystem(hadoop);
    // Whatever the setting says, a Delta folder read as plain Parquet would give its dead rows too.
    if (system.exists(log.getParent())
        && system.getFileStatus(log.getParent()).isDirectory()
        && system.exists(log)) {
      return TableSource.delta(spark, settings);
    }
    List<SourceFile> files = SourceFile.list(settings, hadoop, everywhere);
    InputSettings.Format format =
        settings.form().format() != null
            ? settings.form().format()
            : detect(
                files.stream().filter(file -> file.bytes() > 0).findFirst().orElse(files.get(0)));
    return switch (format) {
      case DELTA -> TableSource.delta(spark, settings);
      case PARQUET -> TableSource.parquet(spark, settings, files);
      case CSV -> PartedSource.read(context, files, settings, CsvPart::survey);
      case JSONL -> PartedSource.read(context, files, settings, JsonLinesPart::survey);
      case XLSX -> PartedSource.read(context, files, settings, WorkbookPart::survey);
      case FHIR -> FhirSource.read(context, files, settings, run);
    };
  }

  /**
   * By content, since names mislead: an ".xls" from a reporting tool is often tab-separated text.
   */
  private static InputSettings.Format detect(SourceFile file) throws IOException {
    String head;
    try {
      head = new String(file.head(1 << 16), StandardCharsets.ISO_8859_1);
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
    if (head.startsWith("PAR1")) {
      return InputSettings.Format.PARQUET;
    }
    if (head.startsWith("PK\3\4")) {
      return InputSettings.Format.XLSX;
    }
    if (head.replace("\0", "")
        .replaceFirst("^[\\s\\x80-\\xff]+", "")
        .matches("(?s)\\[?\\s*\\{\\s*\".*")) {
      return head.replace("\0", "").matches("(?s).*\"(resourceType|transactionTime)\".*")
          ? InputSettings.Format.FHIR
          : InputSettings.Format.JSONL;
    }
    return InputSettings.Format.CSV;
  }
}
