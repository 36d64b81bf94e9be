package org.slotwise.internal.planners;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.model.Queue;
import org.slotwise.planning.SessionPlan;

/**
 * What new times cost a session that later nights will add to. A later night can give out only a
 * whole slot that nobody's time touches.
 */
final class RoomToFill {
  /** The chance that a time is declined or cancelled before its day. */
  private static final double GIVEN_UP = 0.1;

  private RoomToFill() {}

  /**
   * With fewer free slots later patients are lost, and with more a later night would overbook
   * unawares.
   */
  static boolean same(Queue queue, SessionPlan one, SessionPlan other) {
    return free(queue, one).size() == free(queue, other).size();
  }

  /** The plan with a patient in each free slot, who comes as often as those of another plan do. */
  static SessionPlan filled(Queue queue, SessionPlan plan, SessionPlan like) {
    double show = visits(like).stream().mapToDouble(Booking::showProbability).average().orElse(1);
    return new SessionPlan(
        plan.session(),
        Stream.concat(
                plan.bookings().stream(),
                free(queue, plan).stream().map(slot -> new Booking(slot, null, show)))
            .toList(),
        plan.appointments(),
        plan.conditions());
  }

  /**
   * The fees of the later patients who would get a time that is given up in one plan, and not in
   * another.
   */
  static double lost(Queue queue, SessionPlan before, SessionPlan after) {
    double worth =
        queue.lineup(before).attendees().stream()
            .mapToDouble(one -> one.fee() * one.showProbability())
            .average()
            .orElse(0);
    return worth * Math.max(0, slots(queue, before) - slots(queue, after));
  }

  private static List<Booking> visits(SessionPlan plan) {
    return Stream.concat(
            plan.bookings().stream(), plan.appointments().stream().map(FreeTime::asBooking))
        .toList();
  }

  private static List<Slot> free(Queue queue, SessionPlan plan) {
    return queue.slots().stream().filter(new FreeTime(visits(plan))::free).toList();
  }

  private static double slots(Queue queue, SessionPlan plan) {
    FreeTime time = new FreeTime(visits(plan));
    return queue.slots().stream()
        .mapToDouble(slot -> StrictMath.pow(GIVEN_UP, time.inTheWay(slot).size()))
        .sum();
  }

  /** The order of some times, with the starts that the same patients have now. */
  static double[] onTheirSlots(double[] times, RetimingRoom room) {
    double[] now = room.times();
    int[] movable =
        IntStream.range(0, now.length).filter(i -> room.earliest[i] < room.latest[i]).toArray();
    List<Integer> order =
        IntStream.of(movable).boxed().sorted(Comparator.comparingDouble(i -> times[i])).toList();
    double[] reordered = now.clone();
    IntStream.range(0, movable.length)
        .forEach(turn -> reordered[order.get(turn)] = now[movable[turn]]);
    return reordered;
  }
}
