package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.PatientChecker;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.Schedule;

/**
 * Finds patients whom two teams' plans want at once. {@link Clashes} says who gives way.
 *
 * <p>Every patient of a team whose plan is mended is told of their appointments elsewhere, so that
 * the mending makes no new collision with a plan that stands. Busy times only ever grow, so the
 * rounds end, and they end only when no patient is in two places.
 */
final class Collisions {
  /** One request of a patient who has several, for the advice and for the checker. */
  record Entry(String patient, Clashes.Bid bid, PatientChecker.Proposed proposed)
      implements Serializable {}

  private Collisions() {}

  /** Advice by team. A patient for whom nobody must give way is shown to the checker. */
  static JavaPairRDD<String, Clashes.Advice> find(
      JavaRDD<PlannedTeam> plans, int partitions, int travelMinutes, boolean lastCall) {
    return Packed.grouped(
            plans.flatMap(
                plan ->
                    entries(
                            plan.team(),
                            plan.admitted(),
                            plan.policy(),
                            plan.members().stream().map(PlannedTeam.Member::schedule).toList())
                        .iterator()),
            Entry::patient,
            partitions)
        .flatMap(
            patient -> {
              List<Clashes.Advice> advice =
                  Clashes.advise(
                      patient.stream().map(Entry::bid).toList(), travelMinutes, lastCall);
              if (advice.stream().noneMatch(Clashes.Advice::collides)) {
                TeamChecker.refuse(
                    PatientChecker.check(
                        patient.stream().map(Entry::proposed).toList(), travelMinutes));
              }
              return advice.iterator();
            })
        .keyBy(Clashes.Advice::team);
  }

  /** Advice on the visits that follow another in the same team's plan. */
  static List<Clashes.Advice> followOns(
      Team team, Admitted admitted, ClinicPolicy policy, List<Schedule> plan, boolean lastCall) {
    if (team.candidates().stream().allMatch(one -> one.background().after() == null)) {
      return List.of();
    }
    return entries(team, admitted, policy, plan).stream()
        .collect(Collectors.groupingBy(Entry::patient))
        .values()
        .stream()
        .flatMap(own -> Clashes.followOns(own.stream().map(Entry::bid).toList(), lastCall).stream())
        .toList();
  }

  /** The requests whose times the advice puts in doubt. */
  static Set<String> requests(List<Clashes.Advice> advice) {
    return advice.stream()
        .filter(Clashes.Advice::collides)
        .map(Clashes.Advice::request)
        .collect(Collectors.toSet());
  }

  private static List<Entry> entries(
      Team team, Admitted admitted, ClinicPolicy policy, List<Schedule> plan) {
    Map<String, List<Slot>> times = new HashMap<>();
    Map<String, List<AtSite>> sites = new HashMap<>();
    for (int m = 0; m < plan.size(); m++) {
      Layout layout = team.practices().get(m).calendar().layout();
      for (Appointment a : plan.get(m).appointments()) {
        times.computeIfAbsent(a.request().id(), id -> new ArrayList<>()).add(a.slot());
        layout
            .locate(a.slot())
            .ifPresent(sites.computeIfAbsent(a.request().id(), id -> new ArrayList<>())::add);
      }
    }
    Map<String, Long> proposed = new HashMap<>();
    team.remembered(Proposal.class)
        .forEach(one -> proposed.merge(one.requestId(), one.startsAt(), Math::min));
    ClaimOrder claims = new ClaimOrder(policy);
    List<Entry> entries = new ArrayList<>();
    for (Candidate candidate : team.candidates()) {
      if (candidate.otherRequests()) {
        String id = candidate.request().id();
        List<Slot> own = times.getOrDefault(id, List.of());
        List<AtSite> where = sites.getOrDefault(id, List.of());
        FollowOn.After after = candidate.background().after();
        LocalDate bookedUntil = bookedUntil(candidate, admitted, !own.isEmpty());
        entries.add(
            new Entry(
                candidate.request().patientId(),
                new Clashes.Bid(
                    team.name(),
                    claims.of(candidate.request()),
                    own.stream()
                        .anyMatch(
                            slot -> Objects.equals(proposed.get(id), slot.start().toEpochSecond())),
                    own,
                    where,
                    Stream.concat(Stream.ofNullable(bookedUntil), own.stream().map(Slot::date))
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                    after,
                    candidate.background().links().followOn(),
                    candidate.background().footing().stay()),
                new PatientChecker.Proposed(id, own, where, after, bookedUntil)));
      }
    }
    return entries;
  }

  /** The day of its last visit that is booked or held and stays so; null while any is lacking. */
  private static @Nullable LocalDate bookedUntil(
      Candidate candidate, Admitted admitted, boolean proposed) {
    Background background = candidate.background();
    Offers.Accepted offer = background.needs().offers().accepted();
    if (offer != null && admitted.held().containsKey(candidate.request().id())) {
      return background.needs().course().visits() > 1 ? null : offer.start().toLocalDate();
    }
    boolean moves =
        background.needs().rebookedFor(Rebooking.Cause.ORDER) && !background.keepsItsBooking();
    return !moves && (proposed || background.footing().complete())
        ? background.footing().bookedUntil()
        : null;
  }
}
