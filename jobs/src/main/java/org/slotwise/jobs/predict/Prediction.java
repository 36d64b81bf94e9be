package org.slotwise.jobs.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.ShowModel;

/**
 * Tonight's model, and the bookings and requests to apply it to.
 *
 * @param fresh whether the model was trained tonight, and so is still to be saved
 * @param notes what a person should know about the model
 */
public record Prediction(
    ShowModel model,
    boolean fresh,
    List<String> notes,
    JavaRDD<Booked> bookings,
    JavaRDD<Candidate> candidates) {
  private static final double PRIOR_VISITS = 20;

  /**
   * Trains a model, unless {@code saved}, from an earlier date's run, is still young or is better.
   */
  public static Prediction of(
      SparkSession spark, Extract extract, Settings settings, Optional<ShowModel> saved) {
    DailyCounts daily = DailyCounts.of(extract.visits());
    Sampling sampling = Sampling.of(daily, settings);
    Patients patients = Patients.of(extract, sampling, settings);
    Optional<ShowModel> current =
        saved.filter(model -> model.learnt() && model.recipe().equals(Training.recipe(settings)));
    List<String> notes = new ArrayList<>();
    Optional<ShowModel> kept =
        current.filter(
            model -> settings.day() - model.trainedDay() < settings.model().retrainDays());
    Optional<Training.Result> trained =
        kept.isPresent()
            ? Optional.empty()
            : new Training(spark, settings)
                .train(extract.visits(), patients.examples(), daily, sampling, current);
    if (trained.isPresent() && trained.get().worseThanCurrent()) {
      kept = current;
      notes.add(
          "Tonight's new model was clearly worse than the current one on recent visits, so the"
              + " current one stays. Check the history for changes.");
    }
    ShowModel model =
        kept.or(() -> trained.map(Training.Result::model))
            .orElseGet(() -> baseRate(daily.total(), settings));
    if (!model.learnt()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "There is too little history to learn from (%,d outcomes over %,d days), so everyone"
                  + " has the base rate of %.1f%%.",
              model.rows(),
              daily.days().size(),
              100 * Odds.probability(model.blend().intercept())));
    } else if (!model.features().slotEffects()) {
      notes.add(
          "Weekday and time of day do not help to predict who shows in this clinic, so choosing"
              + " slots cannot raise attendance here.");
    }
    return new Prediction(
        model, kept.isEmpty(), List.copyOf(notes), patients.bookings(), patients.candidates());
  }

  private static ShowModel baseRate(DailyCounts.Day total, Settings settings) {
    double rate =
        (total.ahead() - total.missedAhead() + PRIOR_VISITS * settings.model().priorShowRate())
            / (total.ahead() + PRIOR_VISITS);
    return ShowModel.baseRate(Training.recipe(settings), settings.day(), total.ahead(), rate);
  }
}
