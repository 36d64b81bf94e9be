package org.slotwise.simulation;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A mean over independent replications, with Student's 95% confidence interval. */
public record Interval(double mean, double low, double high) implements Serializable {
  /** With fewer than two values that are numbers, the ends are NaN. */
  public static Interval of(DoubleStream replications) {
    SummaryStatistics sample = new SummaryStatistics();
    replications.filter(Double::isFinite).forEachOrdered(sample::addValue);
    long count = sample.getN();
    double half =
        count < 2
            ? Double.NaN
            : new TDistribution(null, count - 1.0).inverseCumulativeProbability(0.975)
                * sample.getStandardDeviation()
                / Math.sqrt((double) count);
    return new Interval(sample.getMean(), sample.getMean() - half, sample.getMean() + half);
  }
}
