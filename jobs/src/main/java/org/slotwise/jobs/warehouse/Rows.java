package org.slotwise.jobs.warehouse;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;

/** A run's rows for one table. */
public record Rows(Table<?> table, JavaRDD<Row> rdd) {
  /** The same rows, computed only once. */
  public Rows kept() {
    return new Rows(
        table,
        Packed.cached(rdd.map(Rows::values), RowSize.SMALL)
            .map(values -> RowFactory.create(values.toArray())));
  }

  private static List<@Nullable Object> values(Row row) {
    return IntStream.range(0, row.length()).<@Nullable Object>mapToObj(row::get).toList();
  }

  public Dataset<Row> frame(SparkSession spark) {
    return spark.createDataFrame(rdd, table.schema());
  }
}
