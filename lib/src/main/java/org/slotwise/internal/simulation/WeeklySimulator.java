package org.slotwise.internal.simulation;

import java.util.List;
import org.slotwise.simulation.Policy;
import org.slotwise.simulation.Simulation;
import org.slotwise.simulation.Simulator;
import org.slotwise.simulation.Totals;

/** Runs the public {@link Simulation}. */
public final class WeeklySimulator implements Simulator {
  @Override
  public List<Totals> run(Simulation setting, Policy policy, long seed) {
    return WeeklyRun.of(setting, "", Contender.of(policy), seed);
  }
}
