package org.slotwise.jobs.warehouse;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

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

  /** These rows, and more of the same table. */
  public Rows and(Rows more) {
    return new Rows(table, rdd.union(more.rdd));
  }

  public Dataset<Row> frame(SparkSession spark) {
    return spark.createDataFrame(rdd, table.schema());
  }
}
