package org.slotwise.jobs.tables;

import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.TimingGap;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.Quality;

/** All that a night's stages found. */
public record NightResults(
    Settings settings,
    Extract extract,
    NightResults.Learnt learnt,
    Planning planning,
    ResourceWeeks resources,
    Breaches breaches,
    DeskWork desk,
    NightResults.Played played,
    Foresight foresight) {
  /** Earlier runs' predictions are judged over this many days. */
  public static final int LIVE_DAYS = 28;

  /**
   * What the history taught.
   *
   * @param live how earlier runs' predictions fared, where outcomes have arrived
   */
  public record Learnt(
      Prediction prediction, LearntConditions conditions, Optional<Quality> live) {}

  /** The planned sessions, played against chance. */
  public record Played(JavaRDD<JudgedSession> sessions, JavaRDD<TimingGap> timingGaps) {}

  public Prediction prediction() {
    return learnt.prediction();
  }

  /** The requests that reached no team. */
  public JavaRDD<Unbooked> unplanned() {
    JavaRDD<Unbooked> strays =
        planning.strays().flatMap(one -> Unbooked.stray(one).stream().iterator());
    return extract.tally(Input.WAITING_LIST).setAside() == 0
        ? strays
        : strays.union(extract.rejected().filter(row -> row.key() != null).map(Unbooked::rejected));
  }
}
