package org.slotwise.jobs.predict;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.jobs.predict.model.Blend;
import org.slotwise.jobs.predict.model.FeatureSpace;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.scenario.Streams;

/**
 * Tests on held-out appointments. Errors are reckoned by day, since weather and strikes hit whole
 * days.
 */
final class Evidence {
  private static final int OTHER_SLOTS = 6;
  private static final int MOST_ROWS = 15_000;

  private final Map<Integer, double[]> byDay = new TreeMap<>();

  /** Notes how much lower one prediction's log loss is than a rival's. */
  void add(Example example, double probability, double rival) {
    double[] day = byDay.computeIfAbsent(example.occasion().day(), key -> new double[2]);
    day[0]++;
    day[1] += Odds.logLoss(rival, example.showed()) - Odds.logLoss(probability, example.showed());
  }

  /** The mean gain in standard errors, or 0 with too few days to tell. */
  double strength() {
    double rows = byDay.values().stream().mapToDouble(day -> day[0]).sum();
    double gain = byDay.values().stream().mapToDouble(day -> day[1]).sum();
    double squares =
        byDay.values().stream()
            .mapToDouble(day -> Math.pow(day[1] - gain * day[0] / rows, 2))
            .sum();
    return byDay.size() < 3 || squares < 1e-18
        ? 0
        : gain / Math.sqrt(squares * byDay.size() / (byDay.size() - 1));
  }

  /**
   * Whether knowing the slot helps. Each prediction is set against its own mean over other slots of
   * the same practitioner, which is what a model without slots would say.
   */
  static double ofSlotEffects(List<HoldOut> periods, Choice choice, FeatureSpace features) {
    Evidence evidence = new Evidence();
    UniformRandomProvider random = Streams.open(0);
    for (HoldOut period : periods) {
      Blend blend = choice.blend(period.families);
      List<Example> examples =
          period.examples.subList(0, Math.min(MOST_ROWS, period.examples.size()));
      Map<String, List<Example>> byPractitioner =
          examples.stream()
              .collect(
                  Collectors.groupingBy(
                      example -> String.valueOf(example.facts().practitionerId())));
      for (Example example : examples) {
        List<Example> own =
            requireNonNull(byPractitioner.get(String.valueOf(example.facts().practitionerId())));
        List<Example> peers = own.size() >= 5 * OTHER_SLOTS ? own : examples;
        double elsewhere = 0;
        for (int i = 0; i < OTHER_SLOTS; i++) {
          elsewhere +=
              blend.probability(
                  features.vector(
                      example.facts(),
                      example
                          .occasion()
                          .inSlotOf(peers.get(random.nextInt(peers.size())).occasion())));
        }
        evidence.add(
            example,
            blend.probability(features.vector(example.facts(), example.occasion())),
            elsewhere / OTHER_SLOTS);
      }
    }
    return evidence.strength();
  }
}
