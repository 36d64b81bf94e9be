package org.slotwise.jobs.ingest;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.source.MergedPatients;
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.ingest.source.Sources;

/** An input whose rows have been surveyed, and can now be interpreted. */
record OpenedInput(RawTable table, Conventions conventions, @Nullable RepeatedIds repeats) {
  /** Interprets a row, on an executor. */
  interface Reader<T extends Serializable> extends Function<RowReader, Parsed<T>>, Serializable {}

  /** Opens every input before refusing any, so that one run shows all that needs mapping. */
  static Map<Input, OpenedInput> all(SparkSession spark, Settings settings) throws IOException {
    Sources sources = new Sources(spark, settings);
    Set<String> mistakes = new LinkedHashSet<>();
    Map<Input, RawTable> tables = new EnumMap<>(Input.class);
    for (Input input : settings.inputs().sources().keySet()) {
      try {
        tables.put(input, sources.read(input));
      } catch (BadInputException e) {
        mistakes.add(String.valueOf(e.getMessage()));
      }
    }
    MergedPatients merged = merged(tables.values());
    Map<Input, OpenedInput> opened = new EnumMap<>(Input.class);
    tables.forEach(
        (input, table) -> {
          InputSettings source = settings.source(input);
          try {
            opened.put(
                input,
                of(
                    merged != null && input.aboutPatients() ? merged.apply(table, source) : table,
                    source,
                    settings));
          } catch (BadInputException e) {
            mistakes.add(String.valueOf(e.getMessage()));
          }
        });
    if (!mistakes.isEmpty()) {
      throw new BadInputException(String.join("\n\n", mistakes));
    }
    return opened;
  }

  /** A merge that one input's export knows of holds for the other input too. */
  static @Nullable MergedPatients merged(Collection<RawTable> tables) {
    return tables.stream()
        .map(RawTable::merged)
        .filter(Objects::nonNull)
        .reduce(MergedPatients::and)
        .orElse(null);
  }

  private static OpenedInput of(RawTable table, InputSettings source, Settings settings) {
    Survey blank = Conventions.survey(table, source, settings.zone());
    RepeatedIds.Surveyed found =
        source.input() == Input.VISITS && table.matched().containsKey("appointment_id")
            ? RepeatedIds.survey(table.rows(), blank, source.allColumns().indexOf("appointment_id"))
            : new RepeatedIds.Surveyed(
                table.rows().aggregate(blank, Survey::add, Survey::plus), null);
    return new OpenedInput(
        table,
        Conventions.of(table, found.survey(), source, settings.zone(), settings.date()),
        found.repeats());
  }

  boolean has(String column) {
    return conventions.has(column);
  }

  InputSettings settings() {
    return conventions.settings();
  }

  <T extends Serializable> JavaRDD<Parsed<T>> parse(Reader<T> reader) {
    Conventions own = conventions;
    return table.rows().map(raw -> Parsed.of(raw, own, reader));
  }

  InputReport report(Tally tally) {
    return new InputReport(
        conventions.settings(),
        Stream.concat(Stream.of(table.detected()), conventions.notes().stream()).toList(),
        table.matched(),
        table.unused(),
        Stream.concat(table.warnings().stream(), conventions.doubts().stream()).toList(),
        tally);
  }
}
