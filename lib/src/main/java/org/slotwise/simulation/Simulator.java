package org.slotwise.simulation;

import java.util.List;

/**
 * The work behind {@link Simulation#run}, which finds it as a service so that it depends on no
 * internal package. There is no need to call or implement this.
 */
public interface Simulator {
  List<Totals> run(Simulation setting, Policy policy, long seed);
}
