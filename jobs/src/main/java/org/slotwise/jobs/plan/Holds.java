package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.ResourceUse;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.scenario.Streams;

/**
 * A team's accepted offers that the booking system does not show yet. Each takes its slot as a
 * booking would, and its request is not planned.
 *
 * @param practices the team's, with the holds among their bookings
 */
record Holds(Admitted admitted, List<Practice> practices) {
  static Holds of(TeamRows team, Settings settings) {
    Admitted admitted = new Admitted(new HashSet<>(), new TreeMap<>(), new HashMap<>());
    Map<String, List<Booked>> held = new HashMap<>();
    for (Candidate candidate : team.candidates()) {
      String id = candidate.request().id();
      SetAside reason = candidate.background().footing().setAside();
      Offers.Accepted offer = candidate.background().needs().offers().accepted();
      if (offer != null && (reason == null || reason.waits())) {
        LocalDate day = offer.start().toLocalDate();
        List<Practice> with = practitioners(team, candidate, offer);
        boolean sessionGone =
            with.isEmpty()
                && !day.isBefore(settings.planner().from())
                && !day.isAfter(settings.planner().until());
        if (!sessionGone) {
          reason = SetAside.OFFER_ACCEPTED;
          String practitioner =
              with.isEmpty() ? Objects.toString(candidate.practitionerId(), "") : with.get(0).id();
          admitted
              .held()
              .put(
                  id,
                  new Proposal(
                      id,
                      practitioner,
                      offer.start().toEpochSecond(),
                      candidate.background().needs().minutes()));
          with.forEach(
              one ->
                  held.computeIfAbsent(one.id(), key -> new ArrayList<>())
                      .add(booking(candidate, offer.start(), one.id())));
        }
      }
      if (reason == null) {
        admitted.waiting().add(id);
      } else {
        admitted.refused().put(id, reason);
      }
    }
    return new Holds(
        admitted,
        team.practices().stream()
            .map(one -> holding(one, held.getOrDefault(one.id(), List.of())))
            .toList());
  }

  /** What the held times take of the resources. */
  static List<ResourceUse> uses(TeamRows team, Settings settings) {
    Holds holds = of(team, settings);
    List<ResourceUse> uses = new ArrayList<>();
    Map<String, Candidate> candidates = team.byRequest();
    for (Proposal held : holds.admitted.held().values()) {
      ZonedDateTime start = Instant.ofEpochSecond(held.startsAt()).atZone(settings.zone());
      Optional<Calendar> calendar =
          team.practices().stream()
              .filter(one -> one.id().equals(held.practitionerId()))
              .map(Practice::calendar)
              .findFirst();
      int slot =
          calendar.stream()
              .flatMap(one -> one.allSessions().stream())
              .filter(one -> one.contains(start))
              .mapToInt(Session::slotMinutes)
              .findFirst()
              .orElse(settings.inputs().bookingMinutes());
      Slot time = new Slot(start, Math.max(slot, held.minutes()));
      Stipulations.both(
              requireNonNull(candidates.get(held.requestId()))
                  .background()
                  .needs()
                  .stipulations()
                  .resources(),
              calendar.map(one -> one.layout().resourcesAt(time)).orElse(List.of()))
          .forEach(resource -> uses.add(new ResourceUse(resource, held.practitionerId(), time)));
    }
    return uses;
  }

  private static Practice holding(Practice practice, List<Booked> holds) {
    return holds.isEmpty()
        ? practice
        : new Practice(
            practice.calendar(),
            practice.conditions(),
            practice.planner(),
            Stream.concat(practice.booked().stream(), holds.stream())
                .sorted(Comparator.comparingLong(one -> one.visit().startsAt()))
                .toList());
  }

  /** Where nothing says whose time a pool's request accepted, it is held with all who work then. */
  private static List<Practice> practitioners(
      TeamRows team, Candidate candidate, Offers.Accepted offer) {
    String named =
        offer.practitioner() != null || candidate.mayShare()
            ? offer.practitioner()
            : candidate.practitionerId();
    Optional<String> known =
        Optional.ofNullable(named)
            .or(
                () ->
                    team.remembered(Proposal.class).stream()
                        .filter(
                            one ->
                                one.requestId().equals(candidate.request().id())
                                    && one.startsAt() == offer.start().toEpochSecond())
                        .map(Proposal::practitionerId)
                        .findFirst())
            .or(() -> Optional.ofNullable(candidate.practitionerId()));
    return team.practices().stream()
        .filter(one -> known.map(one.id()::equals).orElse(true))
        .filter(
            one ->
                one.calendar().allSessions().stream()
                    .anyMatch(session -> session.contains(offer.start())))
        .toList();
  }

  private static Booked booking(Candidate candidate, ZonedDateTime start, String practitioner) {
    Facts facts = candidate.facts();
    int day = (int) start.toLocalDate().toEpochDay();
    int minute = start.getHour() * 60 + start.getMinute();
    return new Booked(
        new Visit(
            Streams.derive(start.toEpochSecond(), candidate.request().id()),
            candidate.request().id(),
            candidate.request().patientId(),
            practitioner,
            start.toEpochSecond(),
            day,
            minute,
            facts.bookedDay(),
            Outcome.BOOKED,
            candidate.background().needs().minutes(),
            facts.traits(),
            null,
            null),
        new Facts(facts.traits(), practitioner, facts.history(), facts.bookedDay(), facts.night()),
        Occasion.of(
            day,
            minute,
            (int) IntStream.of(candidate.bookedDays()).filter(other -> other == day).count()));
  }
}
