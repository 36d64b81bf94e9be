package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.futures.Supply;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.sharing.Contention;
import org.slotwise.internal.sharing.Rounds;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Resources;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;
import scala.Tuple2;

/**
 * Every team's plan, kept on the executors.
 *
 * @param strays requests whose practitioner or pool has no calendar
 * @param replanned how many teams had their plans mended to part a patient's appointments
 */
public record Planning(
    JavaRDD<PlannedTeam> teams,
    JavaRDD<Candidate> strays,
    int replanned,
    ResourceBook resources,
    Broadcast<ListCases> lists) {
  static final int MOST_REQUESTS_A_TEAM = 100_000;
  private static final int TASKS_A_CORE = 8;
  private static final int TEAMS_A_TASK = 20;

  /** Each round dates one more link of a chain of follow-on visits, unless an earlier one moved. */
  static final int ROUNDS_FOR_FOLLOW_ONS = 2 * FollowOn.MOST_LINKS;

  /** Gives the longest lists the first tasks, so that none is left to run alone at the end. */
  private static final class LongestFirst extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final Broadcast<HashMap<String, Integer>> ranks;
    private final int partitions;

    LongestFirst(Broadcast<HashMap<String, Integer>> ranks, int partitions) {
      this.ranks = ranks;
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object team) {
      return requireNonNull(ranks.value().get(team)) % partitions;
    }
  }

  public static Planning of(
      JavaSparkContext spark,
      Extract extract,
      Prediction prediction,
      LearntConditions learnt,
      Settings settings) {
    return of(spark, extract, prediction, learnt, settings, spark.emptyRDD());
  }

  /** Plans that keep the last night's proposals, as far as {@code planner.stability} says. */
  public static Planning of(
      JavaSparkContext spark,
      Extract extract,
      Prediction prediction,
      LearntConditions learnt,
      Settings settings,
      JavaRDD<Remembered> remembered) {
    Broadcast<Teams> teams =
        spark.broadcast(
            new Teams(extract, learnt, settings.planner(), pooled(extract, prediction)));

    JavaPairRDD<String, Candidate> candidates =
        prediction.candidates().keyBy(candidate -> teams.value().of(candidate));
    Map<String, Long> requests = candidates.countByKey();
    Partitioner partitioner = partitioner(spark, teams.value().names(), requests, settings);

    long until = extract.lastDay(settings).toEpochDay() + 1;
    JavaPairRDD<String, Booked> booked =
        prediction
            .bookings()
            .filter(booking -> booking.visit().timed() && booking.visit().day() <= until)
            .keyBy(booking -> teams.value().of(booking.visit().practitionerId()));

    JavaPairRDD<String, Block<Serializable>> rows =
        shuffled(
            Stream.of(
                spark.parallelize(teams.value().names(), 1).keyBy(name -> name),
                candidates,
                booked,
                prediction
                    .histories()
                    .keyBy(one -> teams.value().of(one.practitionerId(), one.pool())),
                remembered.keyBy(one -> teams.value().of(one.practitionerId()))),
            partitioner);
    boolean equipped = extract.resources().possible();
    JavaRDD<TeamRows.Gathered> gathered = gathered(rows, teams, settings);
    Broadcast<ListCases> alone = spark.broadcast(ListCases.of(extract, settings));
    Broadcast<ListCases> lists =
        equipped ? spark.broadcast(sharing(gathered, alone, extract)) : alone;
    JavaRDD<Team> assembled = gathered.map(team -> team.with(lists.value()));
    List<Contention.Wants> wants = equipped ? wants(teams.value(), candidates) : List.of();
    ResourceBook book =
        !equipped
            ? ResourceBook.NONE
            : ResourceBook.of(
                extract,
                extract.desk().contacts() == null
                    ? prediction.uses()
                    : prediction
                        .uses()
                        .union(gathered.flatMap(team -> Holds.uses(team, settings).iterator())),
                wants,
                settings);
    Contention contention =
        Contention.of(wants, book.supply(), book.booked(), Contention.MOST_TOGETHER);
    TeamPlans.Planners planners =
        new TeamPlans.Planners(
            prediction.shared(),
            settings,
            contention.clusters().stream()
                .flatMap(one -> one.teams().stream())
                .collect(Collectors.toSet()),
            spark.broadcast(contention.shares()),
            false);
    LongAccumulator done = spark.sc().longAccumulator();
    TeamPlans plans =
        new TeamPlans(
            spark,
            assembled.mapToPair(
                team -> {
                  Tuple2<String, Block<PlannedTeam>> plan =
                      planners.planned(team, false, TeamPlanner::plan);
                  done.add(1);
                  return plan;
                }),
            partitioner,
            extract.partitions(),
            planners);
    PlanningProgress progress = new PlanningProgress(done, teams.value().names().size());
    try (progress) {
      plans.finish(Rounds.settle(contention, plans));
    }
    JavaRDD<PlannedTeam> agreed =
        plans
            .unpacked()
            .coalesce(Math.max(spark.defaultParallelism(), teams.value().names().size() / 50));
    return new Planning(
        agreed,
        requests.containsKey("")
            ? candidates.filter(entry -> entry._1().isEmpty()).values()
            : spark.emptyRDD(),
        plans.mended(),
        equipped ? book.after(spark, agreed, plans.dividedInHaste()) : book,
        lists);
  }

  private static JavaPairRDD<String, Block<Serializable>> shuffled(
      Stream<JavaPairRDD<String, ? extends Serializable>> rowsByTeam, Partitioner partitioner) {
    return rowsByTeam
        .map(Planning::byTeam)
        .reduce(JavaPairRDD::union)
        .orElseThrow()
        .partitionBy(partitioner);
  }

  private static JavaRDD<TeamRows.Gathered> gathered(
      JavaPairRDD<String, Block<Serializable>> rows, Broadcast<Teams> teams, Settings settings) {
    return rows.mapPartitions(
        part ->
            IteratorUtils.transformedIterator(
                Packed.byKey(part).entrySet().iterator(),
                own -> teams.value().gather(own.getKey(), Block.unpack(own.getValue()), settings)));
  }

  /** A list's share of a resource depends on how much of it the others need. */
  private static ListCases sharing(
      JavaRDD<TeamRows.Gathered> teams, Broadcast<ListCases> alone, Extract extract) {
    List<Supply.Wants> wants =
        teams.map(team -> new Balance(alone.value().unplanned(team).list()).wants()).collect();
    Resources.refuseMoreThanTheLimit(
        wants.stream().flatMap(one -> one.named().keySet().stream()).distinct().count());
    return alone.value().sharing(wants, extract.resources());
  }

  private static List<Contention.Wants> wants(
      Teams teams, JavaPairRDD<String, Candidate> candidates) {
    JavaRDD<Tuple2<String, List<String>>> naming =
        candidates
            .mapValues(one -> one.background().needs().stipulations().resources())
            .filter(entry -> !entry._2().isEmpty())
            .map(entry -> entry)
            .distinct(1);
    Resources.refuseMoreThanTheLimit(
        naming.flatMap(entry -> entry._2().iterator()).distinct(1).count());
    Map<String, Set<List<String>>> named =
        naming.collect().stream()
            .collect(
                Collectors.groupingBy(
                    Tuple2::_1, Collectors.mapping(Tuple2::_2, Collectors.toSet())));
    return teams.names().stream()
        .map(
            name ->
                new Contention.Wants(
                    name, teams.layoutsOf(name), named.getOrDefault(name, Set.of())))
        .toList();
  }

  /** Takes a pool's name. A list without pools may still have lost bookings that one could take. */
  static Predicate<String> pooled(Extract extract, Prediction prediction) {
    Map<String, String> pools = new HashMap<>();
    extract.calendars().stream()
        .filter(one -> one.pool() != null)
        .forEach(one -> pools.put(one.practitionerId(), requireNonNull(one.pool())));
    if (pools.isEmpty() || extract.hasAny(Input.WAITING_LIST, "pool")) {
      return name -> true;
    }
    return prediction
            .candidates()
            .filter(Candidate::mayShare)
            .map(
                one ->
                    Words.name(
                        pools.getOrDefault(one.practitionerId(), Objects.toString(one.pool(), ""))))
            .countByValue()
            .keySet()
        ::contains;
  }

  private static <T extends Serializable> JavaPairRDD<String, Block<Serializable>> byTeam(
      JavaPairRDD<String, T> rows) {
    return Packed.bundled(
        rows.filter(entry -> !entry._1().isEmpty()).<Serializable>mapValues(row -> row),
        RowSize.SMALL);
  }

  private static Partitioner partitioner(
      JavaSparkContext spark, List<String> names, Map<String, Long> requests, Settings settings) {
    List<String> longestFirst =
        names.stream()
            .sorted(Comparator.comparingLong(name -> -requests.getOrDefault(name, 0L)))
            .toList();
    HashMap<String, Integer> ranks = new HashMap<>();
    for (String name : longestFirst) {
      if (requests.getOrDefault(name, 0L) > MOST_REQUESTS_A_TEAM) {
        throw new BadInputException(
            "waiting_list: "
                + name
                + " has "
                + requests.get(name)
                + " requests, and the limit is "
                + MOST_REQUESTS_A_TEAM
                + ".\nCheck the practitioner_id column, or split the list.");
      }
      ranks.put(name, ranks.size());
    }
    return new LongestFirst(
        spark.broadcast(ranks),
        requireNonNullElse(settings.planner().effort().partitions(), tasks(spark, names.size())));
  }

  /** A task costs more to start than a small team does to plan, so a large clinic's are shared. */
  private static int tasks(JavaSparkContext spark, int teams) {
    return Math.max(
        1,
        Math.min(teams, Math.max(TASKS_A_CORE * spark.defaultParallelism(), teams / TEAMS_A_TASK)));
  }
}
