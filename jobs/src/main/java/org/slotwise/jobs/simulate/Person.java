package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.simulation.Chances;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.generate.Temperament;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.History;
import org.slotwise.jobs.predict.model.PatientScorer;
import org.slotwise.jobs.predict.model.ShowModel;

/**
 * What the models know of a simulated patient.
 *
 * @param truth null where a second model is the judge
 */
record Person(Facts facts, @Nullable Temperament truth) implements Serializable {
  /** The model that planners are given, and the one that judges them. */
  record Models(ShowModel planners, ShowModel judge) {}

  private record Asking(String practitioner, int daysLater) {}

  /** Someone of whom nothing is known. */
  static Person unknown(Request request, Settings settings) {
    return new Person(
        new Facts(
            Traits.unknown(request, settings.model().extraFeatures().size()),
            null,
            History.UNKNOWN_PATIENT,
            settings.day(),
            settings.day()),
        null);
  }

  /**
   * A later night is moved back by whole weeks, to the week in which the patient's record was read.
   * That keeps the weekday and the lead time exact.
   */
  Chances chances(Models models) {
    return new Chances() {
      private final Map<Asking, PatientScorer> told = new HashMap<>();
      private final Map<Asking, PatientScorer> judged = new HashMap<>();

      @Override
      public double predicted(String practitioner, LocalDate night, ZonedDateTime start) {
        return scored(models.planners(), told, practitioner, night, start);
      }

      @Override
      public double actual(String practitioner, LocalDate night, ZonedDateTime start) {
        return truth == null
            ? scored(models.judge(), judged, practitioner, night, start)
            : truth.showProbability(
                facts.traits().visitType() == VisitType.FIRST,
                Math.max(0, ChronoUnit.DAYS.between(night, start.toLocalDate())),
                start.toLocalDateTime());
      }
    };
  }

  private double scored(
      ShowModel model,
      Map<Asking, PatientScorer> known,
      String practitioner,
      LocalDate night,
      ZonedDateTime start) {
    int later = Math.floorMod(night.toEpochDay() - facts.night(), 7);
    int moved = facts.night() + later;
    return known
        .computeIfAbsent(
            new Asking(practitioner, later),
            none ->
                new PatientScorer(
                    model,
                    new Facts(facts.traits(), practitioner, facts.history(), moved, moved),
                    day -> 0))
        .showProbability(
            moved + (int) ChronoUnit.DAYS.between(night, start.toLocalDate()),
            start.getHour() * 60 + start.getMinute());
  }
}
