package org.slotwise.overbooking;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;

/**
 * Someone who is booked or may be.
 *
 * @param fee earned if they show
 * @param slots those that they can take, from 0
 * @param required whether they must be booked, even at a loss
 */
public record Patient(double showProbability, double fee, List<Integer> slots, boolean required)
    implements Serializable {

  public Patient {
    Require.probability("show", showProbability);
    Require.nonNegative("revenue", fee);
    slots = slots.stream().distinct().sorted().toList();
    slots.forEach(slot -> Require.between("slots", slot, 0, SlotQueue.MOST_SLOTS - 1));
    if (required && slots.isEmpty()) {
      throw new BadInputException("slots is empty, but the patient is required. Give a slot.");
    }
  }

  /** A patient who can take any slot, or be left out. */
  public static Patient flexible(double showProbability, double fee, SlotQueue queue) {
    return new Patient(
        showProbability, fee, IntStream.range(0, queue.slots()).boxed().toList(), false);
  }

  /** An existing booking, which stays where it is. */
  public static Patient fixed(double showProbability, double fee, int slot) {
    return new Patient(showProbability, fee, List.of(slot), true);
  }
}
