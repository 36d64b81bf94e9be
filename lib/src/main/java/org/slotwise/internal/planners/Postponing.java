package org.slotwise.internal.planners;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Queue;
import org.slotwise.rescheduling.MovingCost;
import org.slotwise.rescheduling.Rescheduling;
import org.slotwise.rescheduling.ReschedulingProblem;
import org.slotwise.rescheduling.Terms;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Postponements;

/**
 * The clinic's terms for asking patients to come later on the day, and Shetty et al.'s model of a
 * session under them.
 *
 * @param minProbability a state less likely than this gets no rule
 */
public record Postponing(
    int noticeMinutes, MovingCost.Curve curve, double decay, double minProbability)
    implements Serializable {
  /** Up to so many slots and patients together, the optimal schedule takes under a second. */
  private static final int MOST_EXACT = 24;

  /** Whether the model can take the session. */
  public static boolean withinReach(Queue queue, int patients) {
    int slots = Week.slotsIn(queue.whole());
    return queue.even()
        && queue.places() == 1
        && slots > 0
        && slots <= ReschedulingProblem.MOST_SLOTS
        && patients <= ReschedulingProblem.MOST_PATIENTS;
  }

  /** The slot that a patient starts in, or the nearest. */
  public static int slotOf(Session session, Attendee attendee) {
    return (int)
        Math.max(
            0,
            Math.min(
                Week.slotsIn(session) - 1, Math.floor(attendee.time() / session.slotMinutes())));
  }

  /** The no-show rate is rounded to a hundredth, so that sessions can share a solution. */
  public Terms terms(double show, Prices prices, int slotMinutes) {
    return Terms.of(
        Math.round(100 * (1 - show)) / 100.0,
        prices,
        slotMinutes,
        new MovingCost(
            curve, decay, Math.max(0, (noticeMinutes + slotMinutes - 1) / slotMinutes - 1)));
  }

  Terms terms(Session session, Lineup lineup) {
    return terms(
        lineup.attendees().stream().mapToDouble(Attendee::showProbability).average().orElseThrow(),
        lineup.rules().prices(),
        session.slotMinutes());
  }

  /** Some places of a lineup, in order of time, as the rules number them. */
  public static List<Integer> inOrder(Lineup lineup, IntPredicate movable) {
    return IntStream.range(0, lineup.attendees().size())
        .filter(movable)
        .boxed()
        .sorted(Comparator.comparingDouble(place -> lineup.attendees().get(place).time()))
        .toList();
  }

  public ReschedulingProblem problem(Session session, Lineup lineup, List<Integer> movable) {
    int[][] counts = new int[2][Week.slotsIn(session)];
    IntStream.range(0, lineup.attendees().size())
        .forEach(
            place ->
                counts[movable.contains(place) ? 0 : 1][
                    slotOf(session, lineup.attendees().get(place))]++);
    return new ReschedulingProblem(
        terms(session, lineup),
        IntStream.of(counts[0]).boxed().toList(),
        IntStream.of(counts[1]).boxed().toList());
  }

  /** What the desk would look up in a session that is within reach. */
  public Postponements rules(Session session, Lineup lineup, IntPredicate movable) {
    List<Integer> places = inOrder(lineup, movable);
    return places.isEmpty()
        ? (slot, queue, slotOf) -> List.of()
        : Rescheduling.rules(problem(session, lineup, places), minProbability)
            .postponements(places);
  }

  /**
   * The patients in each slot of the best schedule to start from, or in a large session of
   * look-ahead's.
   */
  public static List<Integer> bestSchedule(Terms terms, int slots, int patients) {
    return Rescheduling.optimise(
            terms,
            slots,
            patients,
            slots + patients <= MOST_EXACT
                ? org.slotwise.rescheduling.Policy.DYNAMIC
                : org.slotwise.rescheduling.Policy.LOOK_AHEAD)
        .schedule();
  }
}
