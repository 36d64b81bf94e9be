package org.slotwise.overbooking;

import java.util.Arrays;
import java.util.List;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;

/**
 * Chooses whom to book into which slot for the highest expected profit, after Zeng, Lin, Lawley and
 * Turkcan, "Clinic Scheduling Models with Overbooking for Patients with Heterogeneous No-show
 * Probabilities", 2008. Patients are punctual and show independently.
 */
public final class Overbooking {
  private Overbooking() {}

  /** The default search, {@link Search#ITERATED}. */
  public static OverbookedSession optimise(OverbookingProblem problem) {
    return optimise(problem, Search.ITERATED);
  }

  /** Searches until a fixed amount of work is done, so the answer depends only on the problem. */
  public static OverbookedSession optimise(OverbookingProblem problem, Search search) {
    Roll roll = new Roll(problem);
    if (search == Search.MULTIMODULAR || (search == Search.ITERATED && roll.oneType())) {
      if (!roll.oneType()) {
        throw new BadInputException(
            "search is \"multimodular\", which needs one type of patient, optional and free to"
                + " take any slot. Use \"iterated\".");
      }
      MultimodularSearch multimodular = new MultimodularSearch(roll);
      boolean proven = multimodular.run();
      return session(roll, multimodular.slotOf(), proven);
    }
    return session(roll, climb(roll, new IncrementalPricing(roll), search), false);
  }

  /** The schedule that gives each patient the slot at their position, or none for -1. */
  public static BookedSlots evaluate(OverbookingProblem problem, List<Integer> slotOf) {
    Roll roll = new Roll(problem);
    Require.between("The length of slot_of", slotOf.size(), roll.size, roll.size);
    int[] slots = new int[roll.size];
    for (int i = 0; i < slots.length; i++) {
      String name = "slot_of[" + i + "]";
      slots[i] = Require.between(name, slotOf.get(i), -1, roll.slots - 1);
      if (!roll.allows(i, slots[i])) {
        throw new BadInputException(
            name + " is " + slots[i] + ". Give one of " + roll.patients.get(i).slots() + ".");
      }
    }
    return roll.fill(new BookedSlots(problem.queue()), slots);
  }

  static int[] climb(Roll roll, Pricing pricing, Search search) {
    if (search == Search.PAPER) {
      int[] slotOf = IteratedSearch.greedy(roll, true);
      new Ascent(roll, pricing, false).climb(slotOf, roll.slots);
      return slotOf;
    }
    IteratedSearch iterated = new IteratedSearch(roll, pricing);
    return search == Search.QUICK
        ? iterated.quick()
        : iterated.iterated(climb(roll, pricing, Search.PAPER));
  }

  private static OverbookedSession session(Roll roll, int[] slotOf, boolean optimal) {
    return new OverbookedSession(
        Arrays.stream(slotOf).boxed().toList(),
        roll.fill(new BookedSlots(roll.queue), slotOf).profit(),
        optimal);
  }
}
