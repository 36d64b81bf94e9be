package org.slotwise.jobs.generate;

import java.io.Serializable;
import java.time.LocalDate;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;
import org.slotwise.scenario.Streams;

/**
 * What clinic to make. Every practitioner and patient follows from the seed and their number alone.
 */
public record Blueprint(
    int practitioners,
    long visits,
    long seed,
    LocalDate date,
    SlotEffect slotEffect,
    boolean richCalendar,
    double noShowRate)
    implements Serializable {
  public static final double USUAL_NO_SHOW_RATE = 0.24;

  private static final long MOST_VISITS_EACH = 200_000;

  /** Patients differ, so their log odds must move this much further than those of their mean. */
  private static final double STRETCH = 1.12;

  public Blueprint {
    Require.between("--practitioners", practitioners, 1, 1_000_000);
    if (!(noShowRate >= 0.01 && noShowRate <= 0.6)) {
      throw new BadInputException(
          "--no-show-rate is " + noShowRate + ". Give a share from 0.01 to 0.6.");
    }
    if (visits < 0 || visits > MOST_VISITS_EACH * practitioners) {
      throw new BadInputException(
          "--visits is " + visits + ". Give 0 to " + MOST_VISITS_EACH + " for each practitioner.");
    }
  }

  /** What every patient's log odds of coming gain over the usual clinic's. */
  double keenness() {
    return STRETCH * (logOdds(USUAL_NO_SHOW_RATE) - logOdds(noShowRate));
  }

  private static double logOdds(double share) {
    return StrictMath.log(share / (1 - share));
  }

  int visitsOf(int practitioner) {
    return (int) (visits / practitioners) + (practitioner < visits % practitioners ? 1 : 0);
  }

  UniformRandomProvider stream(String purpose, long number) {
    return Streams.open(Streams.derive(Streams.derive(seed, purpose), number));
  }

  String idOf(int practitioner) {
    return "DR"
        + StringUtils.leftPad(
            String.valueOf(practitioner + 1),
            Math.max(2, String.valueOf(practitioners).length()),
            '0');
  }
}
