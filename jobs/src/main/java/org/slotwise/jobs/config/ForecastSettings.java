package org.slotwise.jobs.config;

import java.io.Serializable;

/**
 * The {@code forecast} block.
 *
 * @param weeks zero for no forecast
 * @param rolling whether the days planned end with a week, and not a set number of days ahead
 */
public record ForecastSettings(
    int weeks, int futures, double withinTarget, int leadWeeks, boolean rolling)
    implements Serializable {
  private static final int MOST_WEEKS = 104;

  static ForecastSettings read(Fields forecast, Fields planner) {
    forecast.only("weeks", "futures", "within_target", "lead_weeks");
    int weeks = forecast.get("weeks").between(0, MOST_WEEKS);
    return new ForecastSettings(
        weeks,
        forecast.get("futures").between(10, 10_000),
        forecast.get("within_target").probability(),
        forecast.get("lead_weeks").between(1, MOST_WEEKS),
        planner.find("until").isEmpty());
  }
}
