package org.slotwise.jobs.warehouse;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;

/** A run's rows for one table. */
public record Rows(Table<?> table, JavaRDD<Row> rdd) {
  public static Rows named(List<Rows> tables, String name) {
    return tables.stream().filter(one -> one.table().name().equals(name)).findFirst().orElseThrow();
  }

  /** To be read by column. */
  public JavaRDD<Cells> cells() {
    StructType schema = table.schema();
    return rdd.map(row -> new Cells(row, schema));
  }

  /** The same rows, computed only once. */
  public Rows kept() {
    return new Rows(
        table,
        Packed.cached(rdd.map(Rows::values), RowSize.SMALL)
            .map(values -> RowFactory.create(values.toArray())));
  }

  /** These rows, and more of the same table. */
  public Rows and(Rows more) {
    return new Rows(table, rdd.union(more.rdd));
  }

  /** A row in a form that can be packed. */
  static List<@Nullable Object> values(Row row) {
    List<@Nullable Object> values = new ArrayList<>(row.length());
    for (int c = 0; c < row.length(); c++) {
      values.add(row.get(c));
    }
    return values;
  }

  public Dataset<Row> frame(SparkSession spark) {
    return spark.createDataFrame(rdd, table.schema());
  }
}
