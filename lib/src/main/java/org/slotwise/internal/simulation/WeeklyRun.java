package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.model.Queue;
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
  private record Entry(Request request, Profile profile) {
    String label() {
      return request.urgent() ? "urgent" : "routine";
    }
  }

  private final Simulation setting;
  private final Contender contender;
  private final long seed;
  private final Conditions planned;
  private final String practitioner;
  private final Optional<Chooser> desk;
  private final double demandAWeek;
  private final Map<String, Entry> list = new HashMap<>();
  private final Map<ZonedDateTime, ZonedDateTime> inFirstWeek = new HashMap<>();

  private WeeklyRun(Simulation setting, String practitioner, Contender contender, long seed) {
    this.setting = setting;
    this.contender = contender;
    this.seed = seed;
    planned = contender.planned(setting.conditions());
    Demand demand = setting.demand();
    double show =
        Sessions.usualShow(
            demand.callers().stream().map(Profile::predicted).toList(), setting.sessions());
    this.practitioner = practitioner;
    desk = contender.desk(practitioner, show);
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
  public static List<Totals> of(
      Simulation setting, String practitioner, Contender contender, long seed) {
    WeeklyRun run = new WeeklyRun(setting, practitioner, contender, seed);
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
            profile));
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
    list.values().forEach(entry -> stillWaiting(entry, week, totals));
    return totals;
  }

  private void stillWaiting(Entry entry, int week, Totals totals) {
    Request request = entry.request();
    long days = ChronoUnit.DAYS.between(request.requestedOn(), setting.today().plusWeeks(week));
    totals.add(Count.WAITING_LIST, 1, request.group(), entry.label());
    totals.waited(days / 7.0);
    if (week == setting.weeks() - 1) {
      totals.add(
          Count.DAYS_WAITED,
          (double) daysSinceTheStart(request, setting.today().plusWeeks(setting.weeks())),
          request.group(),
          entry.label());
      totals.add(
          Count.NEVER_REACHED,
          request.id().startsWith("0-") && !request.id().endsWith("+") ? 1 : 0,
          request.group(),
          entry.label());
      double show =
          setting.sessions().stream()
              .mapToDouble(
                  one ->
                      entry
                          .profile()
                          .actual()
                          .applyAsDouble(one.start().plusMinutes(one.minutes() / 2)))
              .average()
              .orElse(1);
      totals.add(
          Count.FEES_TO_COME,
          Sessions.feesToCome(
              setting.conditions().fee(request), show, setting.demand().rejoinShare()));
    }
  }

  private long daysSinceTheStart(Request request, LocalDate day) {
    return Math.max(
        0,
        ChronoUnit.DAYS.between(
            Collections.max(List.of(request.requestedOn(), setting.today())), day));
  }

  /** As in the night, a week that the planner or the checker refuses goes to first-available. */
  private Plan plan(Caseload week, Totals totals) {
    int slots = week.sessions().stream().mapToInt(session -> session.slots().size()).sum();
    try {
      return new AuditedPlanner(
              desk.orElseGet(
                  () ->
                      contender.planner(
                          practitioner,
                          null,
                          () ->
                              Backlog.weekly(
                                  demandAWeek,
                                  Math.max(1, slots),
                                  list.size(),
                                  contender.dayPrice()))),
              (team, plan) -> TeamChecker.refuse(TeamChecker.check(team, plan)))
          .plan(week);
    } catch (IllegalStateException | BadInputException e) {
      totals.fellBack(String.valueOf(e.getMessage()));
      return new FirstAvailablePlanner().plan(week);
    }
  }

  private void hold(Session session, List<Appointment> appointments, int week, Totals totals) {
    List<Sessions.Due> due = new ArrayList<>();
    for (Appointment appointment : appointments) {
      Request request = appointment.request();
      Entry entry = requireNonNull(list.remove(request.id()));
      double show =
          entry.profile().actual().applyAsDouble(appointment.slot().start().minusWeeks(week));
      Sessions.count(appointment, show, totals);
      totals.add(
          Count.DAYS_WAITED,
          (double) daysSinceTheStart(request, appointment.slot().date()),
          request.group(),
          entry.label());
      UniformRandomProvider luck = Streams.open(Streams.derive(seed, request.id()));
      boolean comes = luck.nextDouble() < show;
      due.add(new Sessions.Due(appointment, comes, true));
      if (comes) {
        totals.seenAfter(
            entry.label(),
            ChronoUnit.DAYS.between(request.requestedOn(), appointment.slot().date()),
            null);
      } else if (luck.nextDouble() < setting.demand().rejoinShare()) {
        join(request.id() + "+", entry.profile(), setting.today().plusWeeks(week + 1L));
      } else {
        totals.add(Count.LEFT_UNSEEN, 1, request.group(), entry.label());
      }
    }
    Sessions.hold(
        Queue.of(session),
        due,
        setting.conditions(),
        contender.postponer(practitioner, contender.planned(setting.conditions())),
        setting.overtimeMinutes(),
        seed,
        totals);
  }
}
