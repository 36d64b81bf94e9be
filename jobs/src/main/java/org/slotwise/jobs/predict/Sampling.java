package org.slotwise.jobs.predict;

import java.io.Serializable;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Visit;

/**
 * Which past visits to train on, and how much each counts. A visit's worth fades with age. When
 * there are too many, each is kept in proportion to its worth, and then counts as a whole.
 *
 * @param scale the chance of keeping a visit, for each unit of worth
 */
record Sampling(int today, double halfLifeDays, double scale) implements Serializable {
  private static final double WALK_IN_WEIGHT = 0.25;

  /** Weights in sixteenths add up exactly, in whatever order tasks finish. */
  private static final double STEPS = 16;

  static Sampling of(DailyCounts counts, Settings settings) {
    int newest = counts.days().isEmpty() ? settings.day() : counts.days().lastKey();
    double halfLife = settings.model().halfLifeDays();
    Sampling all = new Sampling(newest, halfLife, Double.POSITIVE_INFINITY);
    if (counts.total().rows() <= settings.model().maxRows()) {
      return all;
    }
    Sampling sampling = new Sampling(newest, halfLife, 1e3);
    while (sampling.expectedRows(counts) > settings.model().maxRows()) {
      sampling = new Sampling(newest, halfLife, sampling.scale * 0.95);
    }
    return sampling;
  }

  double expectedRows(DailyCounts counts) {
    return counts.days().entrySet().stream()
        .mapToDouble(day -> day.getValue().rows() * share(day.getKey()))
        .sum();
  }

  /** The chance that a visit on that day is kept. */
  double share(int day) {
    return Math.min(1, scale * worth(day));
  }

  double weight(Visit visit) {
    double weight =
        worth(visit.day())
            / share(visit.day())
            * Math.min(1, scale)
            * (visit.bookedDay() == visit.day() ? WALK_IN_WEIGHT : 1);
    return Math.ceil(weight * STEPS - 1e-9) / STEPS;
  }

  private double worth(int day) {
    return Math.max(1e-3, StrictMath.pow(0.5, (today - day) / halfLifeDays));
  }
}
