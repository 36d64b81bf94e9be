package org.slotwise.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.Finding.Broken;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Pool;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.WaitingReason;

/** A small clinic, and a way to put a plan that is written by hand before the checker. */
abstract class CheckedPlans {
  final Clinic clinic = new Clinic().session(0, 2).session(7, 1);
  final Map<String, Needs> needs = new HashMap<>();
  final Map<String, Links> links = new HashMap<>();
  final Map<String, ChangeCause> causes = new HashMap<>();
  final Set<String> forgotten = new HashSet<>();
  PlannerName planner = PlannerName.WEEKLY;
  LastNight lastNight = LastNight.NONE;
  PlannerOptions options = PlannerOptions.DEFAULT;
  boolean bookOverdue = true;
  Layout layout = Layout.PLAIN;
  InpatientSlots inpatients = InpatientSlots.ANY;
  final Map<String, Stock> stocks = new HashMap<>();

  /**
   * Each appointment is a request's id, days after Monday and a time, and perhaps "shared" or
   * "hour".
   */
  Set<Broken> broken(String... appointments) {
    Caseload caseload = clinic.build();
    return broken(
        List.of(new Pool.Member(caseload, planner.planner(options))),
        List.of(),
        List.of(schedule(caseload, appointments)));
  }

  Set<Broken> broken(List<Pool.Member> members, List<Request> shared, List<Schedule> schedules) {
    TeamCase team =
        new TeamCase(
            members.stream()
                .map(
                    one ->
                        new Practitioner("", one.caseload(), layout, one.planner()).stocked(stocks))
                .toList(),
            shared,
            new ClinicPolicy(Clinic.MONDAY.plusDays(13), bookOverdue, needs, links, inpatients),
            lastNight);
    return TeamChecker.check(team, new TeamSchedule(schedules, causes)).stream()
        .map(Finding::rule)
        .collect(Collectors.toSet());
  }

  Schedule schedule(Caseload caseload, String... appointments) {
    Map<String, Request> requests =
        caseload.requests().stream().collect(Collectors.toMap(Request::id, request -> request));
    Map<String, WaitingReason> waiting = new HashMap<>();
    requests.keySet().forEach(id -> waiting.put(id, WaitingReason.QUEUE));
    waiting.keySet().removeAll(forgotten);
    List<List<Appointment>> weeks = List.of(new ArrayList<>(), new ArrayList<>());
    for (String text : appointments) {
      String[] parts = text.split(" ");
      int day = Integer.parseInt(parts[1]);
      waiting.remove(parts[0]);
      weeks
          .get(day / 7)
          .add(
              new Appointment(
                  requests.get(parts[0]),
                  new Slot(Clinic.at(day, parts[2]), text.endsWith("hour") ? 60 : 30),
                  0.8,
                  text.endsWith("shared")));
    }
    return new Schedule(
        IntStream.range(0, 2)
            .mapToObj(
                w ->
                    new Schedule.Week(
                        Clinic.MONDAY.plusWeeks(w),
                        List.of(),
                        new Plan(weeks.get(w), caseload.requests(), 0, 0)))
            .toList(),
        waiting);
  }
}
