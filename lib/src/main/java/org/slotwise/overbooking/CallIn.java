package org.slotwise.overbooking;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slotwise.clinic.Require;

/**
 * Fills one session as patients call (Zeng et al., section 4.2). Each method books the caller and
 * gives their slot, or gives nothing: the advice to offer another session. Nobody is moved later.
 */
public final class CallIn {
  private final SlotQueue queue;
  private final BookedSlots booked;
  private final List<Patient> bookings = new ArrayList<>();

  /** An empty session. */
  public CallIn(SlotQueue queue) {
    this.queue = queue;
    booked = new BookedSlots(queue);
  }

  /** The caller's best slot, if they add to the profit there or are required. */
  public OptionalInt myopic(Patient caller) {
    caller.slots().forEach(slot -> Require.between("slots", slot, 0, queue.slots() - 1));
    int slot = booked.bestSlot(caller.slots());
    return caller.required()
            || (slot >= 0 && booked.gain(slot, caller.showProbability(), caller.fee()) > 0)
        ? book(caller, slot)
        : OptionalInt.empty();
  }

  /** Myopic, until the session holds {@code most} with the caller's probability and fee. */
  public OptionalInt restricted(Patient caller, int most) {
    long held = bookings.stream().filter(other -> alike(other, caller)).count();
    return held < most || caller.required() ? myopic(caller) : OptionalInt.empty();
  }

  /** A slot that someone like the caller gets when they are planned with those yet to call. */
  public OptionalInt forecast(Patient caller, List<Patient> expected) {
    List<Patient> patients = new ArrayList<>(bookings);
    patients.add(caller);
    patients.addAll(expected);
    List<Integer> slotOf =
        Overbooking.optimise(new OverbookingProblem(queue, patients), Search.QUICK).slotOf();
    List<Integer> planned =
        IntStream.range(bookings.size(), patients.size())
            .filter(i -> alike(patients.get(i), caller))
            .mapToObj(slotOf::get)
            .filter(caller.slots()::contains)
            .sorted()
            .toList();
    return planned.isEmpty() ? OptionalInt.empty() : book(caller, booked.bestSlot(planned));
  }

  /** The expected profit of the bookings so far. */
  public double profit() {
    return booked.profit();
  }

  private static boolean alike(Patient one, Patient other) {
    return one.showProbability() == other.showProbability() && one.fee() == other.fee();
  }

  private OptionalInt book(Patient caller, int slot) {
    booked.add(slot, caller.showProbability(), caller.fee());
    bookings.add(Patient.fixed(caller.showProbability(), caller.fee(), slot));
    return OptionalInt.of(slot);
  }
}
