package org.slotwise.rescheduling;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Require;

/**
 * A state in which someone should be asked to come later.
 *
 * @param slot the slot that is starting, from 0
 * @param queue the patients present, with this slot's arrivals and whoever is being seen
 * @param upcoming the patients in each slot before the moves, fixed ones included; 0 up to and
 *     including {@code slot}
 * @param slotOf each movable patient's slot before the moves, or -1 if it is {@code slot} or
 *     earlier. Patients are numbered as in {@link Move}
 * @param probability that a day on which the table is followed reaches this state
 */
public record Rule(
    int slot,
    int queue,
    List<Integer> upcoming,
    List<Integer> slotOf,
    double probability,
    List<Move> moves)
    implements Serializable {

  public Rule {
    upcoming = List.copyOf(upcoming);
    slotOf = List.copyOf(slotOf);
    moves = List.copyOf(moves);
    Require.probability("probability", probability);
  }
}
