package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns facts into the vector that models read.
 *
 * @param periodEnds the day after each period of history, rising. A prediction uses only the
 *     categories' rates from periods that had ended by its night
 * @param slotEffects whether weekday and time of day are used
 */
public record FeatureSpace(int[] periodEnds, List<Encoding> encodings, boolean slotEffects)
    implements Serializable {
  private static final List<Feature> FEATURES = List.of(Feature.values());

  public int width() {
    int width = FEATURES.size();
    for (Encoding encoding : encodings) {
      width += encoding.width();
    }
    return width;
  }

  public FeatureSpace withoutSlotEffects() {
    return new FeatureSpace(periodEnds, encodings, false);
  }

  public double[] vector(Facts facts, Occasion occasion) {
    double[] vector = new double[width()];
    int at = 0;
    for (Feature feature : FEATURES) {
      vector[at++] =
          slotEffects || feature.topic != Feature.Topic.SLOT
              ? feature.value.applyAsDouble(facts, occasion)
              : 0;
    }
    int period = 0;
    while (period < periodEnds.length && periodEnds[period] <= facts.night()) {
      period++;
    }
    for (Encoding encoding : encodings) {
      encoding.write(facts, period, vector, at);
      at += encoding.width();
    }
    return vector;
  }

  /** Each feature in words. */
  public List<String> labels() {
    return Stream.concat(
            FEATURES.stream().map(feature -> feature.label),
            encodings.stream().flatMap(encoding -> encoding.labels().stream()))
        .toList();
  }
}
