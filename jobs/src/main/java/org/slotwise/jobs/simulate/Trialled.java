package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.util.List;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;

/** What one task simulates, under one policy after another. */
interface Trialled extends Serializable {
  /** Puts the parts of a clinic in order. */
  String name();

  /** The totals of each week. */
  List<Totals> run(
      SimulationSettings.Named policy,
      int replication,
      Person.Models models,
      SimulationSettings simulation);

  static long seed(String name, int replication, Settings settings) {
    return Streams.derive(
        Streams.derive(Streams.derive(settings.seed(), "simulate"), name), replication);
  }
}
