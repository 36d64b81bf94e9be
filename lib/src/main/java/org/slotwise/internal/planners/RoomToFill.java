package org.slotwise.internal.planners;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
   * The fees of the later patients who would find a slot beside one plan, and not beside another.
   * Times that open a further slot are barred, since a later night would overbook the session
   * unawares.
   */
  static double lost(Queue queue, SessionPlan before, SessionPlan after) {
    double worth =
        queue.lineup(before).attendees().stream()
            .mapToDouble(one -> one.fee() * one.showProbability())
            .average()
            .orElse(0);
    double lost = slots(queue, before) - slots(queue, after);
    return lost < -0.5 ? Double.POSITIVE_INFINITY : worth * Math.max(0, lost);
  }

  private static double slots(Queue queue, SessionPlan plan) {
    FreeTime time =
        new FreeTime(
            Stream.concat(
                    plan.bookings().stream(), plan.appointments().stream().map(FreeTime::asBooking))
                .toList());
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
