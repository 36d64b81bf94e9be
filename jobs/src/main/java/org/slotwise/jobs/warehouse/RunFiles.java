package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.jobs.HadoopForTasks;
import scala.Tuple2;

/** Writes a run's files for all of its tables in one Spark job, in the tasks that hold the rows. */
final class RunFiles {
  static final List<String> PARTITIONED_BY = List.of(DataFile.RUN_DATE, DataFile.RUN_ID);

  private RunFiles() {}

  /** A run's folder within a table. */
  static String folder(String date, String id) {
    return DataFile.RUN_DATE + "=" + date + "/" + DataFile.RUN_ID + "=" + id;
  }

  /** Each table's files, in the tables' order. Only a task's successful attempt names a file. */
  static List<List<ParquetSink.Written>> write(Warehouse warehouse, List<Rows> tables) {
    Broadcast<SerializableConfiguration> hadoop = HadoopForTasks.of(warehouse.context());
    List<List<ParquetSink.Written>> files = new ArrayList<>();
    List<JavaRDD<Tuple2<Integer, ParquetSink.Written>>> writes = new ArrayList<>();
    for (Rows table : tables) {
      int number = files.size();
      String folder = warehouse.path(table.table().name()).toString();
      StructType schema = table.table().schema();
      files.add(new ArrayList<>());
      writes.add(
          table
              .rdd()
              .mapPartitions(
                  rows ->
                      rows.hasNext()
                          ? List.of(
                                  new Tuple2<>(
                                      number, write(hadoop.value().value(), folder, schema, rows)))
                              .iterator()
                          : Collections.emptyIterator()));
    }
    writes.stream()
        .reduce(JavaRDD::union)
        .map(all -> batched(all, tables.size()))
        .ifPresent(all -> all.collect().forEach(file -> files.get(file._1()).add(file._2())));
    return files;
  }

  /**
   * Each task first unpacks the lineage of every table, which takes longer than writing a small
   * one.
   */
  private static <T> JavaRDD<T> batched(JavaRDD<T> writes, int tables) {
    return writes.getNumPartitions() > 3 * tables / 2
        ? writes
        : writes.coalesce(2 * writes.context().defaultParallelism());
  }

  private static ParquetSink.Written write(
      Configuration hadoop, String table, StructType schema, Iterator<Row> rows)
      throws IOException {
    PeekingIterator<Row> all = new PeekingIterator<>(rows);
    String date = all.peek().get(schema.fieldIndex(DataFile.RUN_DATE)).toString();
    String id = all.peek().getString(schema.fieldIndex(DataFile.RUN_ID));
    return ParquetSink.write(
        hadoop,
        new Path(table, folder(date, id)),
        schema,
        Map.of(DataFile.RUN_DATE, date, DataFile.RUN_ID, id),
        all);
  }
}
