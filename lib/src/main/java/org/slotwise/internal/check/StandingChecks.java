package org.slotwise.internal.check;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.planning.Guards;

/** Every proposal of last night's stands, or has a stated cause that the facts bear out. */
final class StandingChecks {
  private final Evidence plan;
  private final Map<String, ChangeCause> causes;

  /** The requests that could have needed another's time: pressing or promised, and at a new one. */
  private final List<Listed> newcomers;

  StandingChecks(Evidence plan, Map<String, ChangeCause> causes) {
    this.plan = plan;
    this.causes = causes;
    newcomers =
        plan.inOrder.stream()
            .filter(one -> !one.routine() || one.promised)
            .filter(one -> !one.visits.stream().allMatch(this::unchanged))
            .toList();
  }

  private List<LastNight.Time> before(Listed one) {
    List<LastNight.Time> times = plan.team.lastNight().timesOf(one.request.id());
    return one.single && !times.isEmpty() ? times.subList(0, 1) : times;
  }

  private boolean unchanged(Visit visit) {
    return before(visit.listed).stream()
        .anyMatch(
            time ->
                visit.startsAt(time)
                    && (visit.listed.single
                        || visit.appointment.slot().minutes() <= time.minutes()));
  }

  void all() {
    for (Listed one : plan.inOrder) {
      ChangeCause cause = causes.get(one.request.id());
      List<LastNight.Time> changed =
          before(one).stream()
              .filter(time -> one.visits.stream().noneMatch(visit -> visit.startsAt(time)))
              .toList();
      if (!changed.isEmpty()
          && (cause == null || before(one).stream().noneMatch(time -> bornOut(cause, one, time)))) {
        plan.findings.add(
            new Finding(
                Finding.Broken.STANDING_PROPOSAL,
                "the proposal for " + changed.get(0).start() + " has changed without cause"));
      }
    }
  }

  private boolean bornOut(ChangeCause cause, Listed one, LastNight.Time before) {
    if (!one.mayBeWith(before.member())) {
      return true;
    }
    Sitting sitting = plan.sittingAt(before.member(), before.start().getEpochSecond()).orElse(null);
    if (sitting == null) {
      return cause == ChangeCause.SESSION_GONE;
    }
    Session session = sitting.session;
    Span was =
        Span.of(
            before.start().atZone(session.start().getZone()),
            (long) sitting.slotsFor(one.needs.minutes()) * session.slotMinutes());
    Span longest = Span.of(was.start(), Math.max((was.to() - was.from()) / 60, before.minutes()));
    Freedom freedom = plan.freedom(sitting);
    boolean booked = sitting.bookings.stream().anyMatch(b -> Span.of(b.slot()).meets(longest));
    return switch (cause) {
      case SESSION_GONE ->
          sitting.later
              || was.to() > sitting.span.to()
              || (!(one.single && freedom.offGrid()) && sitting.positionOf(was.from()).isEmpty());
      case TIME_TAKEN -> booked || (sitting.places > 1 && shared(one, sitting, was));
      case NO_LONGER_SUITS ->
          plan.rules.barred(one, sitting, was, true).isPresent()
              || before(one).size() > one.needs.course().visits()
              || !inStep(one)
              || (!(one.single && freedom.sharing() == Freedom.Sharing.ANY && !guarded(sitting))
                  && (booked || shared(one, sitting, was)))
              || (guarded(sitting)
                  && sitting.visits.stream()
                      .anyMatch(other -> other.listed != one && other.place.meets(was)));
      case SOONER ->
          !one.waits() && !one.routine() && one.visits.get(0).held.date().isBefore(was.date());
      case STRONGER_CLAIM ->
          booked
              || !one.alone()
              || newcomers.stream().anyMatch(other -> other != one)
              || plan.supplies.lacking(one, sitting, was, visit -> visit.listed != one).isPresent()
              || plan.caps.stream().anyMatch(cap -> heldBack(cap, one, sitting));
      case BETTER_PLAN -> true;
    };
  }

  private boolean guarded(Sitting sitting) {
    return plan.freedom(sitting).overbooks()
        && !plan.team.caseload(sitting.member).rules().guards().equals(Guards.NONE);
  }

  /** Whether last night's times are still at the gaps that the course asks for. */
  private boolean inStep(Listed one) {
    Needs.Course course = one.needs.course();
    List<Sitting> sittings =
        before(one).stream()
            .flatMap(time -> plan.sittingAt(time.member(), time.start().getEpochSecond()).stream())
            .toList();
    for (int n = 1; n < sittings.size() && sittings.size() == before(one).size(); n++) {
      ZoneId zone = sittings.get(n).session.start().getZone();
      LocalDate earlier = LocalDate.ofInstant(before(one).get(n - 1).start(), zone);
      long day = LocalDate.ofInstant(before(one).get(n).start(), zone).toEpochDay();
      long gap = day - earlier.toEpochDay();
      if (gap < course.leastGap()
          || gap > course.mostGap()
          || (course.daily()
              && day != plan.rules.nextWorkingDay(sittings.get(n).member, earlier.plusDays(1)))) {
        return false;
      }
    }
    return true;
  }

  private boolean heldBack(CapCheck cap, Listed one, Sitting sitting) {
    return !plan.admits(cap, one.request, true, sitting, visit -> visit.listed != one);
  }

  /** Whether last night proposed some of the time for another request too. */
  private boolean shared(Listed one, Sitting sitting, Span was) {
    for (Listed other : plan.inOrder) {
      for (LastNight.Time time : other == one ? List.<LastNight.Time>of() : before(other)) {
        long minutes =
            (long) sitting.slotsFor(other.needs.minutes()) * sitting.session.slotMinutes();
        if (time.member() == sitting.member
            && Span.of(
                    time.start().atZone(was.start().getZone()), Math.max(minutes, time.minutes()))
                .meets(was)) {
          return true;
        }
      }
    }
    return false;
  }
}
