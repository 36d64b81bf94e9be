package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;

/**
 * Easier terms for a request, to be taken if the plan gives it no time on its present ones.
 *
 * @param practitionerId null for anyone in the pool
 * @param lateAfter if given, they are also taken for a time after this day
 * @param window null to keep the days that it has been given
 * @param by as in {@link Links}
 */
public record Fallback(
    @Nullable String practitionerId,
    @Nullable LocalDate lateAfter,
    FollowOn.@Nullable Window window,
    @Nullable LocalDate by,
    Needs.Course course)
    implements Serializable {
  /** Takes the day of the request's first proposal, or null if it has none. */
  public boolean calledFor(@Nullable LocalDate proposed) {
    return proposed == null || (lateAfter != null && proposed.isAfter(lateAfter));
  }
}
