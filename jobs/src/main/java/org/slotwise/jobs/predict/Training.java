package org.slotwise.jobs.predict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.jobs.Concurrently;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.ModelSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.model.Blend;
import org.slotwise.jobs.predict.model.FeatureSpace;
import org.slotwise.jobs.predict.model.Grouping;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.Scorer;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.predict.model.SlotShifts;
import org.slotwise.jobs.predict.slots.HeldOutGain;
import org.slotwise.jobs.predict.slots.SlotFit;

/**
 * Trains the show-up model in two parts: who misses, and then how the slot shifts that.
 *
 * <p>Each family is fitted twice, side by side: on the first 70% of the history, and on all of it.
 * The later 30% picks sizes and weights from the first fit, which are then read off the second.
 *
 * <p>The driver sees the training rows without ids, and {@code model.max_rows} bounds them.
 */
final class Training {
  private static final int LEAST_ROWS_A_PERIOD = 30;

  /** Standard errors by which a new model must lose to be refused. */
  private static final double CLEARLY_WORSE = 3;

  /** A new model, and whether the current one should be kept instead. */
  record Result(ShowModel model, boolean worseThanCurrent) {}

  private final Settings settings;

  Training(Settings settings) {
    this.settings = settings;
  }

  private List<ModelSettings.Kind> kinds(long rows) {
    ModelSettings.Kind chosen = settings.model().kind();
    return chosen != ModelSettings.Kind.AUTO
        ? List.of(chosen)
        : Stream.of(ModelSettings.Kind.values())
            .filter(kind -> kind != ModelSettings.Kind.AUTO)
            .filter(kind -> kind != ModelSettings.Kind.BOOSTED || rows >= Learners.PLENTY)
            .toList();
  }

  static String recipe(Settings settings) {
    ModelSettings model = settings.model();
    InputSettings visits = settings.source(Input.VISITS);
    return Stream.of(
            model.kind(),
            model.extraFeatures(),
            model.minRows(),
            model.maxRows(),
            model.halfLifeDays(),
            settings.seed(),
            settings.zone(),
            settings.inputs().lateCancellationHours(),
            InputSettings.series(visits.path()),
            visits.mapping(),
            visits.times().dateOrder(),
            visits.times().ignoreZone(),
            new TreeMap<>(settings.inputs().visitTypes()),
            settings.inputs().statusWords().digest())
        .map(String::valueOf)
        .collect(Collectors.joining("; "));
  }

  /** Empty if the history is too small, or spans too few days, to try a model on later ones. */
  Optional<Result> train(
      JavaRDD<Visit> visits,
      PatientGroups patients,
      DailyCounts daily,
      Optional<ShowModel> current) {
    if (daily.total().ahead() < settings.model().minRows()) {
      return Optional.empty();
    }
    Sampling sampling = Sampling.of(daily, settings);
    int second = Math.min(daily.days().lastKey(), daily.dayAfterShare(0.85, sampling::share));
    int first = Math.min(second - 1, daily.dayAfterShare(0.70, sampling::share));
    long rows = (long) sampling.expectedRows(daily);
    JavaRDD<Example> examples =
        Packed.cached(TrainingExamples.of(patients, sampling, settings), RowSize.SMALL);
    try {
      Map<Boolean, List<Example>> later =
          Packed.collected(
                  examples.filter(
                      example -> example.occasion().day() >= first && example.bookedAhead()))
              .stream()
              .collect(Collectors.partitioningBy(example -> example.occasion().day() >= second));
      long earlier =
          daily.days().headMap(first).values().stream().mapToLong(DailyCounts.Day::ahead).sum();
      if (earlier < 2 * LEAST_ROWS_A_PERIOD
          || later.values().stream().anyMatch(period -> period.size() < LEAST_ROWS_A_PERIOD)) {
        return Optional.empty();
      }
      FeatureSpace features = Encodings.learn(visits, daily, settings.model().extraFeatures());
      List<List<Example>> parts =
          Stream.of(false, true).map(key -> requireNonNull(later.get(key))).toList();
      List<List<double[]>> vectors =
          parts.stream()
              .map(
                  part -> part.stream().map(e -> features.vector(e.facts(), e.occasion())).toList())
              .toList();
      List<double[]> sample = vectors.stream().flatMap(List::stream).toList();
      Fits fits = fit(examples, features, Learners.pieces(sample), rows, first);
      List<HoldOut> periods =
          List.of(
              new HoldOut("tuning", parts.get(0), vectors.get(0), fits.onTrial()),
              new HoldOut("hold-out", parts.get(1), vectors.get(1), fits.onTrial()));
      Choice early = Choice.of(periods.subList(0, 1));
      Choice choice = Choice.of(periods);
      Blend blend = Calibration.stretched(used(choice.blend(fits.onAll())), periods, choice);
      List<Grouping> groupings = features.groupings(sample);
      SlotTraining slotVisits =
          SlotTraining.of(examples, features, groupings, early.blend(fits.onTrial()), blend, first);
      SlotFit slotFit = new SlotFit(groupings, slotVisits.all());
      SlotShifts slots = slotFit.shifts();
      ShowModel model =
          new ShowModel(
              ShowModel.FORMAT,
              recipe(settings),
              settings.day(),
              daily.days().firstKey(),
              daily.days().lastKey(),
              rows,
              description(choice.blend(fits.onAll())),
              features,
              Calibration.levelled(blend, slots, periods),
              medians(vectors.get(1)),
              trials(periods, early, choice, slotVisits.onTrial(), daily),
              slots,
              slotFit.rules(),
              HeldOutGain.of(groupings, slotVisits.all(), slots));
      return Optional.of(
          new Result(
              model,
              current
                  .filter(old -> losesTo(old, periods, choice, slotVisits.onTrial()))
                  .isPresent()));
    } finally {
      Packed.uncache(examples);
    }
  }

  /** Every size of every family, as fitted before the trial periods and on everything. */
  private record Fits(List<List<Scorer>> onTrial, List<List<Scorer>> onAll) {}

  private Fits fit(
      JavaRDD<Example> examples,
      FeatureSpace features,
      List<Scorer.Term> pieces,
      long rows,
      int trialDay) {
    List<ModelSettings.Kind> kinds = kinds(rows);
    Learners learners = new Learners(pieces, rows, settings.seed());
    JavaRDD<Learners.Encoded> all =
        Learners.encode(examples, features).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<List<Scorer>> fits =
          Concurrently.run(
              Stream.of(all.filter(row -> row.day() < trialDay), all)
                  .flatMap(
                      part ->
                          kinds.stream()
                              .<Supplier<List<Scorer>>>map(kind -> () -> learners.fit(kind, part)))
                  .toList());
      return new Fits(fits.subList(0, kinds.size()), fits.subList(kinds.size(), fits.size()));
    } finally {
      all.unpersist(false);
    }
  }

  /** The single tree is kept even without weight, for the sake of its readable rules. */
  private static Blend used(Blend blend) {
    int[] used =
        IntStream.range(0, blend.weights().length)
            .filter(
                f ->
                    blend.weights()[f] > 0
                        || blend.scorers().get(f).kind() == ModelSettings.Kind.TREE)
            .toArray();
    return new Blend(
        IntStream.of(used).mapToObj(blend.scorers()::get).toList(),
        IntStream.of(used).mapToDouble(f -> blend.weights()[f]).toArray(),
        blend.intercept());
  }

  private static String description(Blend blend) {
    double[] weights = blend.weights();
    return IntStream.range(0, weights.length)
        .filter(f -> weights[f] > 0)
        .mapToObj(
            f ->
                (weights[f] < 1 ? Math.round(100 * weights[f]) + "% " : "")
                    + Words.hyphenated(blend.scorers().get(f).kind()))
        .collect(Collectors.joining(", "));
  }

  private static double[] medians(List<double[]> vectors) {
    return IntStream.range(0, vectors.get(0).length)
        .mapToDouble(
            f ->
                vectors.stream()
                    .mapToDouble(vector -> vector[f])
                    .sorted()
                    .toArray()[vectors.size() / 2])
        .toArray();
  }

  /**
   * Both periods are reported under the first one's choices, so the second's figures owe nothing to
   * it.
   */
  private static List<ShowModel.Trial> trials(
      List<HoldOut> periods, Choice early, Choice last, SlotShifts slots, DailyCounts daily) {
    List<ShowModel.Trial> trials = new ArrayList<>();
    int families = early.sizes().length;
    for (HoldOut period : periods) {
      for (int f = 0; f < families; f++) {
        Scorer scorer = period.families.get(f).get(early.sizes()[f]);
        trials.add(
            period.trial(
                Words.hyphenated(scorer.kind()),
                scorer.size(),
                families == 1,
                last.weights()[f],
                period.inSlots(period.logOdds[f][early.sizes()[f]], slots)));
      }
      if (families > 1) {
        trials.add(
            period.trial("blend", "", true, 1, period.inSlots(period.blended(early), slots)));
      }
      DailyCounts.Day before =
          daily.days().headMap(trials.get(trials.size() - 1).firstDay()).values().stream()
              .reduce(DailyCounts.Day.NONE, DailyCounts.Day::plus);
      double[] base = new double[period.examples.size()];
      Arrays.fill(base, Odds.logOf(1 - (double) before.missedAhead() / before.ahead()));
      trials.add(period.trial("base rate", "", false, 0, base));
    }
    return trials;
  }

  /**
   * Compares on the recent days that neither model was fitted on. The one on trial has seen less,
   * so its level is first brought up to date on the period before.
   */
  private static boolean losesTo(
      ShowModel current, List<HoldOut> periods, Choice choice, SlotShifts slots) {
    Evidence evidence = new Evidence();
    HoldOut period = periods.get(1);
    Blend blend = Calibration.levelled(choice.blend(period.families), slots, periods.subList(0, 1));
    double[] logOdds =
        period.inSlots(period.vectors.stream().mapToDouble(blend::logOdds).toArray(), slots);
    for (int i = 0; i < logOdds.length; i++) {
      Example example = period.examples.get(i);
      if (example.occasion().day() > current.lastDay()) {
        evidence.add(
            example,
            current.showProbability(example.facts(), example.occasion()),
            Odds.probability(logOdds[i]));
      }
    }
    return evidence.strength() >= CLEARLY_WORSE;
  }
}
