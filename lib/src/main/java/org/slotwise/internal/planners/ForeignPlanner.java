package org.slotwise.internal.planners;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;

/** A planner of the caller's own, made to plan around the settled claims as around bookings. */
public record ForeignPlanner(Planner planner, Chooser like) implements ForwardingChooser {
  @Override
  public Plan choose(Week week) {
    Caseload whole = week.caseload();
    List<Appointment> settled = new WeekSlots(week).appointments();
    Plan rest =
        planner.plan(
            Week.part(
                whole,
                whole.sessions(),
                Stream.concat(whole.bookings().stream(), settled.stream().map(FreeTime::asBooking))
                    .toList(),
                whole.requests().stream().filter(request -> !week.settled(request)).toList()));
    return new Plan(
        Stream.concat(settled.stream(), rest.appointments().stream()).toList(),
        rest.shortlist(),
        rest.firstVisitShortfall(),
        rest.priorityShortfall());
  }
}
