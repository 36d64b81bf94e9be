package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.stages.AuditedPlanner;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Demand;
import org.slotwise.simulation.Profile;
import org.slotwise.simulation.Simulation;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** One pass through a {@link Simulation}: each week is planned once, from empty. */
public final class WeeklyRun {
  private record Entry(Request request, Referral referral) {}

  private final Simulation setting;
  private final Contender contender;
  private final long seed;
  private final Conditions planned;
  private final Function<Backlog, Chooser> planners;
  private final double demandAWeek;
  private final Map<String, Entry> list = new HashMap<>();
  private final Map<ZonedDateTime, ZonedDateTime> inFirstWeek = new HashMap<>();

  private WeeklyRun(Simulation setting, Contender contender, long seed) {
    this.setting = setting;
    this.contender = contender;
    this.seed = seed;
    planned = contender.planned(setting.conditions());
    Demand demand = setting.demand();
    double show =
        Sessions.usualShow(
            demand.callers().stream().map(Profile::predicted).toList(), setting.sessions());
    planners = contender.planners(show);
    demandAWeek =
        demand.callers().isEmpty()
            ? 0
            : Math.max(0, demand.requestsAWeek().mean())
                * Sessions.appointmentsARequest(show, demand.rejoinShare());
    demand
        .waiting()
        .forEach(profile -> join("0-" + list.size(), profile, profile.request().requestedOn()));
  }

  /** The totals of each week. */
  public static List<Totals> of(Simulation setting, Contender contender, long seed) {
    WeeklyRun run = new WeeklyRun(setting, contender, seed);
    return IntStream.range(0, setting.weeks()).mapToObj(run::week).toList();
  }

  private void join(String id, Profile profile, LocalDate date) {
    Request like = profile.request();
    list.put(
        id,
        new Entry(
            new Request(
                id,
                id,
                date,
                like.visitType(),
                like.urgent(),
                like.inpatient(),
                null,
                null,
                like.availability(),
                List.of(),
                like.group(),
                like.appointmentType()),
            new Referral(profile, false, null, null)));
  }

  private Totals week(int week) {
    LocalDate today = setting.today().plusWeeks(week);
    List<Profile> callers = setting.demand().callers();
    UniformRandomProvider random =
        Streams.open(Streams.derive(Streams.derive(seed, "calls"), week));
    long calls = callers.isEmpty() ? 0 : Sessions.draw(setting.demand().requestsAWeek(), random);
    for (int call = 0; call < calls; call++) {
      join((week + 1) + "-" + call, callers.get(random.nextInt(callers.size())), today);
    }
    inFirstWeek.clear();
    Caseload caseload =
        new Caseload(
            today,
            setting.sessions().stream()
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
                    .referral()
                    .profile()
                    .predicted()
                    .applyAsDouble(
                        inFirstWeek.computeIfAbsent(start, time -> time.minusWeeks(week))),
            contender.policy().rules(),
            planned,
            Streams.derive(seed, "plan"));
    Totals totals = new Totals();
    totals.add(Count.REQUESTS, Math.max(0, (double) calls));
    List<Appointment> appointments = plan(caseload, totals).appointments();
    for (Session session : caseload.sessions()) {
      hold(session, SessionPlan.of(caseload, session, appointments).appointments(), week, totals);
    }
    totals.add(Count.WAITING_LIST, list.size());
    list.values()
        .forEach(
            entry ->
                totals.waited(ChronoUnit.DAYS.between(entry.request().requestedOn(), today) / 7.0));
    return totals;
  }

  /** As in the night, a week that the planner or the checker refuses goes to first-available. */
  private Plan plan(Caseload week, Totals totals) {
    int slots = week.sessions().stream().mapToInt(session -> session.slots().size()).sum();
    try {
      return new AuditedPlanner(
              planners.apply(
                  Backlog.weekly(
                      demandAWeek, Math.max(1, slots), list.size(), contender.dayPrice())),
              (team, plan) -> TeamChecker.refuse(TeamChecker.check(team, plan)))
          .plan(week);
    } catch (IllegalStateException | BadInputException e) {
      totals.fellBack(String.valueOf(e.getMessage()));
      return new FirstAvailablePlanner().plan(week);
    }
  }

  private void hold(Session session, List<Appointment> appointments, int week, Totals totals) {
    List<Appointment> came = new ArrayList<>();
    for (Appointment appointment : appointments) {
      Request request = appointment.request();
      Referral referral = requireNonNull(list.remove(request.id())).referral();
      double show =
          referral.profile().actual().applyAsDouble(appointment.slot().start().minusWeeks(week));
      Sessions.count(appointment, show, totals);
      UniformRandomProvider luck = Streams.open(Streams.derive(seed, request.id()));
      if (luck.nextDouble() < show) {
        came.add(appointment);
        totals.seenAfter(
            referral.label(),
            ChronoUnit.DAYS.between(request.requestedOn(), appointment.slot().date()),
            null);
      } else if (luck.nextDouble() < setting.demand().rejoinShare()) {
        join(request.id() + "+", referral.profile(), setting.today().plusWeeks(week + 1L));
      }
    }
    Sessions.hold(session, came, setting.conditions(), setting.overtimeMinutes(), seed, totals);
  }
}
