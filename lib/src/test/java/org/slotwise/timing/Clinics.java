package org.slotwise.timing;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.clinic.Prices;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Streams;
import org.slotwise.scenario.TurnAway;

/** Problems for the timing tests. */
final class Clinics {
  static final Prices PRICES = new Prices(0, 0, 0, 0.1, 1, 1.5, 30);

  private Clinics() {}

  /** Twelve minutes for each patient, and ten of grace where that is the rule. */
  static TimingProblem session(int patients, TurnAway.Rule rule) {
    return new TimingProblem(
        12 * patients,
        PRICES,
        new TurnAway(rule, 10),
        TimeBounds.fromZero(patients, Double.POSITIVE_INFINITY));
  }

  /** Patients who all differ, among them an inpatient and every kind of distribution. */
  static Uncertainty mixed(int patients) {
    List<Distribution> lengths =
        List.of(
            new Distribution.Uniform(5, 25),
            new Distribution.Lognormal(15, 7),
            new Distribution.Exponential(10),
            new Distribution.Normal(12, 8),
            new Distribution.Fixed(10),
            new Distribution.Empirical(List.of(5.0, 10.0, 30.0)));
    return new Uncertainty(
        IntStream.range(0, patients)
            .mapToObj(
                i ->
                    new Attendee(
                        0,
                        0.95 - 0.05 * (i % 5),
                        0,
                        new Distribution.Normal(3 + i % 3, 12),
                        lengths.get(i % lengths.size()),
                        i == 4))
            .toList(),
        new Distribution.Uniform(-5, 20));
  }

  /** A session in which some patients are pinned, and some cannot come early or stay late. */
  static TimingProblem bounded(int patients, TurnAway.Rule rule, long seed) {
    UniformRandomProvider random = Streams.open(seed);
    double[] earliest = new double[patients];
    double[] latest = new double[patients];
    for (int i = 0; i < patients; i++) {
      earliest[i] = random.nextInt(3) == 0 ? 5 + 11 * i : 0;
      latest[i] = random.nextInt(3) == 0 ? 5 + 11 * i : 12 * patients;
    }
    Prices prices =
        new Prices(0, 0, 0, random.nextDouble(), random.nextDouble(), 3 * random.nextDouble(), 30);
    return new TimingProblem(
        12 * patients, prices, new TurnAway(rule, 10), new TimeBounds(earliest, latest));
  }
}
