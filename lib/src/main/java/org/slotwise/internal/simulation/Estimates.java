package org.slotwise.internal.simulation;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.QuantileTable;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.Streams;

/** What a planner could know of the distributions that judge it, from a sample of timed visits. */
final class Estimates {
  /** The fewest from which a night learns a practitioner's own lateness. */
  private static final int VISITS_TIMED = 100;

  private final UniformRandomProvider random;

  private Estimates(long seed) {
    random = Streams.open(seed);
  }

  /** As in the night, lengths are taken to be lognormal, and lateness keeps the sample's shape. */
  static Conditions of(Conditions real, long seed) {
    Estimates sample = new Estimates(seed);
    SessionRules rules = real.rules();
    Distribution booked = sample.length(new Distribution.Lognormal(1, real.variation()));
    Map<String, VisitTerms> kinds = new TreeMap<>(real.kinds());
    kinds.replaceAll(
        (name, terms) ->
            terms.consultation() == null
                ? terms
                : terms.taking(sample.length(terms.consultation()), terms.bookedMinutes()));
    return new Conditions(
        new SessionRules(
            rules.discipline(),
            rules.turnAway(),
            sample.delay(rules.doctorLateness()),
            rules.emergencies(),
            rules.lateCancellationShare(),
            rules.longWaitMinutes(),
            rules.prices()),
        sample.delay(real.lateness()),
        real.firstVisit() == null ? null : sample.length(real.firstVisit()),
        real.followUp() == null ? null : sample.length(real.followUp()),
        booked.deviation() / booked.mean(),
        kinds);
  }

  private Distribution delay(Distribution real) {
    return real.deviation() == 0
        ? real
        : new Distribution.Empirical(
            Stream.generate(() -> real.quantile(QuantileTable.uniform(random.nextLong())))
                .limit(VISITS_TIMED)
                .toList());
  }

  private Distribution length(Distribution real) {
    Distribution seen = delay(real);
    return real.deviation() == 0 || seen.mean() <= 0
        ? real
        : new Distribution.Lognormal(seen.mean(), seen.deviation());
  }
}
