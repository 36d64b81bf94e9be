package org.slotwise.jobs.warehouse;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A run's rows for one table. */
public record Rows(Table<?> table, JavaRDD<Row> rdd) {
  public Dataset<Row> frame(SparkSession spark) {
    return spark.createDataFrame(rdd, table.schema());
  }
}
