package org.slotwise.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.checking.PlanChecker;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Require;
import org.slotwise.clinic.Session;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.QuantileTable;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals.Count;

/**
 * The experiment of Ruiz-Hernández et al. (2019, section 4) for one practitioner: each week new
 * requests join the list, the planner books a week, and some who miss their appointment rejoin.
 *
 * <p>The seed alone decides who calls, and each request carries its own luck in showing and
 * rejoining, so policies run with one seed meet the same patients.
 *
 * @param today when the first week is planned
 * @param sessions the first week's, which every later week repeats
 * @param conditions how sessions go, and the prices that judge them
 * @param overtimeMinutes an overrun beyond this counts as long
 */
public record Simulation(
    LocalDate today,
    List<Session> sessions,
    Conditions conditions,
    Demand demand,
    int weeks,
    double overtimeMinutes) {
  /** Once it is drawn who shows, lateness and consultations are averaged over this many days. */
  private static final int DAYS_PLAYED = 32;

  public Simulation {
    sessions = List.copyOf(sessions);
    Require.positive("weeks", weeks);
  }

  /** The totals of each week. */
  public List<Totals> run(Policy policy, long seed) {
    Run run = new Run(this, policy, seed);
    return IntStream.range(0, weeks).mapToObj(run::week).toList();
  }

  private record Entry(Request request, Profile profile) {}

  private static final class Run {
    private final Simulation setting;
    private final Policy policy;
    private final long seed;
    private final Conditions planned;
    private final Map<String, Entry> list = new HashMap<>();
    private final Map<ZonedDateTime, ZonedDateTime> inFirstWeek = new HashMap<>();

    Run(Simulation setting, Policy policy, long seed) {
      this.setting = setting;
      this.policy = policy;
      this.seed = seed;
      Conditions real = setting.conditions;
      SessionRules rules = real.rules();
      planned =
          new Conditions(
              new SessionRules(
                  rules.discipline(),
                  rules.turnAway(),
                  rules.doctorLateness(),
                  rules.emergencies(),
                  rules.lateCancellationShare(),
                  rules.longWaitMinutes(),
                  policy.prices()),
              real.lateness(),
              real.firstVisit(),
              real.followUp(),
              real.variation());
      setting
          .demand
          .waiting()
          .forEach(profile -> join("0-" + list.size(), profile, profile.request().requestedOn()));
    }

    private void join(String id, Profile profile, LocalDate date) {
      list.put(id, new Entry(Demand.renewed(profile.request(), id, date), profile));
    }

    Totals week(int week) {
      LocalDate today = setting.today.plusWeeks(week);
      List<Profile> callers = setting.demand.callers();
      UniformRandomProvider random =
          Streams.open(Streams.derive(Streams.derive(seed, "calls"), week));
      long calls =
          callers.isEmpty()
              ? 0
              : Math.round(
                  setting
                      .demand
                      .requestsAWeek()
                      .quantile(QuantileTable.uniform(random.nextLong())));
      for (int call = 0; call < calls; call++) {
        join((week + 1) + "-" + call, callers.get(random.nextInt(callers.size())), today);
      }
      inFirstWeek.clear();
      Caseload caseload =
          new Caseload(
              today,
              setting.sessions.stream()
                  .map(
                      one ->
                          new Session(
                              one.start().plusWeeks(week),
                              one.end().plusWeeks(week),
                              one.slotMinutes()))
                  .toList(),
              List.of(),
              list.values().stream().map(Entry::request).toList(),
              (request, start) ->
                  requireNonNull(list.get(request.id()))
                      .profile()
                      .predicted()
                      .applyAsDouble(
                          inFirstWeek.computeIfAbsent(start, time -> time.minusWeeks(week))),
              policy.rules(),
              planned,
              Streams.derive(seed, "plan"));
      Totals totals = new Totals();
      List<Appointment> appointments = plan(caseload, totals).appointments();
      for (Session session : caseload.sessions()) {
        hold(session, SessionPlan.of(caseload, session, appointments).appointments(), week, totals);
      }
      totals.add(Count.WAITING_LIST, list.size());
      list.values().forEach(entry -> totals.waited(weeksBetween(entry.request(), today)));
      return totals;
    }

    /** As in the night, a week that the planner or the checker refuses goes to first-available. */
    private Plan plan(Caseload week, Totals totals) {
      try {
        return PlanChecker.guarding(policy.planner().planner(policy.options()), policy.planner())
            .plan(week);
      } catch (IllegalStateException | BadInputException e) {
        totals.add(Count.FALLBACKS, 1);
        return PlannerName.FIRST_AVAILABLE.planner(policy.options()).plan(week);
      }
    }

    private void hold(Session session, List<Appointment> appointments, int week, Totals totals) {
      List<Appointment> came = new ArrayList<>();
      for (Appointment appointment : appointments) {
        Request request = appointment.request();
        Profile profile = requireNonNull(list.remove(request.id())).profile();
        double show = profile.actual().applyAsDouble(appointment.slot().start().minusWeeks(week));
        double waited = weeksBetween(request, appointment.slot().date());
        totals.add(Count.BOOKED, 1, request.group());
        totals.add(Count.WEEKS_WAITED, waited, request.group());
        totals.waited(waited);
        totals.add(Count.CLAIMED, appointment.showProbability());
        totals.add(Count.JUDGED, show);
        UniformRandomProvider luck = Streams.open(Streams.derive(seed, request.id()));
        if (luck.nextDouble() < show) {
          came.add(new Appointment(request, appointment.slot(), 1, appointment.overbooked()));
        } else if (luck.nextDouble() < setting.demand.rejoinShare()) {
          join(request.id() + "+", profile, setting.today.plusWeeks(week + 1L));
        }
      }
      Forecast day =
          Forecast.of(
              setting.conditions.lineup(session, List.of(), came),
              Streams.derive(seed, session.start().toEpochSecond()),
              DAYS_PLAYED);
      totals.add(Count.SESSIONS, 1);
      totals.add(Count.EMPTY_SLOTS, Math.max(0, session.slots().size() - came.size()));
      totals.add(Count.SEEN, day.mean(Measure.SEEN).value());
      totals.add(Count.REVENUE, day.mean(Measure.REVENUE).value());
      totals.add(Count.NET_VALUE, day.mean(Measure.NET_VALUE).value());
      totals.add(Count.OVERTIME, day.mean(Measure.OVERTIME).value());
      totals.add(Count.IDLE, day.mean(Measure.IDLE).value());
      totals.add(Count.LONG_OVERRUNS, day.overtimeChance(setting.overtimeMinutes));
      for (int place = 0; place < came.size(); place++) {
        Request request = came.get(place).request();
        if (!request.inpatient()) {
          totals.add(Count.WAIT, day.meanWait(place), request.group());
          totals.add(Count.OUTPATIENTS_SEEN, 1, request.group());
        }
      }
    }

    private static double weeksBetween(Request request, LocalDate date) {
      return ChronoUnit.DAYS.between(request.requestedOn(), date) / 7.0;
    }
  }
}
