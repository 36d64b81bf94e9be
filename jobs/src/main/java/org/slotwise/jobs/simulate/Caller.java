package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.generate.Temperament;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.simulation.Profile;

/**
 * A patient whom the simulation may put on a list.
 *
 * @param truth null where a second model is the judge
 */
record Caller(Candidate candidate, @Nullable Temperament truth) implements Serializable {
  /** Starts the id of a request made up from a past visit. Real ids are stripped when read. */
  static final String PAST = " ";

  /** Neither a patient who has died, nor one who keeps the booking that they have. */
  static boolean couldBe(Candidate candidate) {
    Background background = candidate.background();
    return background.footing().setAside() != SetAside.DECEASED
        && (background.footing().listed() || !background.keepsItsBooking());
  }

  boolean waiting() {
    return !candidate.request().id().startsWith(PAST);
  }

  Profile profile(String practitioner, ShowModel planners, ShowModel judge, LocalDate today) {
    Request request = candidate.request().inGroup(candidate.facts().traits().group());
    // Tonight's other bookings say nothing about a simulated day.
    Candidate alone =
        new Candidate(
            request, practitioner, null, candidate.facts(), new int[0], false, Background.NONE);
    Temperament known = truth;
    return new Profile(
        request,
        alone.showProbabilities(planners, practitioner),
        known == null
            ? alone.showProbabilities(judge, practitioner)
            : start ->
                known.showProbability(
                    request.firstVisit(),
                    ChronoUnit.DAYS.between(today, start.toLocalDate()),
                    start.toLocalDateTime()));
  }
}
