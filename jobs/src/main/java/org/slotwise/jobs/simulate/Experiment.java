package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.plan.StartingList;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.simulation.Totals;
import scala.Tuple2;

/**
 * Every policy run over the same weeks, on common random numbers. The driver gets only the clinic's
 * weekly totals.
 *
 * @param judgedBy what attendance was drawn from, in words
 * @param strays requests that nightly mode leaves out, since they have no calendar
 * @param results in the order of the settings, so the baseline is first
 */
public record Experiment(
    SimulationSettings.Mode mode,
    String judgedBy,
    int practitioners,
    Capacity capacity,
    long strays,
    List<PolicyResult> results) {
  static final int MOST_PARTITIONS = 200;

  /** Gives the night's model, applied to an extract's requests. */
  @FunctionalInterface
  public interface Predictor {
    Prediction predict(Extract extract) throws IOException;
  }

  /** A part of the clinic whose requests are drawn at random. */
  interface Drawn extends Trialled {
    int practitioners();

    Capacity capacity(Person.Models models, Settings settings, SimulationSettings simulation);
  }

  private record Trial(int policy, int replication) implements Serializable {}

  public static Experiment run(
      SparkSession spark,
      Extract extract,
      Memory memory,
      Settings settings,
      SimulationSettings simulation,
      Predictor predictor)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    boolean nightly = simulation.mode() == SimulationSettings.Mode.NIGHTLY;
    JavaPairRDD<String, PastDemand> past =
        PastDemand.of(
            extract,
            (nightly ? extract.calendars() : Groups.chosen(extract.calendars(), simulation))
                .stream().map(Calendar::practitionerId).collect(Collectors.toSet()),
            settings,
            simulation.rejoinShare());
    Extract widened =
        new Extract(
            extract.visits(),
            extract.waiting().union(past.values().flatMap(one -> one.requests().iterator())),
            extract.calendars(),
            extract.rejected(),
            extract.reports(),
            extract.partitions());
    String truth = simulation.truth();
    Judge judge =
        truth == null
            ? Judge.byOtherPatients(spark, widened, settings)
            : Judge.byTruth(spark, predictor.predict(widened), truth, extract.partitions());
    JavaRDD<? extends Drawn> parts;
    long strays = 0;
    if (nightly) {
      Prediction tonight = judge.planners().on(extract, settings, memory);
      StartingList.All start =
          StartingList.of(
              context,
              extract,
              tonight,
              LearntConditions.of(extract, settings.session()),
              settings);
      parts = NightlyGroup.all(context, extract, tonight, start, judge, settings, simulation);
      strays = start.strays(extract.waiting());
    } else {
      parts = SimulatedPractice.all(context, extract, past, judge, settings, simulation);
    }
    parts.persist(StorageLevel.MEMORY_AND_DISK_SER());
    Broadcast<ShowModel> planners = judge.planners().shared();
    Broadcast<ShowModel> second = judge.second();
    Capacity capacity =
        parts
            .mapToPair(
                one ->
                    new Tuple2<>(
                        one.name(),
                        one.capacity(
                            new Person.Models(planners.value(), second.value()),
                            settings,
                            simulation)))
            .sortByKey()
            .values()
            .collect()
            .stream()
            .reduce(Capacity::plus)
            .orElseThrow();
    Experiment done =
        new Experiment(
            simulation.mode(),
            judge.description(),
            parts.map(one -> one.practitioners()).reduce(Integer::sum),
            capacity,
            strays,
            play(context, parts, planners, second, simulation, simulation.replications()));
    parts.unpersist(false);
    return done;
  }

  /** The other policy with the highest net value, or this one if it is alone. */
  public PolicyResult bestRival(PolicyResult result) {
    return results.stream()
        .filter(other -> !other.name().equals(result.name()))
        .max(Comparator.comparingDouble(other -> other.gainOver(result).mean()))
        .orElse(result);
  }

  static List<PolicyResult> play(
      JavaSparkContext context,
      JavaRDD<? extends Trialled> practices,
      Broadcast<ShowModel> planners,
      Broadcast<ShowModel> second,
      SimulationSettings simulation,
      int replications) {
    // The slowest planners are listed last, and start first so that none is left to run alone.
    List<Trial> trials =
        IntStream.iterate(
                simulation.policies().size() - 1, policy -> policy >= 0, policy -> policy - 1)
            .boxed()
            .flatMap(
                policy ->
                    IntStream.range(0, replications)
                        .mapToObj(replication -> new Trial(policy, replication)))
            .toList();
    Map<Trial, List<Totals>> totals =
        context
            .parallelize(trials, trials.size())
            .cartesian(practices)
            .mapToPair(
                pair ->
                    new Tuple2<>(
                        pair._1(),
                        new Tuple2<>(
                            pair._2().name(),
                            pair._2()
                                .run(
                                    simulation.policies().get(pair._1().policy()),
                                    pair._1().replication(),
                                    new Person.Models(planners.value(), second.value()),
                                    simulation))))
            .groupByKey(context.defaultParallelism())
            .mapValues(parts -> sum(all(parts)))
            .collectAsMap();
    return IntStream.range(0, simulation.policies().size())
        .mapToObj(
            policy ->
                new PolicyResult(
                    simulation.policies().get(policy).name(),
                    IntStream.range(0, replications)
                        .mapToObj(
                            replication ->
                                requireNonNull(totals.get(new Trial(policy, replication))))
                        .toList()))
        .toList();
  }

  private static List<Totals> sum(List<Tuple2<String, List<Totals>>> practitioners) {
    List<List<Totals>> inOrder =
        practitioners.stream()
            .sorted(Comparator.comparing(one -> one._1()))
            .map(one -> one._2())
            .toList();
    return IntStream.range(0, inOrder.get(0).size())
        .mapToObj(
            week -> inOrder.stream().map(one -> one.get(week)).reduce(new Totals(), Totals::plus))
        .toList();
  }

  static <T> List<T> all(Iterable<T> values) {
    return StreamSupport.stream(values.spliterator(), false).toList();
  }
}
