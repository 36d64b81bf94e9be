package org.slotwise.internal.simulation;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Queue;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.PostponementTrial;
import org.slotwise.scenario.Postponements;
import org.slotwise.scenario.QuantileTable;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** What both simulations do alike: hold a session, and say what demand is to be expected. */
public final class Sessions {
  /** Once it is drawn who shows, lateness and consultations are averaged over this many days. */
  private static final int DAYS_PLAYED = 32;

  private static final int MOST_AVERAGED = 200;

  private Sessions() {}

  /** The callers' mean show probability, with each put in one of the week's slots in turn. */
  public static double usualShow(
      List<ToDoubleFunction<ZonedDateTime>> callers, List<Session> sessions) {
    List<Slot> slots = sessions.stream().flatMap(session -> session.slots().stream()).toList();
    int count = slots.isEmpty() ? 0 : Math.min(MOST_AVERAGED, callers.size());
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                callers
                    .get(i * callers.size() / count)
                    .applyAsDouble(slots.get(i % slots.size()).start()))
        .average()
        .orElse(1);
  }

  /** How many appointments a request leads to, since some who miss one ask again. */
  public static double appointmentsARequest(double show, double rejoinShare) {
    return 1 / Math.max(0.01, 1 - rejoinShare * (1 - show));
  }

  static long draw(Distribution count, UniformRandomProvider random) {
    return Math.round(count.quantile(QuantileTable.uniform(random.nextLong())));
  }

  /** Counts an appointment whose day has come, and whose true show probability is given. */
  static void count(Appointment appointment, double show, Totals totals) {
    Request request = appointment.request();
    double weeks = ChronoUnit.DAYS.between(request.requestedOn(), appointment.slot().date()) / 7.0;
    totals.add(Count.BOOKED, 1, request.group());
    totals.add(Count.WEEKS_WAITED, weeks, request.group());
    totals.waited(weeks);
    totals.add(Count.CLAIMED, appointment.showProbability());
    totals.add(Count.JUDGED, show);
  }

  /**
   * What a visit will bring in the end, if its patient goes on asking after each miss as others do.
   */
  static double feesToCome(double fee, double show, double rejoinShare) {
    return fee * show * appointmentsARequest(show, rejoinShare);
  }

  /**
   * An appointment whose day has come.
   *
   * @param movable false if it is fixed, whatever times would suit its patient
   */
  record Due(Appointment appointment, boolean comes, boolean movable) {}

  /**
   * Plays a session with the patients who came.
   *
   * @param postponer null if the desk asks nobody to come later
   */
  static void hold(
      Queue queue,
      List<Due> due,
      Conditions conditions,
      @Nullable Postponer postponer,
      double overtimeMinutes,
      long seed,
      Totals totals) {
    Session session = queue.whole();
    long own = Streams.derive(seed, session.start().toEpochSecond());
    List<Due> inOrder =
        due.stream().sorted(Comparator.comparing(Due::appointment, Appointment.BY_TIME)).toList();
    Optional<Postponements> rules =
        postponer == null ? Optional.empty() : postponer.rules(queue, inOrder, own);
    // The desk cannot tell who will stay away, so its rules move them too.
    List<Due> played = inOrder.stream().filter(one -> rules.isPresent() || one.comes()).toList();
    Lineup certain =
        queue.lineup(
            new SessionPlan(
                session,
                List.of(),
                played.stream()
                    .map(
                        one ->
                            new Appointment(
                                one.appointment().request(),
                                one.appointment().slot(),
                                one.comes() ? 1 : 0,
                                false))
                    .toList(),
                conditions));
    Forecast day;
    if (rules.isPresent()) {
      PostponementTrial trial =
          PostponementTrial.of(certain, session.slotMinutes(), rules.get(), own, DAYS_PLAYED);
      day = trial.forecast();
      totals.add(Count.NET_VALUE, -trial.movingCost().value());
      totals.add(Count.POSTPONEMENTS, trial.moves().value());
    } else {
      day = Forecast.of(certain, own, DAYS_PLAYED);
    }
    int slots = queue.slots().size() * queue.places();
    int used =
        due.stream()
            .filter(Due::comes)
            .map(one -> one.appointment().slot())
            .mapToInt(
                slot -> Math.max(1, slot.minutes() / queue.partAt(slot.start()).slotMinutes()))
            .sum();
    totals.add(Count.SESSIONS, 1);
    totals.add(Count.SLOTS, slots);
    totals.add(Count.EMPTY_SLOTS, Math.max(0, slots - used));
    totals.add(Count.SEEN, day.mean(Measure.SEEN).value());
    totals.add(Count.REVENUE, day.mean(Measure.REVENUE).value());
    totals.add(Count.NET_VALUE, day.mean(Measure.NET_VALUE).value());
    totals.add(Count.OVERTIME, day.mean(Measure.OVERTIME).value());
    totals.add(Count.IDLE, day.mean(Measure.IDLE).value());
    totals.add(Count.LONG_OVERRUNS, day.overtimeChance(overtimeMinutes));
    for (int place = 0; place < played.size(); place++) {
      Request request = played.get(place).appointment().request();
      if (played.get(place).comes() && !request.inpatient()) {
        totals.add(Count.WAIT, day.meanWait(place), request.group());
        totals.add(Count.OUTPATIENTS_SEEN, 1, request.group());
      }
    }
  }
}
