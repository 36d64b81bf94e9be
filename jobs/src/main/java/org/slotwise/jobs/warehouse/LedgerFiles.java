package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;

/** The Parquet files of a ledger, each of which holds some of its runs. */
record LedgerFiles(Warehouse warehouse, String name) {
  private static final int MOST_FILES = 10;

  List<Row> read(DataFile file, StructType schema) {
    return warehouse.ledgerFiles.computeIfAbsent(
        List.of(file, List.of(schema.fieldNames())),
        key -> {
          FileCheck.ledgerFile(warehouse, file, schema);
          return new ParquetSource(warehouse.hadoop(), List.of(file).iterator(), schema).toList();
        });
  }

  Map<DataFile, List<Row>> byFile(TableLog.Contents contents) {
    Map<DataFile, List<Row>> runs = new LinkedHashMap<>();
    contents.files().forEach(file -> runs.put(file, read(file, contents.schema())));
    if (!contents.files().isEmpty()) {
      FileCheck.columns(
          warehouse,
          contents.files().get(0),
          contents.schema(),
          warehouse.log(name).folder().path());
    }
    return runs;
  }

  /**
   * Puts one new file in place of those that hold a dropped run, or of them all once there are too
   * many to read quickly.
   */
  TableLog.Change rewrite(Map<DataFile, List<Row>> runs, Predicate<Row> dropped, List<Row> added) {
    List<DataFile> replaced = new ArrayList<>();
    List<Row> kept = new ArrayList<>(added);
    runs.forEach(
        (file, rows) -> {
          if (runs.size() >= MOST_FILES || rows.stream().anyMatch(dropped)) {
            replaced.add(file);
            rows.stream().filter(dropped.negate()).forEach(kept::add);
          }
        });
    return new TableLog.Change(write(kept), replaced);
  }

  /** One file with its checksum in its name, or none for no runs. */
  List<DataFile> write(List<Row> runs) {
    if (runs.isEmpty()) {
      return List.of();
    }
    try {
      ParquetSink.Written written =
          ParquetSink.write(
              warehouse.hadoop(),
              warehouse.path(name),
              runs.get(0).schema(),
              Map.of(),
              runs.iterator());
      DataFile file = written.file();
      Path named = warehouse.path(name + "/" + FileCheck.nameWith(file.name(), written.crc()));
      if (!warehouse.files().rename(new Path(file.path()), named)) {
        throw new IOException("cannot rename to " + named);
      }
      return List.of(new DataFile(named.toString(), file.bytes(), file.modified(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A row's values under other columns, of which those that it lacks are empty. */
  static Row inColumns(StructType wanted, Row row, StructType own) {
    List<String> names = List.of(own.fieldNames());
    return new GenericRowWithSchema(
        Stream.of(wanted.fieldNames())
            .map(column -> names.contains(column) ? row.get(names.indexOf(column)) : null)
            .toArray(),
        wanted);
  }
}
