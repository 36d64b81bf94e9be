package org.slotwise.jobs.warehouse;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** A run's rows for one table. */
public record Rows(Table<?> table, JavaRDD<Row> rdd) {
  /** The same rows, computed only once. */
  public Rows kept() {
    return new Rows(table, rdd.persist(StorageLevel.MEMORY_AND_DISK_SER()));
  }

  public Dataset<Row> frame(SparkSession spark) {
    return spark.createDataFrame(rdd, table.schema());
  }
}
