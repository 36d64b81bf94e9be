package org.slotwise.internal.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.simulation.Totals;

/**
 * Lists that are planned every working day, on the calendar as it stands.
 *
 * <p>The seed alone decides who calls and when, and each request carries its own luck, so
 * contenders run with one seed meet the same patients.
 *
 * @param demand for each list. No planner is told of it
 * @param rejoinShare of those who miss an appointment, those who ask for another
 * @param overtimeMinutes an overrun beyond this counts as long
 */
public record NightlySimulation(
    SimulatedClinic clinic,
    List<NewRequests> demand,
    Desk desk,
    double rejoinShare,
    double overtimeMinutes) {
  /** The totals of each week. */
  public List<Totals> run(Contender contender, long seed) {
    SimulatedWeeks run = new SimulatedWeeks(this, contender, seed);
    return IntStream.range(0, clinic.days().weeks()).mapToObj(run::week).toList();
  }
}
