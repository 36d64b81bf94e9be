package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;
import static org.slotwise.jobs.pathway.VisitSeries.course;
import static org.slotwise.jobs.pathway.VisitSeries.fate;
import static org.slotwise.jobs.pathway.VisitSeries.isAt;
import static org.slotwise.jobs.pathway.VisitSeries.kind;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.demand.RequestLog.Mark;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** Adds up, patient by patient, when each list's requests were made and what became of them. */
public final class ListHistories {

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
    for (Visit visit : visits) {
      if (visit.practitionerId() != null && visit.day() < today && !visit.booking()) {
        of(visit.practitionerId(), null).log().appointment(fate(visit), visit.day());
      }
    }
    PatientRequests requests = new PatientRequests(visits, pathway.records());
    requests.listed.forEach(this::listed);
    for (PatientRequests.Unlisted one : requests.unlisted) {
      unlisted(one.visits(), one.asked());
      if (one.asked() != null) {
        followed(
            of(one.visits().get(0).practitionerId(), null).log(),
            one.visits(),
            false,
            7 * RequestLog.WEEKS);
      }
    }
    pathway.records().stream()
        .filter(one -> watching)
        .forEach(
            one ->
                of(one.terms().practitionerId(), one.terms().pool())
                    .log()
                    .watched(one.firstSeen()));
    coming.stream()
        .filter(one -> one.timed() && one.practitionerId() != null)
        .forEach(
            one ->
                of(one.practitionerId(), null)
                    .bookings()
                    .add(ComingBookings.of(one, visits, pathway, settings.zone())));
  }

  /** A request that left the list with no booking took no slot, and is no demand for one. */
  private void listed(OpenRequest record, List<Visit> visits) {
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
}
