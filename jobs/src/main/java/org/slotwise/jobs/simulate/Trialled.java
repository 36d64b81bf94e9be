package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.simulation.Contender;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.plan.Practice;
import org.slotwise.jobs.plan.StartingList;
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

  static Contender contender(SimulationSettings.Named policy, Stream<StartingList> lists) {
    return policy.contender(
        lists
            .flatMap(one -> one.practices().stream())
            .collect(
                Collectors.toMap(
                    Practice::id, one -> Objects.toString(one.calendar().specialty(), ""))));
  }
}
