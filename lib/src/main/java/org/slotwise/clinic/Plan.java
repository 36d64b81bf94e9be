package org.slotwise.clinic;

import java.io.Serializable;
import java.util.List;

/**
 * A planner's answer for one practitioner and one week.
 *
 * @param appointments in order of time
 * @param shortlist the requests that the planner chose among
 * @param firstVisitShortfall how many first visits the week lacks to meet its quota
 * @param priorityShortfall how many high-priority requests it lacks to meet their floor
 */
public record Plan(
    List<Appointment> appointments,
    List<Request> shortlist,
    int firstVisitShortfall,
    int priorityShortfall)
    implements Serializable {

  public Plan {
    appointments = appointments.stream().sorted(Appointment.BY_TIME).toList();
    shortlist = List.copyOf(shortlist);
  }
}
