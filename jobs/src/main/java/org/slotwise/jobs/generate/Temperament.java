package org.slotwise.jobs.generate;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDateTime;

/**
 * A synthetic patient's true inclination to come, in log odds. It is what {@code
 * truth/patients.csv} holds, and no model is given it.
 *
 * @param logOdds for a follow-up booked 14 days ahead, before the slot's effect
 * @param leadSlope lost for each unit of log(1 + days ahead) beyond that
 * @param morning gained before noon, and lost after
 * @param edgeOfWeek lost on Mondays and Fridays
 */
public record Temperament(double logOdds, double leadSlope, double morning, double edgeOfWeek)
    implements Serializable {
  private static final double FIRST_VISIT = 0.2;

  public double showProbability(boolean firstVisit, long daysAhead, LocalDateTime start) {
    DayOfWeek day = start.getDayOfWeek();
    return 1
        / (1
            + StrictMath.exp(
                -(logOdds
                    - (firstVisit ? FIRST_VISIT : 0)
                    - leadSlope * StrictMath.log((1 + daysAhead) / 15.0)
                    + (start.getHour() < 12 ? morning : -morning)
                    - (day == DayOfWeek.MONDAY || day == DayOfWeek.FRIDAY ? edgeOfWeek : 0))));
  }
}
