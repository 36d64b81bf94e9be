package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.optimization.Gradient;
import org.apache.spark.mllib.optimization.LBFGS;
import org.apache.spark.mllib.optimization.SquaredL2Updater;
import org.slotwise.jobs.config.ModelSettings;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.Scorer;
import scala.Tuple2;

/**
 * Weighted ridge logistic regression on standardised terms, by MLlib's L-BFGS. The terms are worked
 * out from each row as it is read, since they outnumber its features several times.
 */
final class LogisticFit extends Gradient {
  private static final long serialVersionUID = 1L;
  private static final int CORRECTIONS = 10;
  private static final int MOST_ITERATIONS = 12;
  private static final double TOLERANCE = 1e-5;

  private final Scorer.Term[] pieces;
  private final int[] features;
  private final double[] from;
  private final double[] to;
  private final double[] means;

  /** One over each term's deviation, or 0 for a term that never varies. */
  private final double[] scales;

  private final double baseLogOdds;
  private final double meanWeight;

  private LogisticFit(List<Scorer.Term> terms, JavaRDD<Learners.Encoded> rows) {
    Scorer.Term[] all = terms.toArray(Scorer.Term[]::new);
    Sums sums = rows.aggregate(new Sums(all), Sums::add, Sums::plus);
    pieces = all;
    features = terms.stream().mapToInt(Scorer.Term::feature).toArray();
    from = terms.stream().mapToDouble(Scorer.Term::from).toArray();
    to = terms.stream().mapToDouble(Scorer.Term::to).toArray();
    means = new double[all.length];
    scales = new double[all.length];
    for (int t = 0; t < all.length; t++) {
      means[t] = sums.values[t] / sums.weight;
      double variance = sums.squares[t] / sums.weight - means[t] * means[t];
      scales[t] = variance > 1e-10 * (1 + means[t] * means[t]) ? 1 / Math.sqrt(variance) : 0;
    }
    baseLogOdds = Odds.logOf(sums.showed / sums.weight);
    meanWeight = sums.weight / sums.rows;
  }

  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Scorer.Term[] terms;
    private final double[] values;
    private final double[] squares;
    private long rows;
    private double weight;
    private double showed;

    Sums(Scorer.Term[] terms) {
      this.terms = terms;
      values = new double[terms.length];
      squares = new double[terms.length];
    }

    Sums add(Learners.Encoded row) {
      rows++;
      weight += row.weight();
      showed += row.showed() ? row.weight() : 0;
      for (int t = 0; t < terms.length; t++) {
        double input = terms[t].input(row.vector());
        values[t] += row.weight() * input;
        squares[t] += row.weight() * input * input;
      }
      return this;
    }

    Sums plus(Sums other) {
      rows += other.rows;
      weight += other.weight;
      showed += other.showed;
      for (int t = 0; t < terms.length; t++) {
        values[t] += other.values[t];
        squares[t] += other.squares[t];
      }
      return this;
    }
  }

  /**
   * Fits a slope to each piece.
   *
   * @param penalty on the squared standardised slopes, against the mean log loss
   */
  static Scorer of(List<Scorer.Term> pieces, JavaRDD<Learners.Encoded> rows, double penalty) {
    LogisticFit fit = new LogisticFit(pieces, rows);
    // L-BFGS takes no weights, so the label carries the weight, negative for a no-show.
    JavaRDD<Tuple2<Object, Vector>> labelled =
        rows.map(
            row ->
                new Tuple2<>(
                    row.showed() ? row.weight() : -row.weight(), Vectors.dense(row.vector())));
    return fit.scorer(
        LBFGS
            .runLBFGS(
                labelled.rdd(),
                fit,
                new SquaredL2Updater(),
                CORRECTIONS,
                TOLERANCE,
                MOST_ITERATIONS,
                penalty,
                Vectors.zeros(pieces.size() + 1))
            ._1()
            .toArray());
  }

  /** Adds one row's gradient to the sum, and gives its loss. The last slope is the intercept. */
  @Override
  public double compute(Vector data, double label, Vector weights, Vector cumGradient) {
    double[] terms = standardised(data.toArray());
    double[] slopes = weights.toArray();
    double[] gradient = cumGradient.toArray();
    double logOdds = baseLogOdds + slopes[pieces.length];
    for (int t = 0; t < terms.length; t++) {
      logOdds += slopes[t] * terms[t];
    }
    double weight = Math.abs(label) / meanWeight;
    double margin = label > 0 ? logOdds : -logOdds;
    double error = -Math.signum(label) * weight / (1 + StrictMath.exp(margin));
    for (int t = 0; t < terms.length; t++) {
      gradient[t] += error * terms[t];
    }
    gradient[pieces.length] += error;
    return weight * (Math.max(0, -margin) + StrictMath.log1p(StrictMath.exp(-Math.abs(margin))));
  }

  /** Each term's {@link Scorer.Term#input}, in a form that becomes vector instructions. */
  private double[] standardised(double[] vector) {
    double[] terms = new double[features.length];
    for (int t = 0; t < terms.length; t++) {
      terms[t] = vector[features[t]];
    }
    for (int t = 0; t < terms.length; t++) {
      terms[t] = (Math.min(to[t], Math.max(from[t], terms[t])) - from[t] - means[t]) * scales[t];
    }
    return terms;
  }

  private Scorer scorer(double[] slopes) {
    List<Scorer.Term> terms = new ArrayList<>();
    double intercept = baseLogOdds + slopes[pieces.length];
    for (int t = 0; t < pieces.length; t++) {
      double slope = slopes[t] * scales[t];
      if (slope != 0) {
        terms.add(new Scorer.Term(pieces[t].feature(), pieces[t].from(), pieces[t].to(), slope));
        intercept -= slope * means[t];
      }
    }
    return new Scorer(
        ModelSettings.Kind.LOGISTIC,
        terms.size() + " terms",
        List.of(),
        intercept,
        List.copyOf(terms));
  }
}
