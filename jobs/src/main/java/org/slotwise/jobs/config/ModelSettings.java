package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code model} block. */
public record ModelSettings(
    Kind kind,
    List<String> extraFeatures,
    int minRows,
    double priorShowRate,
    int maxRows,
    double halfLifeDays,
    int retrainDays)
    implements Serializable {

  /** One family of model, or a blend of them all. */
  public enum Kind {
    TREE,
    FOREST,
    BOOSTED,
    LOGISTIC,
    AUTO
  }

  /** The feature that a clinic with contacts gains, after its own. */
  public static final String CONTACTED = "contacted by the desk";

  ModelSettings withContacts() {
    return new ModelSettings(
        kind,
        Stream.concat(extraFeatures.stream(), Stream.of(CONTACTED)).toList(),
        minRows,
        priorShowRate,
        maxRows,
        halfLifeDays,
        retrainDays);
  }

  static ModelSettings read(Fields model) {
    model.only(
        "kind",
        "extra_features",
        "min_rows",
        "prior_show_rate",
        "max_rows",
        "half_life_days",
        "retrain_days");
    Set<String> taken =
        Stream.of(Input.VISITS, Input.WAITING_LIST)
            .flatMap(input -> input.columns().stream().filter(column -> !input.addedLater(column)))
            .map(Words::folded)
            .collect(Collectors.toCollection(HashSet::new));
    List<String> extras = new ArrayList<>();
    for (Fields feature : model.get("extra_features").oneOrMore()) {
      if (!taken.add(Words.folded(feature.text()))) {
        throw feature.mistake(
            "a column that Slotwise does not read already, once; group is never a feature");
      }
      extras.add(feature.text());
    }
    return new ModelSettings(
        model.get("kind").choice(Kind.class),
        List.copyOf(extras),
        model.get("min_rows").between(100, Integer.MAX_VALUE),
        model.get("prior_show_rate").probability(),
        model.get("max_rows").between(1000, 2_000_000),
        model.get("half_life_days").positive(),
        model.get("retrain_days").between(1, 3650));
  }
}
