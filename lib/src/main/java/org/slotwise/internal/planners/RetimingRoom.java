package org.slotwise.internal.planners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Queue;
import org.slotwise.numeric.TimeBounds;
import org.slotwise.planning.Engine;
import org.slotwise.planning.SessionPlan;
import org.slotwise.planning.ShowProbabilities;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.SessionRules;
import org.slotwise.timing.TimingProblem;
import org.slotwise.timing.Uncertainty;

/**
 * How far each patient of a session may be moved, in minutes from its start. Patients are in order
 * of time, bookings among them, and each may move within the unbroken stretch that suits them.
 */
public final class RetimingRoom implements Engine.Room {
  private final Queue queue;
  private final SessionPlan plan;
  private final int step;
  private final BiPredicate<Request, Opening> allows;
  private final Predicate<Request> seenFirst;
  private final FreeTime calendar;
  private final List<Attendee> lineup;

  /** Each patient's place in the lineup. */
  private final int[] place;

  final double[] earliest;
  final double[] latest;

  /** A patient who is {@code seenFirst} is never moved later, and nobody is moved ahead of them. */
  public RetimingRoom(
      Queue queue,
      SessionPlan plan,
      int stepMinutes,
      BiPredicate<Request, Opening> allows,
      Predicate<Request> seenFirst) {
    this.allows = allows;
    this.seenFirst = seenFirst;
    calendar = new FreeTime(plan.bookings());
    this.plan = plan;
    step = stepMinutes;
    this.queue = queue;
    lineup = queue.lineup(plan).attendees();
    place =
        IntStream.range(0, lineup.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> lineup.get(i).time()))
            .mapToInt(Integer::intValue)
            .toArray();
    earliest = times();
    latest = times();
    for (int i = 0; i < place.length; i++) {
      if (place[i] >= plan.bookings().size()) {
        widen(i, plan.appointments().get(place[i] - plan.bookings().size()));
      }
    }
  }

  private void widen(int i, Appointment appointment) {
    Request request = appointment.request();
    if (!fits(appointment, earliest[i])
        || plan.appointments().stream()
                .filter(other -> other.request().patientId().equals(request.patientId()))
                .count()
            > 1) {
      return;
    }
    double barrier =
        plan.appointments().stream()
            .filter(other -> !seenFirst.test(request) && seenFirst.test(other.request()))
            .mapToDouble(other -> plan.session().minutesTo(other.slot().start()))
            .filter(time -> time <= earliest[i])
            .max()
            .orElse(-1);
    for (double time = Math.ceil(earliest[i] / step - 1) * step;
        time > barrier && fits(appointment, time);
        time -= step) {
      earliest[i] = time;
    }
    for (double time = Math.floor(latest[i] / step + 1) * step;
        !seenFirst.test(request) && fits(appointment, time);
        time += step) {
      latest[i] = time;
    }
  }

  private boolean fits(Appointment appointment, double time) {
    Opening opening = moved(appointment, time);
    return opening.insideSession()
        && allows.test(appointment.request(), opening)
        && calendar.free(opening.slot());
  }

  /** A patient stays in the part of the session whose slots they were given. */
  private Opening moved(Appointment appointment, double time) {
    return Opening.at(
        queue.partAt(appointment.slot().start()),
        plan.session().start().plusMinutes(Math.round(time)));
  }

  /** Whether the models can take the session, and anyone in it can move. */
  @Override
  public boolean open() {
    return place.length <= TimeBounds.MOST_PATIENTS && !Arrays.equals(earliest, latest);
  }

  /** The times as they stand. A booking that starts before the session counts from its start. */
  @Override
  public double[] times() {
    return IntStream.of(place).mapToDouble(p -> Math.max(0, lineup.get(p).time())).toArray();
  }

  @Override
  public List<Attendee> patients() {
    return IntStream.of(place).mapToObj(lineup::get).toList();
  }

  @Override
  public Uncertainty uncertainty() {
    return new Uncertainty(patients(), plan.conditions().rules().doctorLateness());
  }

  /**
   * The timing model of the session. As in the paper, the first patient is as early as may be. The
   * model knows no fees, so the mean fee is added to the price of turning a patient away. It has
   * one price of waiting, which is the outpatients' mean.
   */
  @Override
  public TimingProblem problem() {
    double[] until = latest.clone();
    until[0] = earliest[0];
    SessionRules rules = plan.conditions().rules();
    Prices prices = rules.prices();
    double fee = lineup.stream().mapToDouble(Attendee::fee).average().orElse(0);
    double surcharge =
        lineup.stream()
            .filter(one -> !one.inpatient())
            .mapToDouble(one -> one.surcharge(prices))
            .average()
            .orElse(0);
    return new TimingProblem(
        plan.session().minutes(),
        new Prices(
            0,
            0,
            0,
            Math.max(0, prices.waitCost() + surcharge),
            prices.idleCost(),
            prices.overtimeCost(),
            prices.turnedAwayCost() + fee),
        rules.turnAway(),
        new TimeBounds(earliest, until));
  }

  /**
   * The session with these times rounded to the step, and the show probabilities that go with them.
   */
  SessionPlan at(double[] times, ShowProbabilities probabilities) {
    List<Appointment> moved = new ArrayList<>();
    for (int i = 0; i < place.length; i++) {
      if (place[i] >= plan.bookings().size()) {
        Appointment old = plan.appointments().get(place[i] - plan.bookings().size());
        Slot slot =
            moved(
                    old,
                    Math.max(earliest[i], Math.min(latest[i], Math.rint(times[i] / step) * step)))
                .slot();
        moved.add(
            new Appointment(
                old.request(),
                slot,
                probabilities.of(old.request(), slot.start()),
                old.overbooked()));
      }
    }
    return plan.with(moved);
  }
}
