package org.slotwise.planning;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/**
 * A practitioner's plans for some weeks, and why the rest of the list still waits.
 *
 * @param waiting by request id
 */
public record Schedule(List<Schedule.Week> weeks, Map<String, WaitingReason> waiting)
    implements Serializable {
  /** One week's plan, and the slots that were free for it. */
  public record Week(LocalDate monday, List<Slot> freeSlots, Plan plan) implements Serializable {}

  /** Plans a week at a time, each from what the weeks before left on the list. */
  public static Schedule of(Caseload caseload, Planner planner) {
    Map<LocalDate, List<Session>> sessionsBySunday =
        caseload.sessions().stream()
            .collect(
                Collectors.groupingBy(
                    session -> Caseload.endOfWeek(session.start().toLocalDate()),
                    TreeMap::new,
                    Collectors.toList()));
    List<Week> weeks = new ArrayList<>();
    List<Request> waiting = caseload.requests();
    Set<String> shortlisted = new HashSet<>();
    for (Map.Entry<LocalDate, List<Session>> entry : sessionsBySunday.entrySet()) {
      Caseload week = caseload.narrowedTo(entry.getValue(), waiting);
      Plan plan = planner.plan(week);
      weeks.add(new Week(entry.getKey().minusDays(6), week.freeSlots(), plan));
      plan.shortlist().forEach(request -> shortlisted.add(request.id()));
      Set<String> booked =
          plan.appointments().stream().map(a -> a.request().id()).collect(Collectors.toSet());
      waiting = waiting.stream().filter(request -> !booked.contains(request.id())).toList();
    }
    List<Slot> free = weeks.stream().flatMap(week -> week.freeSlots().stream()).toList();
    Map<String, WaitingReason> reasons = new LinkedHashMap<>();
    for (Request request : waiting) {
      reasons.put(
          request.id(),
          WaitingReason.of(request, caseload, free, shortlisted.contains(request.id())));
    }
    return new Schedule(List.copyOf(weeks), reasons);
  }

  /** In order of time. */
  public List<Appointment> appointments() {
    return weeks.stream().flatMap(week -> week.plan().appointments().stream()).toList();
  }
}
