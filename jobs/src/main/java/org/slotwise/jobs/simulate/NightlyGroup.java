package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.simulation.NightlySimulation;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.generate.Temperament;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.plan.StartingList;
import org.slotwise.jobs.plan.Teams;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.simulation.Totals;
import scala.Tuple2;

/** Lists that are planned together, night by night. */
record NightlyGroup(List<NightlyList> lists, Broadcast<Calendars> calendars, boolean sameDay)
    implements Experiment.Drawn {
  NightlyGroup {
    lists = lists.stream().sorted(Comparator.comparing(one -> one.start().name())).toList();
  }

  /** Every chosen list, with those that it shares anything with. */
  static JavaRDD<NightlyGroup> all(
      JavaSparkContext spark,
      Extract extract,
      Prediction tonight,
      StartingList.All start,
      Judge judge,
      Settings settings,
      SimulationSettings simulation) {

    Broadcast<Teams> teams = start.teams();
    JavaRDD<StartingList> lists = start.lists().persist(StorageLevel.MEMORY_AND_DISK_SER());
    JavaPairRDD<String, Tuple2<String, Temperament>> truths =
        lists
            .flatMapToPair(
                list ->
                    Stream.concat(
                            list.waiting().stream().map(one -> one.request().patientId()),
                            list.bookings().stream()
                                .flatMap(
                                    one -> Stream.ofNullable(one.booked().visit().patientId())))
                        .distinct()
                        .map(patient -> new Tuple2<>(patient, list.name()))
                        .iterator())
            .join(judge.truths())
            .mapToPair(row -> new Tuple2<>(row._2()._1(), new Tuple2<>(row._1(), row._2()._2())));
    JavaRDD<NightlyList> known =
        lists
            .keyBy(StartingList::name)
            .cogroup(
                judge
                    .callers()
                    .filter(one -> !one.waiting())
                    .keyBy(one -> teams.value().of(one.candidate().practitionerId())),
                truths,
                extract.partitions())
            .values()
            .flatMap(
                parts ->
                    Experiment.all(parts._1()).stream()
                        .map(
                            list ->
                                new NightlyList(
                                    list,
                                    Experiment.all(parts._2()).stream()
                                        .sorted(
                                            Comparator.comparing(
                                                one -> one.candidate().request().id()))
                                        .toList(),
                                    new HashMap<>(
                                        Experiment.all(parts._3()).stream()
                                            .collect(
                                                Collectors.toMap(
                                                    Tuple2::_1, Tuple2::_2, (one, same) -> one)))))
                        .iterator());
    Broadcast<Calendars> calendars =
        spark.broadcast(
            new Calendars(
                extract.ahead(),
                extract.resources(),
                new HashMap<>(
                    tonight
                        .uses()
                        .filter(use -> teams.value().of(use.practitionerId()).isEmpty())
                        .mapToPair(use -> new Tuple2<>(use.resource(), Levels.of(use.time(), 1)))
                        .reduceByKeyLocally(Levels::plus))));
    HashMap<String, String> groups =
        Groups.of(
            teams.value().names(),
            known.flatMapToPair(
                list ->
                    Stream.concat(
                            Stream.concat(
                                    list.resources(),
                                    calendars.value().used(list.start().practices(), settings))
                                .map(Groups::resource),
                            list.start().waiting().stream()
                                .filter(Candidate::otherRequests)
                                .flatMap(
                                    one ->
                                        Groups.pathway(
                                            one.request().id(), one.background().after())))
                        .distinct()
                        .map(tie -> new Tuple2<>(list.start().name(), tie))
                        .iterator()),
            Groups.chosen(extract.calendars(), simulation).stream()
                .map(one -> teams.value().of(one.practitionerId()))
                .collect(Collectors.toSet()));
    boolean sameDay = extract.lastKnown(settings).equals(settings.date());
    return known
        .filter(list -> groups.containsKey(list.start().name()))
        .groupBy(
            list -> requireNonNull(groups.get(list.start().name())),
            Math.min(Experiment.MOST_PARTITIONS, Set.copyOf(groups.values()).size()))
        .map(group -> new NightlyGroup(Experiment.all(group._2()), calendars, sameDay));
  }

  @Override
  public String name() {
    return lists.get(0).start().name();
  }

  @Override
  public int practitioners() {
    return lists.stream().mapToInt(one -> one.start().practices().size()).sum();
  }

  private List<NightlyList.Ready> ready(
      Settings settings, int replication, Person.Models models, SimulationSettings simulation) {
    return lists.stream()
        .map(
            one ->
                one.ready(
                    calendars.value(),
                    settings.horizon(simulation.weeks(), sameDay),
                    models,
                    settings,
                    simulation,
                    Trialled.seed(one.start().name(), replication, settings)))
        .toList();
  }

  @Override
  public Capacity capacity(Person.Models models, Settings settings, SimulationSettings simulation) {
    return ready(settings, 0, models, simulation).stream()
        .map(NightlyList.Ready::capacity)
        .reduce(Capacity::plus)
        .orElseThrow();
  }

  @Override
  public List<Totals> run(
      SimulationSettings.Named policy,
      int replication,
      Person.Models models,
      SimulationSettings simulation) {
    Settings settings = policy.settings();
    List<NightlyList.Ready> ready = ready(settings, replication, models, simulation);
    return new NightlySimulation(
            calendars
                .value()
                .clinic(
                    ready.stream().map(NightlyList.Ready::list).toList(),
                    lists.stream().flatMap(NightlyList::resources),
                    settings.horizon(simulation.weeks(), sameDay)),
            ready.stream().map(NightlyList.Ready::demand).toList(),
            policy.desk(),
            simulation.rejoinShare(),
            settings.planner().rules().limits().overtimeMinutes())
        .run(
            Trialled.contender(policy, lists.stream().map(one -> one.start())),
            Trialled.seed(name(), replication, settings));
  }
}
