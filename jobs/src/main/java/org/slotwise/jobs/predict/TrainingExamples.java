package org.slotwise.jobs.predict;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.scenario.Streams;

/** Looks at each sampled visit from a night of its own, as tonight looks at those to come. */
final class TrainingExamples {
  /** Most predictions are acted on within a fortnight. The rest reach out to a year. */
  private static final double NEAR_SHARE = 0.7;

  private static final int NEAR_DAYS = 14;

  private TrainingExamples() {}

  /**
   * In one partition and a fixed order, since MLlib samples by position. The fits run side by side,
   * so each can do with one partition.
   */
  static JavaRDD<Example> of(PatientGroups patients, Sampling sampling, Settings settings) {
    int today = settings.day();
    long seed = settings.seed();
    return Packed.inHashOrder(
        patients
            .rows()
            .flatMap(own -> of(PatientGroups.timeline(own, today), sampling, seed).iterator()),
        TrainingExamples::order);
  }

  private static List<Example> of(Timeline timeline, Sampling sampling, long seed) {
    List<Example> examples = new ArrayList<>();
    for (Visit visit : timeline.visits()) {
      if (!visit.booking() && visit.outcome().decided()) {
        UniformRandomProvider random = Streams.open(Streams.derive(seed, visit.key()));
        if (random.nextDouble() < sampling.share(visit.day())) {
          int night = Math.max(visit.bookedDay(), visit.day() - daysAhead(random));
          examples.add(
              new Example(
                  visit.key(),
                  timeline.facts(visit, night),
                  timeline.occasion(visit, night),
                  visit.outcome() == Outcome.ATTENDED,
                  sampling.weight(visit)));
        }
      }
    }
    return examples;
  }

  private static int daysAhead(UniformRandomProvider random) {
    return random.nextDouble() < NEAR_SHARE
        ? random.nextInt(NEAR_DAYS + 1)
        : (int) (NEAR_DAYS * StrictMath.pow(365.0 / NEAR_DAYS, random.nextDouble()));
  }

  private static long order(Example example) {
    return 2 * (example.key() >> 1) + (example.showed() ? 1 : 0);
  }
}
