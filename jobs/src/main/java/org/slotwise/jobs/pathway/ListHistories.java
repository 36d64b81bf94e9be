package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.demand.RequestLog.Mark;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** Adds up, patient by patient, when each list's requests were made and what became of them. */
public final class ListHistories {
  /** Visits further apart than this are not one course. */
  private static final int LONGEST_GAP = 31;

  /** A patient who misses has had this long to come back, before they are counted as not having. */
  private static final int DAYS_TO_RETURN = 7;

  /** A follow-up that is booked further ahead than this was timed by a clinician. */
  private static final int DAYS_AHEAD_OF_A_REVIEW = 28;

  private record Key(@Nullable String practitionerId, @Nullable String pool) {}

  private record Own(RequestLog.Builder log, List<TakenTime> bookings) {}

  private final Map<Key, Own> lists = new HashMap<>();
  private final Settings settings;
  private final LocalDate lastKnown;
  private final int today;

  /** After a longer gap between runs, a booking may answer a request that no night saw. */
  private final boolean watching;

  /**
   * Starts with nobody.
   *
   * @param lastKnown the last day whose requests are all in the inputs
   */
  public ListHistories(Tonight tonight, LocalDate lastKnown) {
    settings = tonight.settings();
    watching =
        tonight.lastNight() != null && !tonight.lastNight().plusWeeks(1).isBefore(tonight.today());
    this.lastKnown = lastKnown;
    today = settings.day();
  }

  public List<ListHistory> all() {
    return lists.entrySet().stream()
        .map(
            one ->
                new ListHistory(
                    one.getKey().practitionerId(),
                    one.getKey().pool(),
                    one.getValue().log().log(),
                    one.getValue().bookings()))
        .toList();
  }

  private Own of(@Nullable String practitioner, @Nullable String pool) {
    return lists.computeIfAbsent(
        new Key(practitioner, practitioner == null ? pool : null),
        none ->
            new Own(
                new RequestLog.Builder(lastKnown, settings.model().priorShowRate()),
                new ArrayList<>()));
  }

  /**
   * Adds a patient.
   *
   * @param coming their bookings that still stand
   */
  public void add(List<Visit> visits, List<Visit> coming, Pathway pathway) {
    IdentityHashMap<OpenRequest, List<Visit>> recorded = new IdentityHashMap<>();
    pathway.records().stream()
        .filter(OpenRequest::fromList)
        .forEach(one -> recorded.put(one, new ArrayList<>()));
    Map<Object, List<Visit>> named = new HashMap<>();
    for (Visit visit : visits) {
      String practitioner = visit.practitionerId();
      if (practitioner == null) {
        continue;
      }
      if (visit.day() < today && !visit.booking()) {
        of(practitioner, null).log().appointment(fate(visit), visit.day());
      }
      OpenRequest record = recorded.isEmpty() ? null : recordOf(visit, pathway.records());
      Origin origin = visit.origin();
      String id =
          Objects.equals(origin.requestId(), visit.appointmentId()) ? null : origin.requestId();
      if (record != null) {
        requireNonNull(recorded.get(record)).add(visit);
      } else if (id != null || origin.requestedOn() != null) {
        named
            .computeIfAbsent(
                id != null
                    ? Arrays.asList(id, origin.requestedOn())
                    : Arrays.asList(origin.requestedOn(), practitioner),
                none -> new ArrayList<>())
            .add(visit);
      } else {
        unlisted(List.of(visit), null);
      }
    }
    recorded.forEach(this::listed);
    named.values().forEach(this::named);
    pathway.records().stream()
        .filter(one -> watching)
        .forEach(
            one ->
                of(one.terms().practitionerId(), one.terms().pool())
                    .log()
                    .watched(one.firstSeen()));
    coming.stream()
        .filter(one -> one.timed() && one.practitionerId() != null)
        .forEach(one -> booking(one, visits, pathway));
  }

  private static Fate fate(Visit visit) {
    return switch (visit.outcome()) {
      case NO_SHOW, LATE_CANCELLED -> Fate.MISSED;
      case CANCELLED, VOID -> Fate.CANCELLED;
      case ATTENDED, BOOKED -> Fate.KEPT;
    };
  }

  private static boolean isAt(RequestTime time, Visit visit) {
    return time.basis() != null
        && time.at(visit.startsAt())
        && Objects.equals(time.practitionerId(), visit.practitionerId());
  }

  /** A visit that was missed before any night saw its request is tied to nothing, but names it. */
  private static @Nullable OpenRequest recordOf(Visit visit, List<OpenRequest> records) {
    Origin origin = visit.origin();
    return Stream.concat(
            records.stream()
                .filter(one -> one.times().stream().anyMatch(time -> isAt(time, visit))),
            records.stream()
                .filter(
                    one ->
                        fate(visit) != Fate.KEPT
                            && (one.id().equals(origin.requestId())
                                || one.terms()
                                    .request()
                                    .requestedOn()
                                    .equals(origin.requestedOn()))))
        .filter(OpenRequest::fromList)
        .findFirst()
        .orElse(null);
  }

  private static RequestKind kind(OpenRequest record, boolean review) {
    Waiting terms = record.terms();
    return RequestKind.of(
        terms.request(),
        terms.needs(),
        terms.practitionerId(),
        review || terms.stated().dueDate() != null);
  }

  /** A request that left the list with no booking took no slot, and is no demand for one. */
  private void listed(OpenRequest record, List<Visit> unordered) {
    List<Visit> visits = inOrder(unordered);
    Waiting terms = record.terms();
    RequestLog.Builder log = of(terms.practitionerId(), terms.pool()).log();
    if (visits.isEmpty()
        && record.state() != OpenRequest.State.WAITING
        && record.visits().isEmpty()) {
      return;
    }
    Newcomer like = Newcomer.like(kind(record, false), terms.request(), terms.needs());
    long asked = terms.request().requestedOn().toEpochDay();
    log.mark(like, true, Mark.ASKED, Fate.KEPT, asked);
    if (visits.isEmpty() && record.state() == OpenRequest.State.WAITING) {
      log.mark(like, true, Mark.WAITS, Fate.KEPT, asked);
    } else if (!visits.isEmpty()) {
      Visit first = visits.get(0);
      long seen =
          record.times().stream()
              .filter(time -> isAt(time, first))
              .mapToLong(time -> time.firstSeen().toEpochDay())
              .findFirst()
              .orElse(first.day());
      log.mark(
          like,
          true,
          Mark.BOOKED,
          Fate.KEPT,
          first.bookedDay() == Visit.NO_DAY ? seen : first.bookedDay());
      visited(log, like, true, first, Fate.KEPT);
      // The record of a patient who did not come back is gone after that, so older ones would all
      // look like returns.
      followed(log, visits, record.state() == OpenRequest.State.WAITING, Pathway.DAYS_KEPT);
    }
  }

  private static List<Visit> inOrder(List<Visit> visits) {
    return visits.stream()
        .sorted(
            Comparator.comparingLong(Visit::startsAt)
                .thenComparingLong(Visit::key)
                .thenComparing(Visit::outcome))
        .toList();
  }

  /**
   * Some systems put a referral's id and date on every later review too. Only its first visits are
   * that request's.
   */
  private void named(List<Visit> unordered) {
    List<Visit> visits = inOrder(unordered);
    int first = 0;
    for (int next = 1; next <= visits.size(); next++) {
      Visit last = visits.get(next - 1);
      if (next == visits.size()
          || (fate(last) == Fate.KEPT
              && (visits.get(next).day() - last.day() > LONGEST_GAP
                  || visits.get(next).traits().visitType() != last.traits().visitType()))) {
        LocalDate asked = first == 0 ? last.origin().requestedOn() : null;
        unlisted(visits.subList(first, next), asked);
        if (asked != null) {
          followed(
              of(visits.get(0).practitionerId(), null).log(),
              visits.subList(0, next),
              false,
              7 * RequestLog.WEEKS);
        }
        first = next;
      }
    }
  }

  /** The visits of one request that no record knows. */
  private void unlisted(List<Visit> visits, @Nullable LocalDate asked) {
    Visit first = visits.get(0);
    if (first.day() < today - 7 * RequestLog.WEEKS - 1) {
      return;
    }
    RequestLog.Builder log = of(first.practitionerId(), null).log();
    List<Visit> kept = visits.stream().filter(one -> fate(one) == Fate.KEPT).toList();
    Newcomer like = like(first, kept, asked);
    Fate fate = asked != null || !kept.isEmpty() ? Fate.KEPT : fate(first);
    boolean booked = first.bookedDay() != Visit.NO_DAY;
    if (asked != null) {
      log.mark(like, false, Mark.ASKED, fate, asked.toEpochDay());
    }
    log.mark(
        like,
        false,
        asked != null ? Mark.BOOKED : booked ? Mark.BOOKED_UNDATED : Mark.UNDATED,
        fate,
        booked ? first.bookedDay() : first.day());
    visited(log, like, false, first, fate);
  }

  private void visited(
      RequestLog.Builder log, Newcomer like, boolean listed, Visit first, Fate fate) {
    if (first.day() < today) {
      log.mark(like, listed, Mark.VISITED, fate, first.day());
    }
  }

  private void followed(RequestLog.Builder log, List<Visit> visits, boolean waits, int daysKnown) {
    for (int n = 0; n < visits.size(); n++) {
      int age = today - visits.get(n).day();
      if (fate(visits.get(n)) != Fate.KEPT && age >= DAYS_TO_RETURN && age <= daysKnown) {
        log.followed(fate(visits.get(n)), waits || n < visits.size() - 1);
      }
    }
  }

  /**
   * As for a booking's own record, a routine follow-up that says nothing of its request has no
   * target.
   */
  private Newcomer like(Visit first, List<Visit> kept, @Nullable LocalDate asked) {
    Origin origin = first.origin();
    Traits traits = first.traits();
    LocalDate from = requireNonNullElse(asked, requireNonNullElse(first.bookedOn(), first.date()));
    Needs needs =
        RequestNeeds.prioritised(
            origin.priority(), first.urgent(), from, origin.targetDate(), settings.targets());
    boolean timed = asked == null && !first.urgent() && traits.visitType() == VisitType.FOLLOW_UP;
    int ahead = (int) (first.day() - from.toEpochDay());
    LocalDate target = timed && origin.targetDate() == null ? null : needs.targetDate();
    return new Newcomer(
        new RequestKind(
            first.practitionerId(),
            traits.visitType(),
            traits.appointmentType(),
            first.urgent(),
            traits.inpatient(),
            needs.words(),
            Availability.ANY_TIME,
            Stipulations.NONE.alsoUsing(first.uses()),
            new RequestKind.Size(first.minutes(), true, course(kept)),
            !first.urgent(),
            timed),
        timed && ahead > DAYS_AHEAD_OF_A_REVIEW ? (ahead / 7 - 2) * 7 : 0,
        target == null ? null : (int) ChronoUnit.DAYS.between(from, target));
  }

  private static Needs.Course course(List<Visit> kept) {
    int[] days = kept.stream().mapToInt(Visit::day).distinct().toArray();
    if (days.length < 2) {
      return Needs.Course.ONE_VISIT;
    }
    int gap =
        IntStream.range(1, days.length)
            .map(n -> days[n] - days[n - 1])
            .sorted()
            .toArray()[(days.length - 2) / 2];
    return gap == 1
        ? Needs.Course.daily(days.length)
        : new Needs.Course(days.length, Math.max(1, gap - 2), gap + 2, 0);
  }

  /** A request that needs a new first visit is counted on the list, and not here. */
  private void booking(Visit visit, List<Visit> all, Pathway pathway) {
    Waiter request = null;
    // Each visit of a course that never was on the list has a record, but the patient waits only
    // for the first.
    String named = visit.origin().requestId();
    List<Visit> course =
        named == null
            ? List.of(visit)
            : inOrder(
                all.stream()
                    .filter(
                        one ->
                            fate(one) == Fate.KEPT
                                && named.equals(one.origin().requestId())
                                && one.traits().visitType() == visit.traits().visitType())
                    .toList());
    boolean later = course.stream().anyMatch(one -> one.startsAt() < visit.startsAt());
    for (OpenRequest record : pathway.records()) {
      if (record.state().open()
          && (record.fromList() || !later)
          && record.visits().stream().limit(1).anyMatch(time -> isAt(time, visit))
          && pathway.asks().stream()
              .noneMatch(
                  ask -> ask.waiting().request().id().equals(record.id()) && startsAfresh(ask))) {
        Waiting terms = record.terms();
        boolean timed =
            !record.fromList()
                && terms.deadline() == null
                && !visit.urgent()
                && (visit.traits().visitType() == VisitType.FOLLOW_UP
                    || record.patientId() == null);
        RequestKind kind = kind(record, timed);
        request =
            new Waiter(
                null,
                record.fromList()
                    ? kind
                    : kind.taking(new RequestKind.Size(visit.minutes(), true, course(course))),
                terms.request().requestedOn(),
                timed ? visit.date().plusDays(1) : terms.request().earliestDate(),
                terms.deadline(),
                false,
                Waiter.Terms.NONE);
      }
    }
    of(visit.practitionerId(), null)
        .bookings()
        .add(
            new TakenTime(
                requireNonNull(visit.practitionerId()),
                visit.slot(settings.zone(), 1),
                visit.traits().visitType(),
                visit.traits().appointmentType(),
                visit.uses(),
                request,
                Double.NaN));
  }

  private static boolean startsAfresh(Ask ask) {
    Needs needs = ask.waiting().needs();
    return ask.footing().setAside() == null
        && needs.course().booked() == 0
        && !needs.rebookedFor(Rebooking.Cause.SOONER)
        && ask.links().followOn() != FollowOn.Unset.STANDS_AS_BOOKED;
  }
}
