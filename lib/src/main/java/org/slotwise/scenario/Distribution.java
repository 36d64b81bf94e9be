package org.slotwise.scenario;

import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Require;

/**
 * A distribution of minutes. Draws go through the quantile function, so two plans that share their
 * uniform numbers get matching luck even where their patients' distributions differ.
 */
public sealed interface Distribution extends Serializable {

  /** The value below which the share {@code u} of draws falls, for 0 &lt; u &lt; 1. */
  double quantile(double u);

  double mean();

  double deviation();

  private static double standardNormal(double u) {
    return Math.sqrt(2) * Erf.erfInv(2 * u - 1);
  }

  /** Always the same value. */
  record Fixed(double value) implements Distribution {
    public Fixed {
      Require.finite("value", value);
    }

    @Override
    public double quantile(double u) {
      return value;
    }

    @Override
    public double mean() {
      return value;
    }

    @Override
    public double deviation() {
      return 0;
    }
  }

  /** Equally likely anywhere between two values. */
  record Uniform(double min, double max) implements Distribution {
    public Uniform {
      if (Require.finite("max", max) < Require.finite("min", min)) {
        throw new BadInputException("max (" + max + ") is below min (" + min + "). Swap them.");
      }
    }

    @Override
    public double quantile(double u) {
      return min + u * (max - min);
    }

    @Override
    public double mean() {
      return (min + max) / 2;
    }

    @Override
    public double deviation() {
      return (max - min) / Math.sqrt(12);
    }
  }

  /** The bell curve. Used for a consultation, a negative draw counts as zero. */
  record Normal(double mean, double deviation) implements Distribution {
    public Normal {
      Require.finite("mean", mean);
      Require.nonNegative("deviation", deviation);
    }

    @Override
    public double quantile(double u) {
      return mean + deviation * standardNormal(u);
    }
  }

  /** Given by the mean and deviation of the minutes themselves, not of their logarithm. */
  record Lognormal(double mean, double deviation) implements Distribution {
    public Lognormal {
      Require.positive("mean", mean);
      Require.nonNegative("deviation", deviation);
    }

    @Override
    public double quantile(double u) {
      // StrictMath gives the same bits on every executor, compiled or not.
      double variance = StrictMath.log1p(deviation * deviation / (mean * mean));
      return mean * StrictMath.exp(Math.sqrt(variance) * standardNormal(u) - variance / 2);
    }
  }

  /** Memoryless, with its deviation equal to its mean. */
  record Exponential(double mean) implements Distribution {
    public Exponential {
      Require.positive("mean", mean);
    }

    @Override
    public double quantile(double u) {
      return -mean * StrictMath.log1p(-u);
    }

    @Override
    public double deviation() {
      return mean;
    }
  }

  /** One of the given values, each equally likely. */
  record Empirical(List<Double> values) implements Distribution {
    public Empirical {
      if (values.isEmpty()) {
        throw new BadInputException("values is empty. Give at least one number.");
      }
      values = values.stream().map(value -> Require.finite("values", value)).sorted().toList();
    }

    @Override
    public double quantile(double u) {
      return values.get((int) (u * values.size()));
    }

    @Override
    public double mean() {
      return values.stream().mapToDouble(Double::doubleValue).sum() / values.size();
    }

    @Override
    public double deviation() {
      double mean = mean();
      return Math.sqrt(
          values.stream().mapToDouble(v -> (v - mean) * (v - mean)).sum() / values.size());
    }
  }
}
