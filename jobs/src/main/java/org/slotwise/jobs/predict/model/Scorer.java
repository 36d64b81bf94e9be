package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import java.util.List;
import org.slotwise.jobs.config.ModelSettings;

/**
 * One fitted family of model. A tree's or forest's leaves are probabilities, which are averaged;
 * boosted leaves and logistic terms are log odds, which are added.
 *
 * @param size its depth, number of trees or penalty, in words
 */
public record Scorer(
    ModelSettings.Kind kind,
    String size,
    List<Tree> trees,
    double intercept,
    List<Scorer.Term> terms)
    implements Serializable {

  /** A straight piece of a feature's curve: flat below {@code from} and above {@code to}. */
  public record Term(int feature, double from, double to, double slope) implements Serializable {
    public double input(double[] vector) {
      return Math.min(to, Math.max(from, vector[feature])) - from;
    }
  }

  /** The log odds of showing. */
  public double logOdds(double[] vector) {
    double sum = intercept;
    for (int t = 0; t < trees.size(); t++) {
      sum += trees.get(t).score(vector);
    }
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      sum += term.slope() * term.input(vector);
    }
    return kind == ModelSettings.Kind.TREE || kind == ModelSettings.Kind.FOREST
        ? Odds.logOf(sum / trees.size())
        : sum;
  }
}
