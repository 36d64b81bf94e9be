package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Locations;

/** Picks the reader for an input. */
public final class Sources {
  private Sources() {}

  public static RawTable read(SparkSession spark, InputSettings settings) throws IOException {
    if (settings.database() != null) {
      return TableSource.database(spark, settings, settings.database());
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Configuration hadoop = context.hadoopConfiguration();
    Path log = new Path(Locations.qualified(settings.path(), hadoop), "_delta_log");
    FileSystem system = log.getFileSystem(hadoop);
    // Whatever the setting says, a Delta folder read as plain Parquet would give its dead rows too.
    if (system.exists(log.getParent())
        && system.getFileStatus(log.getParent()).isDirectory()
        && system.exists(log)) {
      return TableSource.files(spark, settings, InputSettings.Format.DELTA);
    }
    List<SourceFile> files = SourceFile.list(settings, hadoop);
    InputSettings.Format format =
        settings.format() != null ? settings.format() : detect(files.get(0));
    return switch (format) {
      case PARQUET, DELTA -> TableSource.files(spark, settings, format);
      case CSV -> PartedSource.read(context, files, settings, CsvPart::survey);
      case JSONL -> PartedSource.read(context, files, settings, JsonLinesPart::survey);
      case XLSX -> PartedSource.read(context, files, settings, WorkbookPart::survey);
      case FHIR -> FhirSource.read(context, files, settings);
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
      return head.contains("\"resourceType\"")
          ? InputSettings.Format.FHIR
          : InputSettings.Format.JSONL;
    }
    return InputSettings.Format.CSV;
  }
}
