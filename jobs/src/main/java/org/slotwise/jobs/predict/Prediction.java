package org.slotwise.jobs.predict;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.pathway.Displaced;
import org.slotwise.jobs.pathway.ListHistory;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.Sibling;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.predict.model.SlotGain;
import org.slotwise.scenario.Streams;

/**
 * Tonight's model, and the bookings and requests to apply it to.
 *
 * @param modelId the date of its training, and a digest of what it was trained on
 * @param notes what a person should know about the model
 */
public record Prediction(
    String modelId,
    Broadcast<ShowModel> shared,
    List<String> notes,
    JavaRDD<Booked> bookings,
    JavaRDD<Candidate> candidates,
    JavaRDD<Displaced> displaced,
    JavaRDD<OpenRequest> requests,
    JavaRDD<Sibling> siblings,
    JavaRDD<ResourceUse> uses,
    JavaRDD<ListHistory> histories) {
  private static final double PRIOR_VISITS = 20;

  /** For a command that knows nothing of earlier nights' requests. */
  public static Prediction of(
      SparkSession spark,
      Extract extract,
      Settings settings,
      ModelStore store,
      Optional<String> currentId)
      throws IOException {
    return of(
        spark,
        extract,
        settings,
        store,
        currentId,
        Memory.none(JavaSparkContext.fromSparkContext(spark.sparkContext())));
  }

  /**
   * Trains a model, unless the current one is still young or proves better, or an earlier attempt
   * at this date saved one from the same history.
   *
   * @param currentId the model of the latest earlier date's run
   */
  public static Prediction of(
      SparkSession spark,
      Extract extract,
      Settings settings,
      ModelStore store,
      Optional<String> currentId,
      Memory memory)
      throws IOException {
    PatientGroups patients = PatientGroups.of(extract, memory, settings);
    String recipe = Training.recipe(settings);
    Optional<ShowModel> kept =
        (currentId.isEmpty() ? Optional.<ShowModel>empty() : store.load(currentId.get()))
            .filter(model -> model.learnt() && model.recipe().equals(recipe));
    List<String> notes = new ArrayList<>();
    Optional<Chosen> current = kept.map(model -> new Chosen(currentId.orElseThrow(), model));
    Chosen chosen =
        current.isPresent()
                && settings.day() - current.get().model().trainedDay()
                    < settings.model().retrainDays()
            ? current.get()
            : renewed(extract, patients, settings, store, current, notes);
    ShowModel model = chosen.model();
    if (model.learnt() && !model.slotsMatter()) {
      SlotGain gain = model.slotGain();
      notes.add(
          String.format(
              Locale.ROOT,
              "No effect of the choice of weekday and time of day on attendance could be detected"
                  + " in %,d visits. A longer history may show one.",
              gain == null ? model.rows() : gain.visits()));
    }
    NightlyFacts facts = NightlyFacts.of(patients);
    long[] followUps =
        facts
            .rows(Candidate.class)
            .filter(candidate -> candidate.request().visitType() != VisitType.FIRST)
            .map(
                candidate ->
                    new long[] {1, candidate.facts().history().daysSinceLast() < 0 ? 0 : 1})
            .fold(new long[2], (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]});
    if (model.learnt() && followUps[0] >= 50 && followUps[1] < followUps[0] / 50) {
      notes.add(
          "Almost nobody on the waiting list has a past visit. Check that patient_id is written"
              + " alike in both inputs, or their records and other appointments go unseen.");
    }
    return of(
        chosen.id(),
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(model),
        List.copyOf(notes),
        facts);
  }

  private record Chosen(String id, ShowModel model) {}

  private static Chosen renewed(
      Extract extract,
      PatientGroups patients,
      Settings settings,
      ModelStore store,
      Optional<Chosen> current,
      List<String> notes)
      throws IOException {
    DailyCounts daily = DailyCounts.of(extract.visits());
    long digest =
        Streams.derive(
            daily.total().digest(),
            Training.recipe(settings) + extract.tally(Input.VISITS).counts());
    String id = settings.date() + "-" + Long.toUnsignedString(digest, 36);
    Optional<ShowModel> saved = store.load(id).filter(ShowModel::learnt);
    if (saved.isPresent()) {
      return new Chosen(id, saved.get());
    }
    Optional<Training.Result> trained =
        new Training(settings).train(extract.visits(), patients, daily, current.map(Chosen::model));
    if (trained.isPresent() && trained.get().worseThanCurrent()) {
      notes.add(
          "Tonight's new model was clearly worse than the current one on recent visits, so the"
              + " current one stays. Check the history for changes.");
      return current.orElseThrow();
    }
    ShowModel model =
        trained.map(Training.Result::model).orElseGet(() -> baseRate(daily.total(), settings));
    store.save(id, model);
    if (!model.learnt()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "There is too little history to learn from (%,d outcomes over %,d days), so everyone"
                  + " has the base rate of %.1f%%.",
              model.rows(),
              daily.days().size(),
              100 * Odds.probability(model.blend().intercept())));
    }
    return new Chosen(id, model);
  }

  private static Prediction of(
      String id, Broadcast<ShowModel> model, List<String> notes, NightlyFacts facts) {
    return new Prediction(
        id,
        model,
        notes,
        facts.rows(Booked.class),
        facts.rows(Candidate.class),
        facts.rows(Displaced.class),
        facts.rows(OpenRequest.class),
        facts.rows(Sibling.class),
        facts.rows(ResourceUse.class),
        facts.rows(ListHistory.class));
  }

  /** The same model, with the bookings and requests of other inputs. */
  public Prediction on(Extract extract, Settings settings, Memory memory) {
    return of(modelId, shared, notes, NightlyFacts.of(PatientGroups.of(extract, memory, settings)));
  }

  private static ShowModel baseRate(DailyCounts.Day total, Settings settings) {
    double rate =
        (total.ahead() - total.missedAhead() + PRIOR_VISITS * settings.model().priorShowRate())
            / (total.ahead() + PRIOR_VISITS);
    return ShowModel.baseRate(Training.recipe(settings), settings.day(), total.ahead(), rate);
  }

  public ShowModel model() {
    return shared.value();
  }
}
