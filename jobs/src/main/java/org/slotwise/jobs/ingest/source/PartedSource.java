package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/**
 * Reads files in parts, on the executors. A mistake comes back as data, so no task is retried for
 * it.
 */
final class PartedSource {
  /**
   * Up to these sizes, looking the files over takes less time than starting a Spark job to do it.
   */
  private static final long FEW_BYTES = 32L << 20;

  private static final int FEW_FILES = 16;

  private record Survey(List<Part> parts, String mistake) implements Serializable {}

  private PartedSource() {}

  static RawTable read(
      JavaSparkContext spark,
      List<SourceFile> files,
      InputSettings settings,
      Part.Surveyor surveyor)
      throws IOException {
    return read(spark, files, settings, surveyor, parts -> List.of());
  }

  /** Lets {@code inspection} refuse the parts as a whole, or give warnings about them. */
  static RawTable read(
      JavaSparkContext spark,
      List<SourceFile> files,
      InputSettings settings,
      Part.Surveyor surveyor,
      Function<List<Part>, List<String>> inspection)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    List<RawRow> empty = new ArrayList<>();
    int file = 0;
    for (Survey survey : surveys(spark, files, settings, surveyor)) {
      if (!survey.mistake().isEmpty()) {
        throw new BadInputException(survey.mistake());
      }
      parts.addAll(survey.parts());
      if (survey.parts().isEmpty()) {
        empty.add(
            RawRow.of(
                RawRow.Kind.DECORATION,
                files.get(file).name(),
                1,
                "",
                "an empty file. Check that its part of the extract ran"));
      }
      file++;
    }
    if (parts.isEmpty()) {
      throw new BadInputException(
          files.get(0).name()
              + " is empty, without even a header. Check that the extract ran; the published plan"
              + " stays as it is.");
    }
    List<String> warnings = inspection.apply(parts);
    String detected =
        parts.stream().map(Part::detected).distinct().collect(Collectors.joining(" and "))
            + (files.size() > 1 ? ", in " + files.size() + " files" : "");
    JavaRDD<RawRow> rows = rows(spark, parts);
    return new RawTable(
        empty.isEmpty() ? rows : rows.union(spark.parallelize(empty, 1)),
        detected,
        parts.stream().map(Part::header).distinct().toList(),
        Map.of(),
        warnings);
  }

  static JavaRDD<RawRow> rows(JavaSparkContext spark, List<Part> parts) {
    return spark.parallelize(parts, parts.size()).flatMap(Rows::new);
  }

  private static List<Survey> surveys(
      JavaSparkContext spark,
      List<SourceFile> files,
      InputSettings settings,
      Part.Surveyor surveyor)
      throws IOException {
    if (files.size() > FEW_FILES || files.stream().mapToLong(SourceFile::bytes).sum() > FEW_BYTES) {
      return spark
          .parallelize(files, files.size())
          .map(one -> survey(one, settings, surveyor))
          .collect();
    }
    List<Survey> surveys = new ArrayList<>();
    for (SourceFile file : files) {
      surveys.add(survey(file, settings, surveyor));
    }
    return surveys;
  }

  private static Survey survey(SourceFile file, InputSettings settings, Part.Surveyor surveyor)
      throws IOException {
    try {
      return new Survey(surveyor.survey(file, settings), "");
    } catch (BadInputException e) {
      return new Survey(List.of(), String.valueOf(e.at(file.name()).getMessage()));
    } catch (CharacterCodingException e) {
      return new Survey(List.of(), file.name() + ": " + UNDECODABLE);
    }
  }

  private static final String UNDECODABLE =
      "some of its bytes are not text in its encoding. Export it again, or set the input's"
          + " encoding.";

  private static final class Rows implements Iterator<RawRow> {
    private final String name;
    private final Part.Cursor cursor;
    private @Nullable RawRow next;

    Rows(Part part) throws IOException {
      name = part.name();
      Part.Cursor opened = part.open();
      cursor = opened;
      TaskContext.get()
          .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(opened));
      next = read();
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    public RawRow next() {
      RawRow row = next;
      if (row == null) {
        throw new NoSuchElementException();
      }
      next = row.kind() == RawRow.Kind.FATAL ? null : read();
      return row;
    }

    private @Nullable RawRow read() {
      try {
        return cursor.next();
      } catch (BadInputException e) {
        return RawRow.of(RawRow.Kind.FATAL, name, 0, "", String.valueOf(e.getMessage()));
      } catch (CharacterCodingException e) {
        return RawRow.of(RawRow.Kind.FATAL, name, 0, "", UNDECODABLE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
