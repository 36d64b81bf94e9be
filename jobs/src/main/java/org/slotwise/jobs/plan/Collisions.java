package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.predict.Candidate;
import scala.Tuple2;

/**
 * Finds patients whom two practitioners' plans want at once.
 *
 * <p>The one who gives way is told of all the patient's other appointments, and so is every other
 * patient of that team, so that the replan makes no new collision with a plan that stands. Busy
 * times only ever grow, so the rounds end.
 */
final class Collisions {
  private record Claim(String team, String practitioner, String request, boolean urgent, Slot slot)
      implements Serializable {
    boolean outranks(Claim other) {
      return urgent != other.urgent ? urgent : practitioner.compareTo(other.practitioner) < 0;
    }
  }

  /** A request of a team, and the patient's claims elsewhere that it should keep clear of. */
  record Advice(String request, List<Slot> busy, boolean collides) implements Serializable {}

  private Collisions() {}

  /** Advice by team, for patients who have more than one request. */
  static JavaPairRDD<String, Advice> find(JavaRDD<PlannedTeam> plans, int partitions) {
    return plans
        .flatMapToPair(plan -> claims(plan).iterator())
        .groupByKey(partitions)
        .flatMapToPair(patient -> advise(patient._2()).iterator());
  }

  /**
   * Requests without an appointment are claims too, with no practitioner, since a replan may book
   * them.
   */
  private static List<Tuple2<String, Claim>> claims(PlannedTeam plan) {
    Map<String, Tuple2<String, Slot>> placed = new HashMap<>();
    plan.members()
        .forEach(
            member ->
                member
                    .schedule()
                    .appointments()
                    .forEach(
                        a ->
                            placed.put(
                                a.request().id(), new Tuple2<>(member.practice().id(), a.slot()))));
    List<Tuple2<String, Claim>> claims = new ArrayList<>();
    for (Candidate candidate : plan.team().candidates()) {
      Request request = candidate.request();
      if (candidate.otherRequests()) {
        Tuple2<String, Slot> where = placed.get(request.id());
        claims.add(
            new Tuple2<>(
                request.patientId(),
                new Claim(
                    plan.team().name(),
                    where == null ? "" : where._1(),
                    request.id(),
                    request.urgent(),
                    where == null ? NOWHERE : where._2())));
      }
    }
    return claims;
  }

  private static final Slot NOWHERE = new Slot(Instant.EPOCH.atZone(ZoneOffset.UTC), 1);

  private static List<Tuple2<String, Advice>> advise(Iterable<Claim> group) {
    List<Claim> claims =
        StreamSupport.stream(group.spliterator(), false)
            .sorted(Comparator.comparing(Claim::request))
            .toList();
    List<Tuple2<String, Advice>> advice = new ArrayList<>();
    for (Claim own : claims) {
      // Within a team both claims may move in the replan, so only the one that outranks is avoided.
      List<Claim> others =
          claims.stream()
              .filter(
                  other ->
                      !other.practitioner().isEmpty()
                          && !other.practitioner().equals(own.practitioner())
                          && (other.urgent() || !own.urgent())
                          && (!other.team().equals(own.team()) || other.outranks(own)))
              .toList();
      if (!others.isEmpty()) {
        advice.add(
            new Tuple2<>(
                own.team(),
                new Advice(
                    own.request(),
                    others.stream().map(Claim::slot).toList(),
                    others.stream()
                        .anyMatch(
                            other -> other.outranks(own) && other.slot().overlaps(own.slot())))));
      }
    }
    return advice;
  }
}
