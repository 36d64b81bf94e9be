package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.warehouse.RunStamp;
import scala.Tuple2;

/** What became of one of the previous night's proposals. */
public record Uptake(Uptake.Earlier proposal, Uptake.Result result) implements Serializable {
  /** The fates. */
  public enum Result {
    TAKEN,
    OTHER_TIME,
    DECLINED,
    LAPSED
  }

  /**
   * A proposal as it was published.
   *
   * @param startsAt in epoch seconds
   * @param madeDay the date of its run, counted from 1970
   */
  public record Earlier(
      String requestId, String patient, String practitionerId, long startsAt, int madeDay)
      implements Serializable {}

  /** One of a patient's visits or bookings. */
  private record Had(long startsAt, int bookedDay) implements Serializable {}

  /** Where a request stands tonight. */
  private record Tonight(String requestId, Offers offers, boolean booked, List<Proposal> proposals)
      implements Serializable {}

  /** The proposals that no longer stand. {@code visits} need only be those since their run. */
  public static JavaRDD<Uptake> of(
      JavaRDD<Earlier> earlier,
      JavaRDD<Visit> visits,
      Extract extract,
      Planning planning,
      RunStamp stamp,
      int partitions) {
    JavaRDD<Contact> contacts = extract.desk().contacts();
    JavaRDD<Contact> answers =
        contacts == null
            ? JavaSparkContext.fromSparkContext(earlier.context()).emptyRDD()
            : contacts.filter(one -> one.requestId() != null && one.offered() != null);
    return earlier
        .keyBy(Earlier::patient)
        .cogroup(
            visits
                .filter(visit -> visit.patientId() != null && visit.outcome() != Outcome.CANCELLED)
                .mapToPair(
                    visit ->
                        new Tuple2<>(
                            requireNonNull(stamp.patient(visit.patientId())),
                            new Had(visit.startsAt(), visit.bookedDay()))),
            partitions)
        .values()
        .flatMapToPair(
            pair -> {
              List<Had> own = all(pair._2());
              return all(pair._1()).stream()
                  .map(one -> new Tuple2<>(one.requestId(), new Tuple2<>(one, own)))
                  .iterator();
            })
        .cogroup(
            planning.teams().flatMap(team -> tonight(team).iterator()).keyBy(Tonight::requestId),
            answers.keyBy(one -> requireNonNull(one.requestId())),
            partitions)
        .values()
        .flatMap(
            request ->
                all(request._1()).stream()
                    .flatMap(
                        one ->
                            fate(
                                one._1(),
                                one._2(),
                                all(request._2()).stream().findFirst().orElse(null),
                                all(request._3()))
                                .map(result -> new Uptake(one._1(), result))
                                .stream())
                    .iterator());
  }

  private static <T> List<T> all(Iterable<T> values) {
    return StreamSupport.stream(values.spliterator(), false).toList();
  }

  private static List<Tonight> tonight(PlannedTeam team) {
    Map<String, List<Proposal>> proposals = new HashMap<>();
    for (PlannedTeam.Member member : team.members()) {
      member
          .schedule()
          .appointments()
          .forEach(
              one ->
                  proposals
                      .computeIfAbsent(one.request().id(), id -> new ArrayList<>())
                      .add(
                          new Proposal(
                              one.request().id(),
                              member.practice().id(),
                              one.slot().start().toEpochSecond(),
                              one.slot().minutes())));
    }
    return team.team().candidates().stream()
        .map(
            one ->
                new Tonight(
                    one.request().id(),
                    one.background().needs().offers(),
                    team.admitted().bookedUntil().containsKey(one.request().id()),
                    proposals.getOrDefault(one.request().id(), List.of())))
        .toList();
  }

  private static Optional<Result> fate(
      Earlier one, List<Had> visits, @Nullable Tonight now, List<Contact> answers) {
    List<Contact> about =
        answers.stream()
            .filter(contact -> requireNonNull(contact.offered()).toEpochSecond() == one.startsAt())
            .toList();
    if (visits.stream().anyMatch(visit -> visit.startsAt() == one.startsAt())) {
      return Optional.of(Result.TAKEN);
    }
    if (now != null
        && now.proposals().stream()
            .anyMatch(
                again ->
                    again.startsAt() == one.startsAt()
                        && again.practitionerId().equals(one.practitionerId()))) {
      return Optional.empty();
    }
    if (about.stream().anyMatch(contact -> contact.result() == Contact.Result.DECLINED)
        || (now != null && Offers.refused(now.offers().declined(), one.startsAt()))) {
      return Optional.of(Result.DECLINED);
    }
    if (about.stream().anyMatch(contact -> contact.result() == Contact.Result.ACCEPTED)) {
      return Optional.of(Result.TAKEN);
    }
    boolean otherTime =
        now != null
            ? now.booked()
            : visits.stream().anyMatch(visit -> visit.bookedDay() >= one.madeDay())
                || answers.stream()
                    .anyMatch(
                        contact ->
                            contact.result() == Contact.Result.ACCEPTED
                                && contact.day() >= one.madeDay());
    return Optional.of(otherTime ? Result.OTHER_TIME : Result.LAPSED);
  }
}
