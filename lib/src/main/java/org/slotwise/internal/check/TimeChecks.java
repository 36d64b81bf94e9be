package org.slotwise.internal.check;

import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.planning.Schedule;

/**
 * What holds however patients were chosen: each is waiting, can come, and has a time of their own.
 */
record TimeChecks(Evidence plan) {
  /** The rules about the patient alone. */
  void patients() {
    for (Visit visit : plan.visits) {
      Listed listed = visit.listed;
      Request request = visit.appointment.request();
      int number = listed.visits.indexOf(visit);
      Needs.Course course = listed.needs.course();
      plan.expect(
          plan.listed.containsKey(request.id())
              && listed.request.equals(request)
              && (number == 0 || course.visits() > 1),
          Finding.Broken.BOOKED_ONCE,
          visit,
          "is for a request that is not waiting, or is booked twice");
      plan.expect(
          listed.mayBeWith(visit.member()),
          Finding.Broken.NAMED_PRACTITIONER,
          visit,
          "is with another practitioner than the request names");
      plan.rules
          .barred(listed, visit.sitting, visit.held, number == 0)
          .ifPresent(
              rule -> plan.expect(false, rule, visit, "is at a time that the patient cannot come"));
      plan.expect(
          !plan.elsewhere(listed, visit.member(), visit.held, any -> true),
          Finding.Broken.ONE_PLACE_AT_A_TIME,
          visit,
          "overlaps another of the patient's");
      plan.expect(
          visit.appointment.showProbability()
              == plan.team.caseload(visit.member()).probabilities().of(request, visit.held.start()),
          Finding.Broken.SHOW_PROBABILITY,
          visit,
          "carries the show probability of another time");
      plan.expect(
          !visit.sitting.later || number + course.booked() > 0,
          Finding.Broken.INSIDE_A_SESSION,
          visit,
          "is after the last day planned");
      plan.expect(
          listed.single || visit.held.to() - visit.held.from() >= 60L * listed.needs.minutes(),
          Finding.Broken.LENGTH,
          visit,
          "is shorter than the request asks");
      plan.expect(
          course.visits() == 1 || inStep(listed, number),
          Finding.Broken.WHOLE_COURSE,
          visit,
          "is of a course that is not whole, with one practitioner, at its gaps");
    }
  }

  private boolean inStep(Listed listed, int number) {
    Needs.Course course = listed.needs.course();
    Visit visit = listed.visits.get(number);
    long gap =
        number == 0
            ? course.leastGap()
            : ChronoUnit.DAYS.between(listed.visits.get(number - 1).held.date(), visit.held.date());
    return listed.visits.size() == course.visits()
        && visit.member() == listed.visits.get(0).member()
        && gap >= course.leastGap()
        && gap <= course.mostGap()
        && (!course.daily()
            || number == 0
            || plan.rules.nextWorkingDay(visit.member(), visit.held.date().minusDays(gap - 1))
                == visit.held.date().toEpochDay());
  }

  /** The rules about the calendar. */
  void calendar() {
    for (Visit visit : plan.visits) {
      boolean single = visit.listed.single;
      Sitting sitting = visit.sitting;
      plan.expect(
          (single && plan.freedom(sitting).offGrid())
              || (sitting.positionOf(visit.held.from()).isPresent()
                  && (!single || visit.held.equals(visit.place))),
          Finding.Broken.SLOT_GRID,
          visit,
          "is off the slot grid");
      plan.supplies
          .lacking(visit.listed, sitting, visit.using(), other -> other != visit)
          .ifPresent(rule -> plan.expect(false, rule, visit, "takes more than there is"));
      plan.expect(
          sitting.places > 1
              || sitting.bookings.stream()
                  .map(booking -> Span.of(booking.slot()))
                  .filter(visit.held::meets)
                  .allMatch(booked -> single && mayBeBeside(visit, booked)),
          Finding.Broken.TAKEN_SLOT,
          visit,
          "takes the time of an existing booking");
      plan.expect(
          sitting.places > 1
              || sitting.visits.stream()
                  .noneMatch(
                      one -> one != visit && !one.listed.single && one.held.meets(visit.held)),
          Finding.Broken.TAKEN_SLOT,
          visit,
          "takes the time of a long visit or a course");
      plan.expect(
          plan.fitsBeside(visit, visit.appointment.showProbability() - 1e-8),
          Finding.Broken.OVERBOOKING,
          visit,
          "holds more than it may");
      plan.expect(
          visit.appointment.overbooked() == !visit.beside().isEmpty(),
          Finding.Broken.OVERBOOKING,
          visit,
          "is wrongly marked for overbooking");
    }
  }

  /** It shares the booking's slot, or last night's plan made one time fit beside the other. */
  private boolean mayBeBeside(Visit visit, Span booked) {
    LastNight before = plan.team.lastNight();
    int member = visit.member();
    return (booked.from() == visit.held.from() && booked.to() <= visit.place.to())
        || (has(before.proposals().values(), member, visit.held)
            && (has(before.proposals().values(), member, booked)
                || has(before.bookings(), member, booked)));
  }

  private static boolean has(Collection<LastNight.Time> times, int member, Span span) {
    return times.stream()
        .anyMatch(t -> t.member() == member && t.start().getEpochSecond() == span.from());
  }

  void caps() {
    for (CapCheck cap : plan.caps) {
      for (Visit visit : plan.visits) {
        plan.expect(
            plan.admits(
                cap, visit.listed.request, plan.stands(visit), visit.sitting, one -> one != visit),
            Finding.Broken.SESSION_CAP,
            visit,
            "takes its session past a cap");
      }
    }
  }

  void nobodyLost() {
    Map<String, Integer> mentions = new HashMap<>();
    for (Schedule schedule : plan.schedules) {
      schedule.waiting().keySet().forEach(id -> mentions.merge(id, 1, Integer::sum));
    }
    long lost =
        plan.inOrder.stream()
            .filter(one -> mentions.getOrDefault(one.request.id(), 0) != (one.waits() ? 1 : 0))
            .count();
    if (lost > 0) {
      plan.findings.add(
          new Finding(
              Finding.Broken.NOBODY_LOST,
              lost + " requests are not either booked or listed as waiting"));
    }
  }
}
