package org.slotwise.jobs.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;
import org.slotwise.jobs.predict.model.Tree;

/** Copies MLlib's trees into flat ones, cut to a depth and with their leaves smoothed. */
final class TreeShapes {
  private final List<Integer> feature = new ArrayList<>();
  private final List<Double> threshold = new ArrayList<>();
  private final List<Integer> right = new ArrayList<>();
  private final List<Double> value = new ArrayList<>();
  private final List<Float> rows = new ArrayList<>();
  private final double smoothing;

  private TreeShapes(double smoothing) {
    this.smoothing = smoothing;
  }

  /**
   * The top of a tree.
   *
   * @param smoothing each node is drawn towards its parent, as if it had this many more such rows
   * @param scale multiplies every value
   */
  static Tree flatten(Node root, int depth, double smoothing, double scale) {
    TreeShapes shape = new TreeShapes(smoothing);
    shape.add(root, root.prediction(), depth);
    float[] rows = new float[shape.rows.size()];
    IntStream.range(0, rows.length).forEach(node -> rows[node] = shape.rows.get(node));
    return new Tree(
        shape.feature.stream().mapToInt(Integer::intValue).toArray(),
        shape.threshold.stream().mapToDouble(Double::doubleValue).toArray(),
        shape.right.stream().mapToInt(Integer::intValue).toArray(),
        shape.value.stream().mapToDouble(v -> Math.round(1e6 * scale * v) / 1e6).toArray(),
        rows);
  }

  private void add(Node node, double parent, int depthLeft) {
    int index = feature.size();
    double weight = node.impurityStats().count();
    double smoothed = (weight * node.prediction() + smoothing * parent) / (weight + smoothing);
    feature.add(-1);
    threshold.add(0.0);
    right.add(0);
    value.add(smoothed);
    rows.add((float) weight);
    if (depthLeft > 0 && node instanceof InternalNode inner) {
      feature.set(index, inner.split().featureIndex());
      threshold.set(index, ((ContinuousSplit) inner.split()).threshold());
      add(inner.leftChild(), smoothed, depthLeft - 1);
      right.set(index, feature.size());
      add(inner.rightChild(), smoothed, depthLeft - 1);
    }
  }
}
