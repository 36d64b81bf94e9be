package org.slotwise.simulation;

import java.time.LocalDate;
import java.util.List;
import java.util.ServiceLoader;
import org.slotwise.clinic.Require;
import org.slotwise.clinic.Session;
import org.slotwise.planning.Conditions;

/**
 * The experiment of Ruiz-Hernández et al. (2019, section 4) for one practitioner: each week new
 * requests join the list, the planner books a week, and some who miss their appointment rejoin.
 *
 * <p>The seed alone decides who calls, and each request carries its own luck in showing and
 * rejoining, so policies run with one seed meet the same patients.
 *
 * @param today when the first week is planned
 * @param sessions the first week's, which every later week repeats
 * @param conditions how sessions go, and the prices that judge them
 * @param overtimeMinutes an overrun beyond this counts as long
 */
public record Simulation(
    LocalDate today,
    List<Session> sessions,
    Conditions conditions,
    Demand demand,
    int weeks,
    double overtimeMinutes) {

  public Simulation {
    sessions = List.copyOf(sessions);
    Require.positive("weeks", weeks);
  }

  /** The totals of each week. */
  public List<Totals> run(Policy policy, long seed) {
    return ServiceLoader.load(Simulator.class, Simulator.class.getClassLoader())
        .findFirst()
        .orElseThrow()
        .run(this, policy, seed);
  }
}
