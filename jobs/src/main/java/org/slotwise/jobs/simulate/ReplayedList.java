package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.simulation.Chances;
import org.slotwise.internal.simulation.Clinician;
import org.slotwise.internal.simulation.Referral;
import org.slotwise.internal.simulation.Replay;
import org.slotwise.internal.simulation.SimulatedList;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.pathway.PastRequests;
import org.slotwise.jobs.plan.StartingList;
import org.slotwise.jobs.predict.model.Facts;

/**
 * A list as it stood on the first night replayed, with what was asked of it from then on.
 *
 * @param shared whether a request that only its visits show may go to anyone in the pool
 */
record ReplayedList(
    StartingList start, List<ReplayedList.Row> asked, List<PastRequests.Kept> kept, boolean shared)
    implements Serializable {
  /** A request, with its patient's record as it was then. */
  record Row(PastRequests.Asked past, Facts facts) implements Serializable {}

  Stream<String> resources() {
    return Stream.concat(
            asked.stream().map(one -> one.past().terms().needs().stipulations().resources()),
            kept.stream().map(one -> one.visit().uses()))
        .flatMap(List::stream)
        .distinct();
  }

  SimulatedList list(
      Calendars calendars, Horizon days, LocalDate end, Person.Models models, Settings settings) {
    List<Clinician> members =
        calendars.of(
            start.practices(),
            end,
            asked.stream().map(one -> one.past().terms().needs().course()),
            days,
            settings);
    List<SimulatedList.Standing> bookings = new ArrayList<>();
    Chances usual =
        Person.unknown(start.usual(false, settings).kind().request(""), settings).chances(models);
    for (Visit visit :
        kept.stream()
            .map(PastRequests.Kept::visit)
            .filter(Visit::timed)
            .sorted(Comparator.comparingLong(Visit::key))
            .toList()) {
      String id = " " + start.name() + " " + bookings.size();
      Traits traits = visit.traits();
      bookings.add(
          new SimulatedList.Standing(
              new Referral(
                  new Request(
                      id,
                      requireNonNullElse(visit.patientId(), id),
                      days.today(),
                      traits.visitType(),
                      false,
                      traits.inpatient(),
                      null,
                      null,
                      Availability.ANY_TIME,
                      List.of(),
                      traits.group(),
                      traits.appointmentType()),
                  Needs.NONE.with(Stipulations.NONE.alsoUsing(visit.uses())),
                  Links.NONE,
                  null,
                  visit.practitionerId(),
                  Referral.Wait.NEVER,
                  usual),
              requireNonNull(visit.practitionerId()),
              Calendars.slot(visit, members, settings),
              days.today(),
              true));
    }
    return new SimulatedList(
        start.name(),
        members,
        List.of(),
        bookings,
        start.log(),
        log -> start.arrivals(log, settings),
        settings.targets().byFoldedName().keySet(),
        start.usual(true, settings));
  }

  Stream<Replay.Past> requests(
      List<Clinician> members, Set<String> replayed, Person.Models models) {
    return asked.stream()
        .map(
            one -> {
              PastRequests.Asked past = one.past();
              Waiting terms = past.terms();
              boolean follows = terms.after() != null && replayed.contains(terms.after().request());
              Request request = terms.request().inGroup(one.facts().traits().group());
              LocalDate given = past.visits().isEmpty() ? null : past.visits().get(0).date();
              return new Replay.Past(
                  start.name(),
                  new Referral(
                      terms.after() == null || follows || given == null
                          ? request
                          : notBefore(request, given),
                      past.listed()
                          ? terms.needs().after(Offers.at(terms.needs().offers().shortNotice()))
                          : inSlots(terms.needs(), past.visits().get(0), members),
                      terms.after() != null && (follows || given == null)
                          ? Links.NONE.following(FollowOn.Unset.EARLIER_VISIT_UNDATED)
                          : Links.NONE,
                      terms.after(),
                      !past.listed() && shared && past.waits() != Referral.Wait.NEVER
                          ? null
                          : terms.practitionerId(),
                      past.waits(),
                      new Person(one.facts(), null).chances(models)),
                  past.knownOn(),
                  past.repeated(),
                  given);
            });
  }

  /** For a visit that follows one which is not replayed. */
  private static Request notBefore(Request like, LocalDate day) {
    return new Request(
        like.id(),
        like.patientId(),
        like.requestedOn(),
        like.visitType(),
        like.urgent(),
        like.inpatient(),
        day,
        null,
        like.availability(),
        like.busy(),
        like.group(),
        like.appointmentType());
  }

  /** A booking may run a little past its slots, and still takes only those. */
  private static Needs inSlots(Needs needs, Visit visit, List<Clinician> members) {
    int slot =
        members.stream()
            .filter(one -> one.id().equals(visit.practitionerId()))
            .flatMap(one -> one.sessions(visit.date(), visit.date()).stream())
            .mapToInt(Session::slotMinutes)
            .findFirst()
            .orElse(0);
    return slot == 0
        ? needs
        : needs.taking(
            slot * new RequestKind.Size(needs.minutes(), true, needs.course()).slots(slot),
            needs.course());
  }

  /** How far the calendar and the real visits agree, up to the last scored day. */
  ReplayResult.Fit fit(List<Clinician> members, LocalDate from, LocalDate until, ZoneId zone) {
    List<Visit> visits =
        Stream.concat(
                kept.stream().map(PastRequests.Kept::visit),
                asked.stream().flatMap(one -> one.past().visits().stream()))
            .filter(one -> !one.date().isAfter(until))
            .toList();
    Map<String, Clinician> byId =
        members.stream().collect(Collectors.toMap(Clinician::id, one -> one));
    Set<List<?>> worked = new HashSet<>();
    long outside = 0;
    for (Visit visit : visits) {
      Clinician with = byId.get(visit.practitionerId());
      worked.add(Arrays.asList(visit.practitionerId(), visit.date()));
      outside +=
          with == null
                  || !visit.timed()
                  || with.sessionAt(Instant.ofEpochSecond(visit.startsAt()).atZone(zone)).isEmpty()
              ? 1
              : 0;
    }
    List<List<?>> days =
        members.stream()
            .flatMap(
                one ->
                    one.sessions(from, until).stream()
                        .<List<?>>map(session -> List.of(one.id(), session.start().toLocalDate())))
            .distinct()
            .toList();
    return new ReplayResult.Fit(
        visits.size(),
        outside,
        kept.stream().filter(one -> one.undated() && !one.visit().date().isAfter(until)).count(),
        days.size(),
        days.stream().filter(day -> !worked.contains(day)).count());
  }
}
