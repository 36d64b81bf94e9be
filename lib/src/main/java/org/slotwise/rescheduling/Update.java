package org.slotwise.rescheduling;

import java.io.Serializable;
import java.util.List;

/**
 * What a policy does in one state.
 *
 * @param schedule the patients in each slot afterwards, fixed ones included
 * @param exact false for look-ahead
 */
public record Update(List<Integer> schedule, List<Move> moves, Costs costs, boolean exact)
    implements Serializable {

  public Update {
    schedule = List.copyOf(schedule);
    moves = List.copyOf(moves);
  }
}
