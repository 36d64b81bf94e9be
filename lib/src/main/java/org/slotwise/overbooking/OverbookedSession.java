package org.slotwise.overbooking;

import java.io.Serializable;
import java.util.List;

/**
 * Who is booked where.
 *
 * @param slotOf each patient's slot in the problem's order, or {@link #UNBOOKED}
 * @param optimal whether no better schedule exists, by proof. The profit is exact either way
 */
public record OverbookedSession(List<Integer> slotOf, double profit, boolean optimal)
    implements Serializable {
  public static final int UNBOOKED = -1;

  public OverbookedSession {
    slotOf = List.copyOf(slotOf);
  }
}
