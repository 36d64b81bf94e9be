package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.planning.Schedule;

/**
 * A team's plan.
 *
 * @param schedules one for each member. Shared requests that still wait are listed in the first.
 * @param causes by request id, for each earlier proposal that does not stand
 * @param lacking by request id, for each that waits for want of a resource
 * @param guarded the sessions in which a guard held overbooking back
 */
public record TeamSchedule(
    List<Schedule> schedules,
    Map<String, ChangeCause> causes,
    Map<String, TeamSchedule.Lack> lacking,
    Set<Guard.Bound> guarded) {
  /** A day on which a request could have been seen, but for these resources. */
  public record Lack(List<String> resources, LocalDate day) implements Serializable {}

  public TeamSchedule(List<Schedule> schedules, Map<String, ChangeCause> causes) {
    this(schedules, causes, Map.of(), Set.of());
  }
}
