package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.feature.Instance;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.tree.DecisionTreeModel;
import org.apache.spark.ml.tree.Node;
import org.apache.spark.ml.tree.impl.GradientBoostedTrees;
import org.apache.spark.ml.tree.impl.RandomForest;
import org.apache.spark.mllib.tree.configuration.BoostingStrategy;
import org.apache.spark.mllib.tree.configuration.Strategy;
import org.apache.spark.rdd.RDD;
import org.slotwise.jobs.config.ModelSettings;
import org.slotwise.jobs.predict.model.FeatureSpace;
import org.slotwise.jobs.predict.model.Scorer;
import org.slotwise.jobs.predict.model.Tree;
import scala.Option;
import scala.Tuple2;

/**
 * Fits each family with MLlib. One fit yields the family at several sizes, simplest first, by
 * cutting it back, so that choosing a size costs no further fit.
 *
 * <p>The tree and the forest regress on 0 and 1. That splits as Gini impurity does, but MLlib's
 * classifier would merge leaves that predict the same class, and nearly all predict "shows".
 *
 * <p>The learners are called on RDDs. MLlib's estimators wrap the same code, but first check every
 * value of every row in interpreted SQL, which takes longer than the fit.
 */
record Learners(List<Scorer.Term> pieces, long rows, long seed) {
  /** With fewer rows than this, deep trees and boosting find nothing more, and cost many jobs. */
  static final long PLENTY = 20_000;

  /** As a number of rows. Many of the logistic terms overlap, and few matter. */
  private static final double PENALTY = 1000;

  private static final int BINS = 32;
  private static final int DEPTH = 8;
  private static final int FOREST_TREES = 24;
  private static final int BOOSTED_TREES = 16;

  /** The share of the rows that a forest's tree draws, with repeats. */
  private static final double DRAWN = 0.6;

  /**
   * MLlib has every tree visit every row, drawn or not. So from {@link #ABUNDANT} rows on they are
   * dealt out in this many parts instead, each with its share of the trees.
   */
  private static final int PARTS = 3;

  private static final long ABUNDANT = 50_000;

  /** A training row, with its features worked out once for all the fits. */
  record Encoded(int day, int part, boolean showed, double weight, double[] vector)
      implements Serializable {}

  static JavaRDD<Encoded> encode(JavaRDD<Example> examples, FeatureSpace features) {
    Broadcast<FeatureSpace> space =
        JavaSparkContext.fromSparkContext(examples.context()).broadcast(features);
    return examples.map(
        example ->
            new Encoded(
                example.occasion().day(),
                Math.floorMod(example.key(), PARTS),
                example.showed(),
                example.weight(),
                space.value().vector(example.facts(), example.occasion())));
  }

  List<Scorer> fit(ModelSettings.Kind kind, JavaRDD<Encoded> examples) {
    return switch (kind) {
      case TREE -> tree(instances(examples));
      case FOREST ->
          cutBack(
              kind,
              rows < ABUNDANT ? forest(examples) : dealtForest(examples),
              new int[] {depth() - 2, depth()},
              new int[] {200, 20});
      case BOOSTED -> boosted(instances(examples));
      case LOGISTIC -> List.of(LogisticFit.of(pieces, examples, PENALTY / rows));
      case AUTO -> throw new IllegalArgumentException("auto is not a family");
    };
  }

  /** Cuts each feature's range at its quantiles, so that logistic regression can bend with it. */
  static List<Scorer.Term> pieces(List<double[]> vectors) {
    List<Scorer.Term> pieces = new ArrayList<>();
    for (int f = 0; f < vectors.get(0).length; f++) {
      int feature = f;
      double[] sorted = vectors.stream().mapToDouble(vector -> vector[feature]).sorted().toArray();
      double[] knots =
          DoubleStream.of(0, 0.1, 0.3, 0.5, 0.7, 0.9, 1)
              .map(share -> sorted[(int) (share * (sorted.length - 1))])
              .distinct()
              .toArray();
      if (knots.length == 1) {
        knots = new double[] {0, 1};
      }
      for (int k = 1; k < knots.length; k++) {
        pieces.add(new Scorer.Term(feature, knots[k - 1], knots[k], 0));
      }
    }
    return pieces;
  }

  private static RDD<Instance> instances(JavaRDD<Encoded> examples) {
    return examples
        .map(row -> new Instance(row.showed() ? 1 : 0, row.weight(), Vectors.dense(row.vector())))
        .rdd();
  }

  private static Strategy shaped(Strategy strategy, int depth, int leastLeaf) {
    strategy.setMaxDepth(depth);
    strategy.setMaxBins(BINS);
    strategy.setMinInstancesPerNode(leastLeaf);
    return strategy;
  }

  private List<Node> grow(RDD<Instance> instances, Strategy strategy, int trees, String features) {
    return Stream.of(
            RandomForest.run(
                instances, strategy, trees, features, seed, Option.empty(), true, Option.empty()))
        .map(DecisionTreeModel::rootNode)
        .toList();
  }

  private int depth() {
    return rows < PLENTY ? 5 : DEPTH;
  }

  private int leastLeaf() {
    return (int) Math.max(25, rows / 600);
  }

  private List<Scorer> tree(RDD<Instance> instances) {
    Strategy strategy = shaped(Strategy.defaultStrategy("Regression"), depth(), 2 * leastLeaf());
    return cutBack(
        ModelSettings.Kind.TREE,
        grow(instances, strategy, 1, "all"),
        IntStream.rangeClosed(1, depth()).toArray(),
        new int[] {1000, 300, 100});
  }

  private List<Node> forest(JavaRDD<Encoded> examples) {
    Strategy strategy = shaped(Strategy.defaultStrategy("Regression"), depth(), leastLeaf());
    strategy.setSubsamplingRate(DRAWN);
    strategy.setBootstrap(true);
    return grow(instances(examples), strategy, FOREST_TREES, "onethird");
  }

  private List<Node> dealtForest(JavaRDD<Encoded> examples) {
    Strategy strategy =
        shaped(
            Strategy.defaultStrategy("Regression"), depth(), (int) (leastLeaf() / DRAWN / PARTS));
    return IntStream.range(0, PARTS)
        .boxed()
        .flatMap(
            part ->
                new Learners(pieces, rows, seed + part)
                        .grow(
                            instances(examples.filter(row -> row.part() == part)),
                            strategy,
                            FOREST_TREES / PARTS,
                            "onethird")
                        .stream())
        .toList();
  }

  private static List<Scorer> cutBack(
      ModelSettings.Kind kind, List<Node> roots, int[] depths, int[] smoothings) {
    List<Scorer> sizes = new ArrayList<>();
    for (int depth : depths) {
      for (int smoothing : smoothings) {
        sizes.add(
            new Scorer(
                kind,
                "depth " + depth + ", smoothing " + smoothing,
                roots.stream().map(root -> TreeShapes.flatten(root, depth, smoothing, 1)).toList(),
                0,
                List.of()));
      }
    }
    return sizes;
  }

  private List<Scorer> boosted(RDD<Instance> instances) {
    BoostingStrategy strategy = BoostingStrategy.defaultParams("Classification");
    strategy.setTreeStrategy(shaped(strategy.getTreeStrategy(), 3, 2 * leastLeaf()));
    strategy.setNumIterations(BOOSTED_TREES);
    strategy.setLearningRate(0.35);
    Tuple2<DecisionTreeRegressionModel[], double[]> model =
        GradientBoostedTrees.run(instances, strategy, seed, "0.5", Option.empty());
    // MLlib's margin is half the log odds.
    List<Tree> trees =
        IntStream.range(0, model._1().length)
            .mapToObj(
                t -> TreeShapes.flatten(model._1()[t].rootNode(), DEPTH, 0, 2 * model._2()[t]))
            .toList();
    return IntStream.of(BOOSTED_TREES / 4, BOOSTED_TREES / 2, 3 * BOOSTED_TREES / 4, BOOSTED_TREES)
        .mapToObj(
            count ->
                new Scorer(
                    ModelSettings.Kind.BOOSTED,
                    count + " trees",
                    List.copyOf(trees.subList(0, count)),
                    0,
                    List.of()))
        .toList();
  }
}
