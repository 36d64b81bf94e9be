package org.slotwise.jobs.config;

import org.slotwise.clinic.Require;
import org.slotwise.scenario.Distribution;

/**
 * Reads a distribution of minutes: a number, or an object with a {@code kind} and its parameters.
 */
public final class Distributions {
  private enum Kind {
    FIXED,
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    EXPONENTIAL,
    EMPIRICAL
  }

  private Distributions() {}

  public static Distribution read(Fields field) {
    if (!field.isObject()) {
      return new Distribution.Fixed(field.number());
    }
    return field.build(
        () ->
            switch (field.get("kind").choice(Kind.class)) {
              case FIXED ->
                  new Distribution.Fixed(field.only("kind", "value").get("value").number());
              case UNIFORM ->
                  new Distribution.Uniform(
                      field.only("kind", "min", "max").get("min").number(),
                      field.get("max").number());
              case NORMAL ->
                  new Distribution.Normal(
                      field.only("kind", "mean", "deviation").get("mean").number(),
                      field.get("deviation").nonNegative());
              case LOGNORMAL ->
                  new Distribution.Lognormal(
                      field.only("kind", "mean", "deviation").get("mean").positive(),
                      field.get("deviation").nonNegative());
              case EXPONENTIAL ->
                  new Distribution.Exponential(field.only("kind", "mean").get("mean").positive());
              case EMPIRICAL ->
                  new Distribution.Empirical(
                      field.only("kind", "values").get("values").list().stream()
                          .map(Fields::number)
                          .toList());
            });
  }

  /** A consultation's length, whose mean cannot be negative. */
  public static Distribution readLength(Fields field) {
    Distribution length = read(field);
    Require.nonNegative("the mean of " + field.path(), length.mean());
    return length;
  }
}
