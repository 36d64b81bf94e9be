package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.simulation.Sessions;
import org.slotwise.internal.simulation.WeeklyRun;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Demand;
import org.slotwise.simulation.Profile;
import org.slotwise.simulation.Simulation;
import org.slotwise.simulation.Totals;

/**
 * One practitioner, ready to be simulated a week at a time.
 *
 * @param sessions the first simulated week's
 * @param weekly new requests in each past week; empty without history
 */
record SimulatedPractice(
    String id,
    String specialty,
    List<Session> sessions,
    Conditions conditions,
    List<Caller> callers,
    List<Double> weekly)
    implements Experiment.Drawn {
  SimulatedPractice {
    callers =
        callers.stream()
            .sorted(
                Comparator.comparing(
                    caller -> caller.candidate().request(), Request.LONGEST_WAIT_FIRST))
            .toList();
  }

  /** The chosen ones, each with their usual week. */
  static JavaRDD<SimulatedPractice> all(
      JavaSparkContext spark,
      Extract extract,
      JavaPairRDD<String, PastDemand> past,
      Judge judge,
      Settings settings,
      SimulationSettings simulation) {
    LocalDate monday = settings.date().with(DayOfWeek.MONDAY).plusWeeks(simulation.noticeWeeks());
    LearntConditions learnt = LearntConditions.of(extract, settings.session());
    List<SimulatedPractice> empty =
        Groups.chosen(
                extract.calendars().stream()
                    .filter(calendar -> !calendar.sessions().isEmpty())
                    .toList(),
                simulation)
            .stream()
            .map(
                calendar ->
                    new SimulatedPractice(
                        calendar.practitionerId(),
                        Objects.toString(calendar.specialty(), ""),
                        calendar.usualWeek(monday),
                        requireNonNull(learnt.byPractitioner().get(calendar.practitionerId())),
                        List.of(),
                        List.of()))
            .toList();
    Map<String, List<String>> pools =
        extract.calendars().stream()
            .filter(calendar -> calendar.pool() != null)
            .collect(
                Collectors.groupingBy(
                    calendar -> Words.name(requireNonNull(calendar.pool())),
                    Collectors.mapping(Calendar::practitionerId, Collectors.toList())));
    return spark
        .parallelize(empty, 1)
        .keyBy(SimulatedPractice::id)
        .cogroup(
            judge.callers().keyBy(caller -> practitioner(caller.candidate(), pools)),
            past.mapValues(PastDemand::weekly),
            Math.min(Experiment.MOST_PARTITIONS, empty.size()))
        .values()
        .flatMap(
            parts ->
                Experiment.all(parts._1()).stream()
                    .map(
                        one ->
                            new SimulatedPractice(
                                one.id(),
                                one.specialty(),
                                one.sessions(),
                                one.conditions(),
                                Experiment.all(parts._2()),
                                Experiment.all(parts._3()).stream().flatMap(List::stream).toList()))
                    .iterator());
  }

  /** A pool's requests are dealt out at the start. */
  private static String practitioner(Candidate candidate, Map<String, List<String>> pools) {
    List<String> members =
        pools.getOrDefault(Words.name(Objects.toString(candidate.pool(), "")), List.of(""));
    return requireNonNullElse(
        candidate.practitionerId(),
        members.get(Math.floorMod(Streams.derive(0, candidate.request().id()), members.size())));
  }

  @Override
  public String name() {
    return id;
  }

  @Override
  public int practitioners() {
    return 1;
  }

  @Override
  public List<Totals> run(
      SimulationSettings.Named policy,
      int replication,
      Person.Models models,
      SimulationSettings simulation) {
    Settings settings = policy.settings();
    long seed = Trialled.seed(id, replication, settings);
    List<Profile> waiting = profiles(true, models, settings);
    List<Profile> callers = asking(models, settings);
    Demand demand =
        new Demand(
            waiting,
            callers,
            requestsAWeek(callers, settings, simulation),
            simulation.rejoinShare());
    Integer listWeeks = simulation.listWeeks();
    return WeeklyRun.of(
        new Simulation(
            settings.date(),
            sessions,
            conditions,
            listWeeks == null
                ? demand
                : demand.withBacklog(listWeeks, slots(), settings.date(), seed),
            simulation.weeks(),
            settings.planner().rules().limits().overtimeMinutes()),
        id,
        policy.contender(Map.of(id, specialty)),
        seed);
  }

  /** Weekly mode knows no targets, so it only says how many have passed already. */
  @Override
  public Capacity capacity(Person.Models models, Settings settings, SimulationSettings simulation) {
    List<Profile> asking = asking(models, settings);
    double show = Sessions.usualShow(asking.stream().map(Profile::actual).toList(), sessions);
    return Capacity.of(
        asking.isEmpty()
            ? 0
            : requestsAWeek(asking, settings, simulation).mean()
                * Sessions.appointmentsARequest(show, simulation.rejoinShare()),
        slots(),
        simulation.load() != null || simulation.requestsAWeek() != null
            ? Capacity.Basis.KNOWN
            : weekly.isEmpty() ? Capacity.Basis.ASSUMED : Capacity.Basis.PAST_VISITS,
        callers.stream()
            .filter(one -> simulation.listWeeks() == null && one.waiting())
            .map(Caller::candidate)
            .filter(one -> one.background().footing().setAside() == null)
            .flatMap(one -> Stream.ofNullable(one.background().needs().deadline(one.request())))
            .filter(settings.date()::isAfter)
            .count());
  }

  private List<Profile> asking(Person.Models models, Settings settings) {
    List<Profile> past = profiles(false, models, settings);
    return past.isEmpty() ? profiles(true, models, settings) : past;
  }

  private List<Profile> profiles(boolean waiting, Person.Models models, Settings settings) {
    return callers.stream()
        .filter(caller -> caller.waiting() == waiting)
        .map(caller -> caller.profile(id, models.planners(), models.judge(), settings.date()))
        .toList();
  }

  private int slots() {
    return sessions.stream().mapToInt(session -> session.slots().size()).sum();
  }

  private Distribution requestsAWeek(
      List<Profile> asking, Settings settings, SimulationSettings simulation) {
    Double load = simulation.load();
    if (load != null) {
      double show = Sessions.usualShow(asking.stream().map(Profile::actual).toList(), sessions);
      double mean = load * slots() / Sessions.appointmentsARequest(show, simulation.rejoinShare());
      // As variable as requests that arrive independently.
      return new Distribution.Normal(mean, Math.sqrt(mean));
    }
    // Without history, demand is what would just fill the calendar.
    return requireNonNullElse(
        simulation.requestsAWeek(),
        weekly.isEmpty()
            ? new Distribution.Fixed(
                slots() * (1 - simulation.rejoinShare() * (1 - settings.model().priorShowRate())))
            : new Distribution.Empirical(weekly));
  }
}
