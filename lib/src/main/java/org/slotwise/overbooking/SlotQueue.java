package org.slotwise.overbooking;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;

/**
 * A session as a queue that is looked at once a slot.
 *
 * @param serviceRate the mean of the Poisson number of consultations that a slot can complete
 * @param overflowCost for each slot, the price of a patient still there at its end. The last is the
 *     price of overtime
 */
public record SlotQueue(double serviceRate, List<Double> overflowCost) implements Serializable {
  public static final int MOST_SLOTS = 288;

  public SlotQueue {
    if (Require.positive("service_rate", serviceRate) > 100) {
      throw new BadInputException(
          "service_rate is " + serviceRate + ". Give at most 100 consultations a slot.");
    }
    overflowCost = List.copyOf(overflowCost);
    Require.between("The number of slots in overflow_cost", overflowCost.size(), 1, MOST_SLOTS);
    overflowCost.forEach(cost -> Require.nonNegative("overflow_cost", cost));
  }

  public int slots() {
    return overflowCost.size();
  }
}
