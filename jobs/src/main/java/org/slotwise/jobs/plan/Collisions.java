package org.slotwise.jobs.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.rules.ClaimOrder;
import org.slotwise.internal.rules.Needs;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.predict.Candidate;
import scala.Tuple2;

/**
 * Finds patients whom two teams' plans want at once. {@link Clashes} says who gives way.
 *
 * <p>Every patient of a team that is planned again is told of their appointments elsewhere, so that
 * the replan makes no new collision with a plan that stands. Busy times only ever grow, so the
 * rounds end, and they end only when no patient is in two places.
 */
final class Collisions {
  private Collisions() {}

  /** Advice by team, for patients who have more than one request. */
  static JavaPairRDD<String, Clashes.Advice> find(
      JavaRDD<PlannedTeam> plans, int partitions, int travelMinutes, boolean lastCall) {
    return Packed.grouped(plans.flatMap(plan -> bids(plan).iterator()), Tuple2::_1, partitions)
        .flatMap(
            patient ->
                Clashes.advise(patient.stream().map(Tuple2::_2).toList(), travelMinutes, lastCall)
                    .iterator())
        .keyBy(Clashes.Advice::team);
  }

  private static List<Tuple2<String, Clashes.Bid>> bids(PlannedTeam plan) {
    Map<String, List<Slot>> times = new HashMap<>();
    Map<String, List<Needs.AtSite>> sites = new HashMap<>();
    for (PlannedTeam.Member member : plan.members()) {
      for (Appointment a : member.schedule().appointments()) {
        times.computeIfAbsent(a.request().id(), id -> new ArrayList<>()).add(a.slot());
        member
            .practice()
            .calendar()
            .layout()
            .locate(a.slot())
            .ifPresent(sites.computeIfAbsent(a.request().id(), id -> new ArrayList<>())::add);
      }
    }
    Map<String, Long> proposed = new HashMap<>();
    plan.team()
        .remembered(Proposal.class)
        .forEach(one -> proposed.merge(one.requestId(), one.startsAt(), Math::min));
    ClaimOrder claims = new ClaimOrder(plan.policy());
    List<Tuple2<String, Clashes.Bid>> bids = new ArrayList<>();
    for (Candidate candidate : plan.team().candidates()) {
      Request request = candidate.request();
      if (candidate.otherRequests()) {
        List<Slot> own = times.getOrDefault(request.id(), List.of());
        boolean standing =
            own.stream()
                .anyMatch(
                    slot ->
                        Objects.equals(proposed.get(request.id()), slot.start().toEpochSecond()));
        bids.add(
            new Tuple2<>(
                request.patientId(),
                new Clashes.Bid(
                    plan.team().name(),
                    claims.of(request),
                    standing,
                    own,
                    sites.getOrDefault(request.id(), List.of()),
                    own.isEmpty()
                        ? plan.admitted().bookedUntil().get(request.id())
                        : own.get(own.size() - 1).date(),
                    candidate.background().after(),
                    candidate.background().needs().window())));
      }
    }
    return bids;
  }
}
