package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static org.slotwise.jobs.pathway.VisitSeries.fate;
import static org.slotwise.jobs.pathway.VisitSeries.inOrder;
import static org.slotwise.jobs.pathway.VisitSeries.isAt;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.Visit;

/** Sorts one patient's visits by the request that each was for. */
final class PatientRequests {
  /** Visits further apart than this are not one course. */
  private static final int LONGEST_GAP = 31;

  /**
   * The visits of one request that no record knows, in order.
   *
   * @param asked null if nothing says when
   */
  record Unlisted(List<Visit> visits, @Nullable LocalDate asked) {}

  /** Each request that came from the waiting list, with its visits in order. */
  final IdentityHashMap<OpenRequest, List<Visit>> listed = new IdentityHashMap<>();

  final List<Unlisted> unlisted = new ArrayList<>();

  /** Visits without a practitioner are left out. */
  PatientRequests(List<Visit> visits, List<OpenRequest> records) {
    records.stream()
        .filter(OpenRequest::fromList)
        .forEach(one -> listed.put(one, new ArrayList<>()));
    Map<Object, List<Visit>> named = new HashMap<>();
    for (Visit visit : visits) {
      String practitioner = visit.practitionerId();
      if (practitioner == null) {
        continue;
      }
      OpenRequest record = listed.isEmpty() ? null : recordOf(visit, records);
      Origin origin = visit.origin();
      String id = visit.namedRequest();
      if (record != null) {
        requireNonNull(listed.get(record)).add(visit);
      } else if (id != null || origin.requestedOn() != null) {
        named
            .computeIfAbsent(
                id != null
                    ? Arrays.asList(id, origin.requestedOn())
                    : Arrays.asList(origin.requestedOn(), practitioner),
                none -> new ArrayList<>())
            .add(visit);
      } else {
        unlisted.add(new Unlisted(List.of(visit), null));
      }
    }
    listed.replaceAll((record, own) -> inOrder(own));
    named.values().forEach(own -> split(inOrder(own)));
  }

  /** A visit that was missed before any night saw its request is tied to nothing, but names it. */
  private static @Nullable OpenRequest recordOf(Visit visit, List<OpenRequest> records) {
    Origin origin = visit.origin();
    OpenRequest named = null;
    for (OpenRequest one : records) {
      if (one.fromList() && one.times().stream().anyMatch(time -> isAt(time, visit))) {
        return one;
      }
      if (named == null
          && one.fromList()
          && fate(visit) != Fate.KEPT
          && (one.id().equals(origin.requestId())
              || one.terms().request().requestedOn().equals(origin.requestedOn()))) {
        named = one;
      }
    }
    return named;
  }

  /**
   * Some systems put a referral's id and date on every later review too. Only its first visits are
   * that request's.
   */
  private void split(List<Visit> visits) {
    int first = 0;
    for (int next = 1; next <= visits.size(); next++) {
      Visit last = visits.get(next - 1);
      if (next == visits.size()
          || (fate(last) == Fate.KEPT
              && (visits.get(next).day() - last.day() > LONGEST_GAP
                  || visits.get(next).traits().visitType() != last.traits().visitType()))) {
        unlisted.add(
            new Unlisted(
                visits.subList(first, next), first == 0 ? last.origin().requestedOn() : null));
        first = next;
      }
    }
  }
}
