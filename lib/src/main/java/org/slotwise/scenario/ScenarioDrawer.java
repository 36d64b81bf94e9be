package org.slotwise.scenario;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Draws scenarios for a lineup, with one stream for each place, the doctor and the emergencies. */
final class ScenarioDrawer {
  private final Map<Distribution, QuantileTable> tables = new HashMap<>();
  private final Scenario scenario;
  private final double minutes;
  private final int[] showBelow;
  private final int[] cancelBelow;
  private final QuantileTable[] lateness;
  private final QuantileTable[] consultation;
  private final UniformRandomProvider[] streams;
  private final QuantileTable doctorLateness;
  private final UniformRandomProvider doctorStream;
  private final @Nullable QuantileTable emergencyGap;
  private final QuantileTable emergencyConsultation;
  private final UniformRandomProvider emergencyStream;

  ScenarioDrawer(Lineup lineup, long seed) {
    int patients = lineup.attendees().size();
    SessionRules rules = lineup.rules();
    scenario = new Scenario(patients);
    minutes = lineup.minutes();
    showBelow = new int[patients];
    cancelBelow = new int[patients];
    lateness = new QuantileTable[patients];
    consultation = new QuantileTable[patients];
    streams = new UniformRandomProvider[patients];
    for (int i = 0; i < patients; i++) {
      Attendee attendee = lineup.attendees().get(i);
      double shows = attendee.showProbability();
      showBelow[i] = QuantileTable.patternsBelow(shows);
      cancelBelow[i] =
          QuantileTable.patternsBelow(shows + (1 - shows) * rules.lateCancellationShare());
      lateness[i] = table(attendee.inpatient() ? new Distribution.Fixed(0) : attendee.lateness());
      consultation[i] = table(attendee.consultation());
      streams[i] = Streams.open(Streams.derive(seed, i));
    }
    doctorLateness = table(rules.doctorLateness());
    doctorStream = Streams.open(Streams.derive(seed, "doctor"));
    double perHour = rules.emergencies().perHour();
    emergencyGap = perHour > 0 ? table(new Distribution.Exponential(60 / perHour)) : null;
    emergencyConsultation = table(rules.emergencies().consultation());
    emergencyStream = Streams.open(Streams.derive(seed, "emergencies"));
  }

  private QuantileTable table(Distribution distribution) {
    return tables.computeIfAbsent(distribution, QuantileTable::new);
  }

  /** The next scenario, which overwrites the last. */
  Scenario next() {
    scenario.doctorLateness = doctorLateness.draw(doctorStream.nextLong());
    int lateCancellations = 0;
    for (int i = 0; i < streams.length; i++) {
      long random = streams[i].nextLong();
      int bits = (int) random & QuantileTable.MASK;
      int shows = Branchless.less(bits, showBelow[i]);
      scenario.shows[i] = shows;
      lateCancellations += Branchless.less(bits, cancelBelow[i]) - shows;
      scenario.lateness[i] = lateness[i].draw(random >>> QuantileTable.BITS);
      scenario.consultation[i] =
          Branchless.positivePart(consultation[i].draw(random >>> (2 * QuantileTable.BITS)));
    }
    scenario.lateCancellations = lateCancellations;
    scenario.emergencies = 0;
    if (emergencyGap != null) {
      long random = emergencyStream.nextLong();
      for (double at = emergencyGap.draw(random); at < minutes; at += emergencyGap.draw(random)) {
        scenario.addEmergency(
            at, Math.max(0, emergencyConsultation.draw(random >>> QuantileTable.BITS)));
        random = emergencyStream.nextLong();
      }
    }
    return scenario;
  }
}
