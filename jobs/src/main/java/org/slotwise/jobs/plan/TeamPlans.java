package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.PairFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.sharing.Cluster;
import org.slotwise.internal.sharing.Division;
import org.slotwise.internal.sharing.ListBid;
import org.slotwise.internal.sharing.Rounds;
import org.slotwise.internal.sharing.Shares;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.model.ShowModel;
import scala.Tuple2;

/**
 * Every team's plan while the teams come to agree on patients and on resources. Plans are kept
 * packed, so that a round passes on those that it leaves alone without reading them.
 */
final class TeamPlans implements Rounds.Plans {
  private static final Logger LOG = LogManager.getLogger(TeamPlans.class);

  /**
   * What a task needs in order to plan a team.
   *
   * @param dividing the teams that share resources. They are mended often, so their baselines wait.
   */
  record Planners(
      Broadcast<ShowModel> model,
      Settings settings,
      Set<String> dividing,
      Broadcast<Shares> shares,
      boolean withSpare)
      implements Serializable {
    TeamPlanner of(Team team, boolean lastCall) {
      return new TeamPlanner(
          team,
          model.value(),
          settings,
          lastCall,
          one -> shares.value().stock(one, any -> withSpare));
    }

    Tuple2<String, Block<PlannedTeam>> planned(
        Team team, boolean lastCall, Function<TeamPlanner, PlannedTeam> work) {
      TeamPlanner planner = of(team, lastCall);
      PlannedTeam plan = work.apply(planner);
      return packed(dividing.contains(team.name()) ? plan : planner.withBaseline(plan));
    }
  }

  /** The time of one cluster, and whether it had to be divided in haste. */
  private record Divided(int cluster, Division division, boolean hasty) implements Serializable {}

  private final JavaSparkContext spark;
  private final Partitioner partitioner;
  private final int partitions;
  private final Set<String> hasty = new TreeSet<>();
  private Planners planners;
  private Shares broadcast;
  private JavaPairRDD<String, Block<PlannedTeam>> plans;
  private final Set<String> mended = new HashSet<>();

  /**
   * Takes the first plans.
   *
   * @param partitions a number that suits a shuffle by patient
   */
  TeamPlans(
      JavaSparkContext spark,
      JavaPairRDD<String, Block<PlannedTeam>> first,
      Partitioner partitioner,
      int partitions,
      Planners planners) {
    this.spark = spark;
    this.partitioner = partitioner;
    this.partitions = partitions;
    this.planners = planners;
    broadcast = planners.shares().value();
    plans = first.persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static Tuple2<String, Block<PlannedTeam>> packed(PlannedTeam plan) {
    return new Tuple2<>(plan.team().name(), Block.of(List.of(plan), RowSize.TEAM));
  }

  JavaRDD<PlannedTeam> unpacked() {
    return plans.flatMap(plan -> plan._2().unpack().iterator());
  }

  /** How many teams had their plans mended to part a patient's appointments. */
  int mended() {
    return mended.size();
  }

  /** The resources whose time went to each claim in turn, with nobody moved to make room. */
  List<String> dividedInHaste() {
    return List.copyOf(hasty);
  }

  private Planners within(Shares shares, boolean withSpare) {
    planners =
        new Planners(
            planners.model(),
            planners.settings(),
            planners.dividing(),
            shares.equals(broadcast) ? planners.shares() : spark.broadcast(shares),
            withSpare);
    broadcast = shares;
    return planners;
  }

  private void replace(JavaPairRDD<String, Block<PlannedTeam>> next) {
    JavaPairRDD<String, Block<PlannedTeam>> before = plans;
    plans = next.persist(StorageLevel.MEMORY_AND_DISK());
    plans.count();
    before.unpersist(false);
  }

  @Override
  public Set<String> agree(Shares shares, boolean withSpare) {
    Planners own = within(shares, withSpare);
    Set<String> all = new HashSet<>();
    for (int round = 0; ; round++) {
      boolean lastCall = round >= Planning.ROUNDS_FOR_FOLLOW_ONS;
      JavaPairRDD<String, Clashes.Advice> advice =
          Collisions.find(
              unpacked(), partitions, own.settings().planner().travelMinutes(), lastCall);
      Set<String> losers =
          new HashSet<>(advice.filter(entry -> entry._2().collides()).keys().distinct().collect());
      if (losers.isEmpty()) {
        return all;
      }
      all.addAll(losers);
      mended.addAll(losers);
      replace(
          advised(
              plans,
              advice.filter(entry -> losers.contains(entry._1())).partitionBy(partitioner),
              own,
              lastCall));
    }
  }

  /** The advice must be partitioned as the plans are. */
  private static JavaPairRDD<String, Block<PlannedTeam>> advised(
      JavaPairRDD<String, Block<PlannedTeam>> plans,
      JavaPairRDD<String, Clashes.Advice> advice,
      Planners planners,
      boolean lastCall) {
    return JavaPairRDD.fromJavaRDD(
        plans.zipPartitions(
            advice,
            (own, told) -> {
              Map<String, List<Clashes.Advice>> byTeam = Packed.byKey(told);
              return IteratorUtils.transformedIterator(
                  own,
                  plan -> {
                    List<Clashes.Advice> news = byTeam.get(plan._1());
                    if (news == null) {
                      return plan;
                    }
                    PlannedTeam before = plan._2().unpack().get(0);
                    return planners.planned(
                        before.team().advised(news),
                        lastCall,
                        planner -> planner.mend(before, Collisions.requests(news)));
                  });
            }));
  }

  @Override
  public void mend(Set<String> teams, Shares shares) {
    Planners own = within(shares, false);
    change(teams, before -> own.planned(before.team(), false, planner -> planner.restock(before)));
  }

  /** Adds the baselines that have waited, within the final grants. */
  void finish(Shares shares) {
    Planners own = within(shares, false);
    if (!own.dividing().isEmpty()) {
      change(own.dividing(), plan -> packed(own.of(plan.team(), false).withBaseline(plan)));
    }
  }

  private void change(
      Set<String> teams, PairFunction<PlannedTeam, String, Block<PlannedTeam>> how) {
    replace(
        plans.mapToPair(
            plan -> teams.contains(plan._1()) ? how.call(plan._2().unpack().get(0)) : plan));
  }

  @Override
  public List<Division> divide(
      List<Cluster> clusters, Shares shares, Set<String> settled, boolean first) {
    Planners own = within(shares, false);
    Map<String, List<Integer>> ofTeam = new HashMap<>();
    for (int c = 0; c < clusters.size(); c++) {
      for (String team : clusters.get(c).teams()) {
        ofTeam.computeIfAbsent(team, none -> new ArrayList<>()).add(c);
      }
    }
    Broadcast<Tuple2<List<Cluster>, Map<String, List<Integer>>>> known =
        spark.broadcast(new Tuple2<>(clusters, ofTeam));
    List<Divided> divided =
        plans
            .flatMapToPair(
                plan ->
                    bids(
                            plan,
                            known.value()._1(),
                            known.value()._2().getOrDefault(plan._1(), List.of()),
                            own,
                            first)
                        .iterator())
            .groupByKey(Math.min(clusters.size(), partitioner.numPartitions()))
            .map(
                bids ->
                    divided(
                        bids._1(),
                        known.value()._1().get(bids._1()),
                        Block.unpack(IteratorUtils.toList(bids._2().iterator())),
                        own,
                        settled,
                        first))
            .collect();
    divided.stream()
        .filter(Divided::hasty)
        .forEach(one -> hasty.addAll(clusters.get(one.cluster()).resources()));
    return divided.stream().map(Divided::division).toList();
  }

  private static List<Tuple2<Integer, Block<ListBid>>> bids(
      Tuple2<String, Block<PlannedTeam>> packed,
      List<Cluster> clusters,
      List<Integer> wanted,
      Planners planners,
      boolean first) {
    if (wanted.isEmpty()) {
      return List.of();
    }
    PlannedTeam plan = packed._2().unpack().get(0);
    List<ListBid> bids =
        planners
            .of(plan.team(), false)
            .bids(
                plan,
                wanted.stream().map(clusters::get).toList(),
                planners.shares().value(),
                first);
    return IntStream.range(0, bids.size())
        .filter(b -> bids.get(b).matters())
        .mapToObj(b -> new Tuple2<>(wanted.get(b), Block.of(List.of(bids.get(b)), RowSize.TEAM)))
        .toList();
  }

  private static Divided divided(
      int number,
      Cluster cluster,
      List<ListBid> bids,
      Planners planners,
      Set<String> settled,
      boolean first) {
    Shares shares = planners.shares().value();
    String name = String.join(", ", new TreeSet<>(cluster.resources()));
    try {
      Work work =
          Work.upTo(planners.settings().planner().effort().mostSteps(), PlanningProgress.of(name));
      return new Divided(number, Division.of(cluster, bids, shares, settled, first, work), false);
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("The time of {} is divided in haste. {}", name, e.toString());
      return new Divided(
          number, Division.of(cluster, bids, shares, settled, first, Work.hasty()), true);
    }
  }
}
