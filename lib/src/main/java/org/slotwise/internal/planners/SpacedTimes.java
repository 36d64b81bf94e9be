package org.slotwise.internal.planners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.spacing.Capacity;
import org.slotwise.spacing.CapacityProblem;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.Spacing;
import org.slotwise.spacing.SpacingProblem;

/**
 * Order and gaps from the exponential queue. That model prices the session's whole length and knows
 * no overtime, so it is given a share of the overtime price. Real consultations vary less than
 * exponential ones, so each answer is also offered drawn towards gaps that match the expected work.
 */
public record SpacedTimes(PlannerOptions options) implements Retimer {
  private static final double OVERTIME_SHARE = 0.3;

  @Override
  public List<double[]> propose(RetimingRoom room, Conditions conditions, long seed) {
    Prices prices = conditions.rules().prices();
    List<Attendee> attendees = room.patients();
    double mean =
        Math.max(
            1,
            attendees.stream()
                .mapToDouble(attendee -> attendee.consultation().mean())
                .average()
                .orElseThrow());
    List<SpacingProblem.Patient> patients =
        IntStream.range(0, attendees.size())
            .mapToObj(
                i ->
                    new SpacingProblem.Patient(
                        1 - attendees.get(i).showProbability(),
                        waitCost(attendees.get(i).waitCost(prices), mean, options.waiting()),
                        room.earliest[i],
                        room.latest[i]))
            .toList();
    int[] chosen = Spacing.optimise(problem(mean, prices, patients), options.order()).order();
    List<double[]> proposals = new ArrayList<>();
    // A new order can cost more in show probabilities than it saves in waiting.
    int[] asBooked = IntStream.range(0, patients.size()).toArray();
    boolean mayKeepOrder = options.order() == Sequence.BEST && !Arrays.equals(chosen, asBooked);
    for (int[] order : mayKeepOrder ? List.of(chosen, asBooked) : List.of(chosen)) {
      double[] inOrder =
          Spacing.optimise(
                  problem(mean, prices, IntStream.of(order).mapToObj(patients::get).toList()),
                  Sequence.GIVEN)
              .times();
      List<Attendee> queue = IntStream.of(order).mapToObj(attendees::get).toList();
      double lastSlot = room.latest[order[order.length - 1]];
      for (double[] proposal :
          List.of(
              inOrder,
              steadied(inOrder, queue, lastSlot - mean / 2),
              steadied(inOrder, queue, lastSlot - mean))) {
        double[] times = new double[order.length];
        IntStream.range(0, order.length).forEach(turn -> times[order[turn]] = proposal[turn]);
        proposals.add(times);
      }
    }
    return proposals;
  }

  /**
   * The times stretched to end at {@code last}. A gap's departure from the expected work is a
   * buffer against variance, so it shrinks by the real variance's share of the exponential one.
   */
  private static double[] steadied(double[] times, List<Attendee> queue, double last) {
    int end = times.length - 1;
    double[] work = new double[times.length];
    double real = 0;
    double exponential = 0;
    for (int i = 0; i < end; i++) {
      double show = queue.get(i).showProbability();
      Distribution length = queue.get(i).consultation();
      double square = length.mean() * length.mean();
      work[i + 1] = work[i] + show * length.mean();
      real += show * (length.deviation() * length.deviation() + (1 - show) * square);
      exponential += show * (2 - show) * square;
    }
    if (work[end] <= 0 || times[end] <= times[0] || last <= times[0]) {
      return times;
    }
    double share = Math.min(1, real / exponential);
    return IntStream.rangeClosed(0, end)
        .mapToDouble(
            i ->
                times[0]
                    + (last - times[0])
                        * (share * (times[i] - times[0]) / (times[end] - times[0])
                            + (1 - share) * work[i] / work[end]))
        .toArray();
  }

  private SpacingProblem problem(
      double mean, Prices prices, List<SpacingProblem.Patient> patients) {
    return new SpacingProblem(
        mean,
        prices.idleCost() + OVERTIME_SHARE * prices.overtimeCost(),
        options.waiting(),
        patients);
  }

  /** A squared wait is priced so that a wait of one consultation costs the same either way. */
  private static double waitCost(double price, double mean, SpacingProblem.Waiting waiting) {
    return waiting == SpacingProblem.Waiting.LINEAR ? price : price / mean;
  }

  @Override
  public boolean choosesNumbers() {
    return options.capacity();
  }

  @Override
  public OptionalInt patients(Session session, Caseload week, List<Request> likely) {
    if (!options.capacity() || likely.isEmpty()) {
      return OptionalInt.empty();
    }
    Prices prices = week.conditions().rules().prices();
    double mean =
        Math.max(
            1,
            likely.stream()
                .mapToDouble(request -> week.conditions().meanConsultation(request, session))
                .average()
                .orElseThrow());
    CapacityProblem.PatientClass typical =
        new CapacityProblem.PatientClass(
            1
                - likely.stream()
                    .mapToDouble(request -> week.probabilities().of(request, session.start()))
                    .average()
                    .orElseThrow(),
            likely.stream()
                .mapToDouble(request -> week.conditions().fee(request))
                .average()
                .orElseThrow(),
            waitCost(prices.waitCost(), mean, SpacingProblem.Waiting.QUADRATIC),
            0);
    return OptionalInt.of(
        Capacity.best(
                CapacityProblem.ofOutpatients(
                    session.minutes() / mean, mean, prices.idleCost(), typical),
                Math.max(1, 2 * session.slots().size()))
            .patients());
  }
}
