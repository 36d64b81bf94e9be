package org.slotwise.internal.demand;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.Needs;

/**
 * A request that is yet to be made. Its dates count from the day on which it is.
 *
 * @param targetDays to the earlier of its target and its latest date; null if it has neither
 */
public record Newcomer(RequestKind kind, int readyDays, @Nullable Integer targetDays)
    implements Serializable {
  /** One like a request that was really made. */
  public static Newcomer like(RequestKind kind, Request request, Needs needs) {
    LocalDate asked = request.requestedOn();
    LocalDate deadline = needs.deadline(request);
    return new Newcomer(
        kind,
        (int)
            Math.max(
                0,
                ChronoUnit.DAYS.between(asked, requireNonNullElse(request.earliestDate(), asked))),
        deadline == null ? null : (int) ChronoUnit.DAYS.between(asked, deadline));
  }

  public Newcomer as(RequestKind other) {
    return new Newcomer(other, readyDays, targetDays);
  }
}
