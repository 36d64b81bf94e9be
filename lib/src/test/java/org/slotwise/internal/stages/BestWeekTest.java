package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.VisitTerms;

/**
 * {@code weekly} against brute force, with kept slots, long visits, inpatients and fees by type.
 */
class BestWeekTest {
  /** More than any week's fees, so that a patient more always counts for more. */
  private static final double A_PATIENT = 10_000;

  @Test
  void noOtherChoiceOfSingleVisitsEarnsMore() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Clinic clinic =
          new Clinic()
              .session(0, 1 + random.nextInt(3))
              .session(2, 1 + random.nextInt(3))
              .terms("scope", new VisitTerms(120.0, null, null, 0))
              .terms("inpatient", new VisitTerms(20.0, null, null, 0));
      for (int r = random.nextInt(7); r >= 0; r--) {
        int luck = random.nextInt();
        Clinic.Waiting one =
            clinic
                .waiting("r" + r, 1)
                .shows(time -> 0.4 + new Random(luck * time.toEpochSecond()).nextDouble() / 2);
        List.<Runnable>of(
                one::firstVisit,
                one::inpatient,
                () -> one.ofType("scope"),
                () -> one.ofType("other"))
            .get(random.nextInt(4))
            .run();
      }
      Caseload week = clinic.build();
      // Nobody is moved into a reserve for its own sake, so the planner's choice stands.
      Layout layout =
          new Layout(
              week.freeSlots().stream()
                  .filter(slot -> random.nextInt(3) == 0)
                  .map(
                      slot ->
                          new Layout.Stretch(
                              slot,
                              random.nextBoolean() ? "scope" : "first",
                              null,
                              Layout.Provision.heldFor(null)))
                  .toList(),
              List.of(),
              0);
      ClinicPolicy policy =
          new ClinicPolicy(
              Clinic.MONDAY.plusDays(6),
              true,
              Map.of("r0", Needs.NONE.taking(60, Needs.Course.ONE_VISIT)),
              Map.of(),
              new InpatientSlots(InpatientSlots.Place.values()[random.nextInt(4)], 1));
      TeamCase team =
          new TeamCase(
              List.of(
                  new Practitioner(
                      "one", week, layout, PlannerName.WEEKLY.planner(PlannerOptions.DEFAULT))),
              List.of(),
              policy,
              LastNight.NONE);

      Map<Boolean, List<Appointment>> isLong =
          Stages.plan(team).schedules().get(0).appointments().stream()
              .collect(Collectors.partitioningBy(one -> one.request().id().equals("r0")));

      List<Opening> left =
          new FreeTime(isLong.get(true).stream().map(FreeTime::asBooking).toList())
              .openings(week.sessions());
      List<Request> singles =
          week.requests().stream().filter(one -> !one.id().equals("r0")).toList();
      assertThat(
              isLong.get(false).stream()
                  .mapToDouble(
                      one ->
                          A_PATIENT + one.showProbability() * week.conditions().fee(one.request()))
                  .sum())
          .as("clinic %d", seed)
          .isCloseTo(best(team, left, singles), within(0.01));
    }
  }

  private static double best(TeamCase team, List<Opening> openings, List<Request> requests) {
    if (openings.isEmpty()) {
      return 0;
    }
    Caseload week = team.caseload(0);
    Opening first = openings.get(0);
    List<Opening> rest = openings.subList(1, openings.size());
    double best = best(team, rest, requests);
    for (Request request : requests) {
      if (new Diary(team).allows(new Demands(team).of(request), 0, 0, first)) {
        best =
            Math.max(
                best,
                A_PATIENT
                    + week.probabilities().of(request, first.slot().start())
                        * week.conditions().fee(request)
                    + best(
                        team,
                        rest,
                        requests.stream().filter(other -> !other.equals(request)).toList()));
      }
    }
    return best;
  }
}
