package org.slotwise.jobs.tables;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.DeskTasks;
import org.slotwise.jobs.desk.Directory;
import org.slotwise.jobs.desk.PatientRows;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;

/**
 * A night's rows, ready to publish.
 *
 * @param patients the same rows by patient, from which the desk's tasks were made
 */
public record NightTables(List<Rows> rows, JavaRDD<PatientRows> patients, Directory directory) {
  private static final int REQUESTS_A_PARTITION = 25_000;

  public static NightTables of(JavaSparkContext spark, NightResults night, RunStamp stamp) {
    List<Rows> rows = new ArrayList<>(new NightRows(spark, night, stamp).all());
    JavaRDD<PatientRows> patients =
        PatientRows.of(rows, (int) (1 + requests(night) / REQUESTS_A_PARTITION));
    Directory directory = new Directory(night.extract().calendars());
    rows.add(DeskTasks.rows(patients, spark.broadcast(directory), night.settings(), stamp));
    return new NightTables(rows, patients, directory);
  }

  /** About how many are open: those that are listed, and those that are booked. */
  public static long requests(NightResults night) {
    return night.extract().tally(Input.WAITING_LIST).rows()
        + night.extract().tally(Input.VISITS).count(Words.underscored(Outcome.BOOKED));
  }
}
