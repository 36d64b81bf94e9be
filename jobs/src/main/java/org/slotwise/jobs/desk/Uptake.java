package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.DeskInputs;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.values.ContactResult;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.RequestTime;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import scala.Tuple2;

/** What became of one of the previous night's proposals. */
public record Uptake(Proposal proposal, Uptake.Result result) implements Serializable {
  /** The fates. */
  public enum Result {
    TAKEN,
    OTHER_TIME,
    DECLINED,
    REFUSED,
    LAPSED
  }

  /** The proposals that no longer stand. */
  public static JavaRDD<Uptake> of(
      DeskWork.Earlier earlier,
      JavaRDD<OpenRequest> requests,
      Extract extract,
      Planning planning,
      LocalDate today,
      int partitions) {
    DeskInputs.Contacts contacts = extract.desk().contacts();
    JavaRDD<Contact> answers =
        contacts == null
            ? JavaSparkContext.fromSparkContext(requests.context()).emptyRDD()
            : contacts.all().filter(one -> one.requestId() != null && one.offered() != null);
    long madeDay = earlier.proposedOn().toEpochDay();
    return earlier
        .proposals()
        .keyBy(Proposal::requestId)
        .cogroup(
            requests.flatMapToPair(
                request ->
                    bookings(request, today).stream()
                        .map(one -> new Tuple2<>(request.id(), one))
                        .iterator()),
            planning
                .teams()
                .flatMap(
                    team ->
                        team.proposals().entrySet().stream()
                            .filter(one -> !team.admitted().held().containsKey(one.getKey()))
                            .flatMap(one -> one.getValue().stream())
                            .iterator())
                .keyBy(Proposal::requestId),
            answers.keyBy(one -> requireNonNull(one.requestId())),
            partitions)
        .values()
        .flatMap(
            request ->
                all(request._1()).stream()
                    .flatMap(
                        one ->
                            fate(
                                one,
                                madeDay,
                                all(request._2()),
                                all(request._3()),
                                all(request._4()))
                                .map(result -> new Uptake(one, result))
                                .stream())
                    .iterator());
  }

  /** The starts of those that are new tonight. */
  private static List<Long> bookings(OpenRequest request, LocalDate today) {
    return request.times().stream()
        .filter(
            one ->
                one.firstSeen().equals(today)
                    && one.status() != RequestTime.Status.OFFERED
                    && one.status() != RequestTime.Status.CANCELLED)
        .map(one -> one.start().toEpochSecond())
        .toList();
  }

  private static <T> List<T> all(Iterable<T> values) {
    return StreamSupport.stream(values.spliterator(), false).toList();
  }

  private static Optional<Result> fate(
      Proposal one,
      long madeDay,
      List<Long> booked,
      List<Proposal> tonight,
      List<Contact> answers) {
    if (booked.contains(one.startsAt())) {
      return Optional.of(Result.TAKEN);
    }
    if (tonight.stream()
        .anyMatch(
            again ->
                again.startsAt() == one.startsAt()
                    && again.practitionerId().equals(one.practitionerId()))) {
      return Optional.empty();
    }
    Set<ContactResult> about =
        answers.stream()
            .filter(contact -> contact.about(one.startsAt()))
            .map(Contact::result)
            .collect(Collectors.toSet());
    if (about.contains(ContactResult.DECLINED)) {
      return Optional.of(Result.DECLINED);
    }
    if (about.contains(ContactResult.ACCEPTED)) {
      return Optional.of(Result.TAKEN);
    }
    if (about.contains(ContactResult.REFUSED)) {
      return Optional.of(Result.REFUSED);
    }
    boolean otherTime =
        !booked.isEmpty()
            || answers.stream()
                .anyMatch(
                    contact ->
                        contact.result() == ContactResult.ACCEPTED && contact.day() >= madeDay);
    return Optional.of(otherTime ? Result.OTHER_TIME : Result.LAPSED);
  }
}
