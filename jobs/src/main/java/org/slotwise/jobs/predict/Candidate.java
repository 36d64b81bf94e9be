package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.jobs.predict.model.ShowModel;

/**
 * A waiting request, with what is known of it tonight.
 *
 * @param request with the patient's bookings as its busy times
 * @param bookedDays the days of the patient's appointments to come
 */
public record Candidate(
    Request request,
    @Nullable String practitionerId,
    @Nullable String pool,
    Facts facts,
    int[] bookedDays)
    implements Serializable {

  public double showProbability(ShowModel model, ZonedDateTime start) {
    int day = (int) start.toLocalDate().toEpochDay();
    int others = 0;
    for (int booked : bookedDays) {
      others += booked == day ? 1 : 0;
    }
    return model.showProbability(
        facts, Occasion.of(day, start.getHour() * 60 + start.getMinute(), others));
  }

  public Candidate alsoBusy(Collection<Slot> times) {
    return new Candidate(request.alsoBusy(times), practitionerId, pool, facts, bookedDays);
  }
}
