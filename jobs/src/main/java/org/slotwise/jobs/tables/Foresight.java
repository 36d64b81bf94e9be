package org.slotwise.jobs.tables;

import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.plan.Planning;

/**
 * What a night says of the months to come, and of the forecasts of the weeks past.
 *
 * @param actuals without partitions if no earlier night forecast a day that is past
 * @param compared how many rows that has
 */
public record Foresight(
    JavaRDD<ListForecast> lists,
    ForecastTotals totals,
    JavaRDD<SessionActual> actuals,
    long compared) {
  /** Plays the lists. */
  public static Foresight of(Planning planning, JavaRDD<SessionActual> actuals) {
    JavaRDD<ListForecast> lists = ListForecast.of(planning);
    return new Foresight(
        lists,
        ForecastTotals.of(lists),
        actuals,
        actuals.getNumPartitions() == 0 ? 0 : actuals.count());
  }
}
