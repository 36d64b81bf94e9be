package org.slotwise.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.internal.rules.Postponable;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.PostponementTrial;
import org.slotwise.scenario.Postponements;
import org.slotwise.scenario.Streams;

/**
 * A simulated desk that asks patients to come later on the day.
 *
 * @param believed the conditions that the night knows
 * @param always whether it follows even the rules that the night would not recommend
 */
record Postponer(Postponing terms, Conditions believed, boolean always) {
  private static final int SCENARIOS = 500;

  /** The session's rules, unless it has none to follow. The patients are in order of time. */
  Optional<Postponements> rules(Queue queue, List<Sessions.Due> due, long seed) {
    if (due.isEmpty() || !Postponing.withinReach(queue, due.size())) {
      return Optional.empty();
    }
    Session session = queue.whole();
    List<Appointment> visits = due.stream().map(Sessions.Due::appointment).toList();
    Lineup lineup = believed.lineup(session, List.of(), visits);
    Postponements rules =
        terms.rules(
            session,
            lineup,
            place ->
                due.get(place).movable()
                    && Postponable.is(
                        visits.get(place),
                        session,
                        visits.get(place).request().availability()::allows));
    return always
            || PostponementTrial.of(
                        lineup,
                        session.slotMinutes(),
                        rules,
                        Streams.derive(seed, "recommended"),
                        SCENARIOS)
                    .saving()
                    .value()
                > 0
        ? Optional.of(rules)
        : Optional.empty();
  }
}
