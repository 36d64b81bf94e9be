package org.slotwise.internal.model;

import java.util.List;
import java.util.Map;
import org.slotwise.planning.Schedule;

/**
 * A team's plan.
 *
 * @param schedules one for each member. Shared requests that still wait are listed in the first.
 * @param causes by request id, for each earlier proposal that does not stand
 */
public record TeamSchedule(List<Schedule> schedules, Map<String, ChangeCause> causes) {}
