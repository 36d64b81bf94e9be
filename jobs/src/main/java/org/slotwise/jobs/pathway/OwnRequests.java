package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** The requests that are known only from a booking, and what a booking adds to the others. */
final class OwnRequests {

  private OwnRequests() {}

  /** The ids that a booking's request could get, the best first. */
  static List<String> wantedIds(Visit visit) {
    return Stream.of(
            visit.namedRequest(),
            visit.appointmentId() == null ? null : OpenRequest.BOOKING + visit.appointmentId())
        .filter(Objects::nonNull)
        .toList();
  }

  /** Gives a record to each coming booking that has none, and to a visit that a request follows. */
  static void make(PatientFile file, Ties ties) {
    Set<String> followed = file.followed();
    file.drafts.stream().filter(draft -> draft.fromList).map(Draft::id).forEach(followed::remove);
    Set<String> ids =
        file.drafts.stream().map(Draft::id).collect(Collectors.toCollection(HashSet::new));
    for (Encounter one : file.encounters) {
      String named = one.visit.origin().requestId();
      if (one.owner == null && (one.stands() || (one.status.live() && followed.contains(named)))) {
        Draft draft = new Draft(terms(freeId(one.visit, file, ids), one.visit, file));
        file.drafts.add(draft);
        ties.tie(
            draft,
            one,
            draft.id().equals(named) ? RequestTime.Basis.REQUEST_ID : RequestTime.Basis.OWN);
      }
    }
    for (Draft draft : file.drafts) {
      Draft.Tie first =
          draft.inOrder(tie -> tie.stands() && !tie.time.replaced()).stream()
              .findFirst()
              .orElse(null);
      Visit visit = first == null || first.encounter == null ? null : first.encounter.visit;
      if (visit != null && !draft.listed) {
        update(draft, visit, file);
        if (!draft.fromList) {
          draft.terms = draft.terms.with(draft.terms.stated().with(visit.origin().remarks()));
        }
      }
      if (!draft.listed && file.contested.contains(draft.id())) {
        draft.rename(
            visit != null ? freeId(visit, file, ids) : draft.id() + "-" + file.tonight.today());
      }
      if (!draft.fromList
          && draft.id().startsWith(OpenRequest.BOOKING)
          && !draft.lost().isEmpty()) {
        draft.rename(onceLost(draft.id()));
      }
    }
  }

  /** An id that was made from a booking changes when that booking is lost. */
  private static String onceLost(String id) {
    return id.startsWith(OpenRequest.BOOKING)
        ? OpenRequest.REPLACES + id.substring(OpenRequest.BOOKING.length())
        : id;
  }

  private static String freeId(Visit visit, PatientFile file, Set<String> ids) {
    return Stream.concat(
            wantedIds(visit).stream(),
            Stream.iterate(OpenRequest.BOOKING + file.tonight.nameless(visit), id -> id + "+"))
        .filter(id -> !file.contested.contains(id) && !ids.contains(onceLost(id)) && ids.add(id))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Without {@code requested_at}, a priority's days count from the day of booking, which is the
   * latest that the request can have been made. A routine follow-up is timed by its clinician.
   */
  private static Waiting terms(String id, Visit visit, PatientFile file) {
    Origin origin = visit.origin();
    LocalDate asked =
        requireNonNullElse(
            origin.requestedOn(),
            requireNonNullElse(
                visit.bookedOn(), Collections.min(List.of(file.tonight.today(), visit.date()))));
    boolean timed =
        origin.requestedOn() != null
            || (visit.bookedOn() != null
                && (visit.urgent()
                    || (origin.priority() != null
                        && visit.traits().visitType() != VisitType.FOLLOW_UP)));
    Needs needs =
        RequestNeeds.prioritised(
            origin.priority(),
            visit.urgent(),
            asked,
            origin.targetDate(),
            file.tonight.settings().targets());
    boolean later = laterVisit(visit, file);
    if (!timed || later) {
      needs =
          RequestNeeds.of(
              origin.priority(),
              origin.priority() == null && !visit.urgent() ? null : needs.priority(),
              later ? null : origin.targetDate());
    }
    return new Waiting(
        new Request(
            id,
            file.patient,
            asked,
            visit.traits().visitType(),
            visit.urgent(),
            visit.traits().inpatient(),
            null,
            null,
            Availability.ANY_TIME,
            List.of(),
            null,
            visit.traits().appointmentType()),
        visit.practitionerId(),
        null,
        visit.traits(),
        needs.with(Stipulations.NONE.alsoUsing(visit.uses())),
        null,
        new Waiting.Stated(
            id.equals(origin.requestId()) ? null : origin.requestId(),
            origin.priority(),
            null,
            origin.targetDate() != null,
            false,
            origin.remarks()));
  }

  /** A request's target is for its first visit, and its other bookings may repeat that target. */
  private static boolean laterVisit(Visit visit, PatientFile file) {
    Origin origin = visit.origin();
    return origin.requestId() != null
        && file.encounters.stream()
            .takeWhile(one -> one.visit.startsAt() < visit.startsAt())
            .anyMatch(
                one ->
                    one.status.live()
                        && origin.requestId().equals(one.names())
                        && Fit.agree(origin.targetDate(), one.visit.origin().targetDate())
                        && Fit.agree(origin.requestedOn(), one.visit.origin().requestedOn()));
  }

  /** A booking's row is the only word on a request that was never listed, and may raise any. */
  private static void update(Draft draft, Visit visit, PatientFile file) {
    Waiting stated = terms(draft.id(), visit, file);
    Origin origin = visit.origin();
    boolean rebooked = draft.ties.size() > 1;
    if (!draft.fromList
        && (!rebooked || origin.requestedOn() != null || origin.targetDate() != null)) {
      draft.terms =
          draft.terms.stated().basedOn() == null ? stated : stated.with(draft.terms.stated());
    } else if (visit.urgent() && !draft.request().urgent()) {
      Needs old = draft.terms.needs();
      Needs raised =
          RequestNeeds.prioritised(
              origin.priority(),
              true,
              draft.request().requestedOn(),
              origin.targetDate(),
              file.tonight.settings().targets());
      LocalDate target =
          Stream.of(old.targetDate(), raised.targetDate())
              .filter(Objects::nonNull)
              .min(Comparator.naturalOrder())
              .orElse(null);
      draft.terms =
          draft.terms.with(
              RequestCopy.urgent(draft.request()),
              RequestNeeds.of(origin.priority(), raised.priority(), target)
                  .taking(old.minutes(), old.course())
                  .after(old.offers())
                  .with(old.stipulations()));
    }
  }
}
