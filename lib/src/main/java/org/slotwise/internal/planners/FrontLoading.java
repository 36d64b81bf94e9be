package org.slotwise.internal.planners;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.rules.Postponable;
import org.slotwise.planning.Guards;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.PostponementTrial;
import org.slotwise.scenario.Postponements;
import org.slotwise.scenario.Streams;

/**
 * Where the desk may postpone patients on the day, a session can start fuller. This tries the best
 * such schedule of Shetty et al. on a planner's own patients, and takes it if the session player
 * finds it clearly better when both are played with postponement.
 *
 * @param like a planner that may give patients the same time
 * @param replannedFrom the first day to which the next plan may add; null if none will
 */
public record FrontLoading(Chooser like, Postponing postponing, @Nullable LocalDate replannedFrom)
    implements ForwardingChooser {
  private static final int BLOCKS = 8;
  private static final int SCENARIOS_A_BLOCK = 125;

  /** In standard errors. */
  private static final double CLEARLY = 2;

  /** The stages take out a patient for whom a guard has less room than this. */
  private static final double SHARE_OF_A_GUARD = 0.85;

  @Override
  public Plan choose(Week week) {
    Plan own = like.choose(week);
    Freedom freedom = freedom(week.rules());
    if (freedom.sharing() != Freedom.Sharing.ANY || week.rules().limits().any()) {
      return own;
    }
    List<Appointment> appointments = new ArrayList<>();
    for (Queue queue : week.queues()) {
      SessionPlan plan = SessionPlan.of(week.caseload(), queue.whole(), own.appointments());
      int patients = plan.bookings().size() + plan.appointments().size();
      // A later night would fill the slots that are left empty at the end, unless it counts heads.
      boolean filling =
          replannedFrom != null
              && !queue.whole().start().toLocalDate().isBefore(replannedFrom)
              && (!freedom.overbooks() || patients < queue.slots().size());
      appointments.addAll(
          (filling || plan.appointments().isEmpty() || !Postponing.withinReach(queue, patients)
                  ? plan
                  : better(queue, plan, week))
              .appointments());
    }
    return new Plan(
        appointments, own.shortlist(), own.firstVisitShortfall(), own.priorityShortfall());
  }

  private SessionPlan better(Queue queue, SessionPlan own, Week week) {
    Session session = own.session();
    RetimingRoom room =
        new RetimingRoom(queue, own, session.slotMinutes(), week::allows, week::seenFirst);
    if (!room.open()) {
      return own;
    }
    SessionPlan loaded =
        room.at(times(own, room, week.rules().guards()), week.caseload().probabilities());
    if (loaded.equals(own)
        || atOnce(loaded) > Math.max(atOnce(own), week.rules().guards().atOnce())) {
      return own;
    }
    long seed =
        Streams.derive(
            Streams.derive(week.caseload().seed(), "front"), session.start().toEpochSecond());
    return guarded(loaded, own, week.rules().guards(), seed)
            && gains(values(loaded, week, seed), values(own, week, seed))
        ? loaded
        : own;
  }

  /**
   * The model's starts, less the nearest to each patient who cannot move, go to the others in their
   * order.
   */
  private double[] times(SessionPlan plan, RetimingRoom room, Guards guards) {
    Session session = plan.session();
    double[] times = room.times();
    List<Integer> counts =
        Postponing.bestSchedule(
            postponing.terms(session, plan.lineup()), Week.slotsIn(session), times.length);
    List<Double> starts = new ArrayList<>();
    int due = 0;
    for (int slot = 0; slot < counts.size(); slot++) {
      due += counts.get(slot);
      int seated = slot == counts.size() - 1 ? due : (int) Math.min(due, guards.atOnce());
      starts.addAll(Collections.nCopies(seated, (double) slot * session.slotMinutes()));
      due -= seated;
    }
    IntPredicate stays = i -> room.earliest[i] == room.latest[i];
    IntStream.range(0, times.length)
        .filter(stays)
        .forEach(
            i ->
                starts.remove(
                    Collections.min(
                        starts, Comparator.comparingDouble(start -> Math.abs(start - times[i])))));
    IntStream.range(0, times.length)
        .filter(stays.negate())
        .forEach(i -> times[i] = starts.remove(0));
    return times;
  }

  private static double atOnce(SessionPlan plan) {
    return Collections.max(
        plan.lineup().attendees().stream()
            .collect(Collectors.groupingBy(Attendee::time, Collectors.counting()))
            .values());
  }

  /** The guards hold even if the desk postpones nobody. */
  private static boolean guarded(SessionPlan loaded, SessionPlan own, Guards guards, long seed) {
    Forecast days = Forecast.of(loaded.lineup(), seed, BLOCKS * SCENARIOS_A_BLOCK);
    return days.mean(Measure.OVERTIME).value() <= SHARE_OF_A_GUARD * guards.overtimeMinutes()
        && IntStream.range(0, own.lineup().attendees().size())
            .allMatch(place -> days.meanWait(place) <= SHARE_OF_A_GUARD * guards.waitMinutes());
  }

  /** The net value of each block of days, after the cost of moving. */
  private double[] values(SessionPlan plan, Week week, long seed) {
    Lineup lineup = plan.lineup();
    int booked = plan.bookings().size();
    Postponements rules =
        postponing.rules(
            plan.session(),
            lineup,
            place ->
                place < booked
                    || movable(plan.appointments().get(place - booked), plan.session(), week));
    return IntStream.range(0, BLOCKS)
        .mapToObj(
            block ->
                PostponementTrial.of(
                    lineup,
                    plan.session().slotMinutes(),
                    rules,
                    Streams.derive(seed, block),
                    SCENARIOS_A_BLOCK))
        .mapToDouble(
            trial -> trial.forecast().mean(Measure.NET_VALUE).value() - trial.movingCost().value())
        .toArray();
  }

  private static boolean movable(Appointment one, Session session, Week week) {
    return !week.oneOfSeveral(one.request())
        && Postponable.is(
            one, session, slot -> week.allows(one.request(), new Opening(session, slot)));
  }

  private static boolean gains(double[] one, double[] other) {
    double[] gains =
        IntStream.range(0, BLOCKS).mapToDouble(block -> one[block] - other[block]).toArray();
    Estimate gain =
        Estimate.ofMean(
            BLOCKS,
            DoubleStream.of(gains).sum(),
            DoubleStream.of(gains).map(some -> some * some).sum());
    return gain.value() > CLEARLY * gain.standardError();
  }
}
