package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.planning.Schedule;

/** The first-visit quota and the priority floor, on the places that pressing claims left over. */
final class FloorChecks {
  private final Evidence plan;
  private final Quotas quotas;

  /** Whether anything but the planners' own choices may have changed the weeks. */
  private final boolean disturbed;

  FloorChecks(Evidence plan, Quotas quotas) {
    this.plan = plan;
    this.quotas = quotas;
    disturbed =
        !plan.team.lastNight().proposals().isEmpty()
            || plan.inOrder.stream().anyMatch(one -> !one.routine() || !one.alone());
  }

  void of(int member) {
    Map<LocalDate, List<Visit>> chosen =
        plan.visits.stream()
            .filter(
                one ->
                    one.member() == member && one.listed.chosenFreely() && one.sitting.places == 1)
            .filter(one -> !one.appointment.overbooked())
            .filter(one -> plan.freedom(member).fills() || one.sitting.patients() > 1)
            .collect(Collectors.groupingBy(one -> one.sitting.monday));
    List<Listed> named = chosenFreely(plan.team.caseload(member).requests());
    for (Schedule.Week week : plan.schedules.get(member).weeks()) {
      List<Listed> shortlist = chosenFreely(week.plan().shortlist());
      List<Listed> waiting =
          Stream.concat(named.stream(), shortlist.stream())
              .filter(one -> one.alone() && passedOver(one, week.monday()))
              .toList();
      List<Visit> own = chosen.getOrDefault(week.monday(), List.of());
      quota(member, week, own, waiting);
      if (plan.team.caseload(member).rules().priorityRule() == PriorityRule.STRICT) {
        priority(
            shortlist.stream().mapToLong(one -> one.weeksWaited).max().orElse(0), own, waiting);
      }
    }
  }

  private List<Listed> chosenFreely(List<Request> requests) {
    return requests.stream()
        .map(request -> plan.listed.get(request.id()))
        .filter(one -> one != null && one.chosenFreely())
        .toList();
  }

  private boolean passedOver(Listed one, LocalDate monday) {
    return one.waits() || (!disturbed && one.visits.get(0).sitting.monday.isAfter(monday));
  }

  private void quota(int member, Schedule.Week week, List<Visit> chosen, List<Listed> waiting) {
    // Second places and pressing claims can open up exchanges that the quota was not fixed on.
    // Those need only be owned up to.
    boolean excused =
        week.plan().firstVisitShortfall() > 0
            && (disturbed || week.plan().appointments().stream().anyMatch(Appointment::overbooked));
    if (!excused && !quotas.met(member, week.monday(), 0)) {
      List<Listed> firstVisits = waiting.stream().filter(one -> one.request.firstVisit()).toList();
      for (Visit visit : chosen) {
        plan.expect(
            visit.listed.request.firstVisit() || !replaceable(visit, firstVisits),
            Finding.Broken.FIRST_VISIT_QUOTA,
            visit,
            "could have gone to a first visit, and the quota is not met");
      }
    }
  }

  private void priority(long longest, List<Visit> chosen, List<Listed> waiting) {
    List<Listed> high = waiting.stream().filter(one -> one.weeksWaited >= longest).toList();
    for (Visit visit : chosen) {
      plan.expect(
          visit.listed.request.firstVisit()
              || visit.listed.weeksWaited >= longest
              || !replaceable(visit, high),
          Finding.Broken.PRIORITY_FLOOR,
          visit,
          "could have gone to a high-priority request");
    }
  }

  /** Where times are the planner's to choose, only a patient free all session has a claim. */
  private boolean replaceable(Visit visit, List<Listed> favoured) {
    Sitting sitting = visit.sitting;
    return favoured.stream()
        .filter(
            one ->
                plan.freedom(sitting.member).fills()
                    || plan.rules.barred(one, sitting, sitting.span, true).isEmpty())
        .anyMatch(one -> plan.couldHave(one, visit));
  }
}
