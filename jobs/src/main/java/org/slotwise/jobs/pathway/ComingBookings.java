package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.List;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** The time that each booking takes, and the request that waits for it. */
final class ComingBookings {
  private ComingBookings() {}

  /**
   * A request that needs a new first visit is counted on the list, and not here.
   *
   * @param all the patient's visits
   */
  static TakenTime of(Visit visit, List<Visit> all, Pathway pathway, ZoneId zone) {
    // Each visit of a course that never was on the list has a record, but the patient waits only
    // for the first.
    String named = visit.origin().requestId();
    List<Visit> course =
        named == null
            ? List.of(visit)
            : VisitSeries.inOrder(
                all.stream()
                    .filter(
                        one ->
                            VisitSeries.fate(one) == Fate.KEPT
                                && named.equals(one.origin().requestId())
                                && one.traits().visitType() == visit.traits().visitType())
                    .toList());
    boolean later = course.stream().anyMatch(one -> one.startsAt() < visit.startsAt());
    Waiter request = null;
    for (OpenRequest record : pathway.records()) {
      if (record.state().open()
          && (record.fromList() || !later)
          && record.visits().stream().limit(1).anyMatch(time -> VisitSeries.isAt(time, visit))
          && pathway.asks().stream()
              .noneMatch(
                  ask -> ask.waiting().request().id().equals(record.id()) && startsAfresh(ask))) {
        request = waiter(record, visit, course);
      }
    }
    return new TakenTime(
        requireNonNull(visit.practitionerId()),
        visit.slot(zone, 1),
        visit.traits().visitType(),
        visit.traits().appointmentType(),
        visit.uses(),
        request,
        Double.NaN);
  }

  private static Waiter waiter(OpenRequest record, Visit visit, List<Visit> course) {
    Waiting terms = record.terms();
    boolean timed =
        !record.fromList()
            && terms.deadline() == null
            && !visit.urgent()
            && (visit.traits().visitType() == VisitType.FOLLOW_UP || record.patientId() == null);
    RequestKind kind = VisitSeries.kind(record, timed);
    return new Waiter(
        null,
        record.fromList()
            ? kind
            : kind.taking(new RequestKind.Size(visit.minutes(), true, VisitSeries.course(course))),
        terms.request().requestedOn(),
        timed ? visit.date().plusDays(1) : terms.request().earliestDate(),
        terms.deadline(),
        false,
        Waiter.Terms.NONE);
  }

  private static boolean startsAfresh(Ask ask) {
    Needs needs = ask.waiting().needs();
    return ask.footing().setAside() == null
        && needs.course().booked() == 0
        && !ask.links().keepsItsBooking(needs);
  }
}
