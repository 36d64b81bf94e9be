package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.stream.StreamSupport;
import org.apache.commons.collections4.IterableUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/** How tonight's proposals differ from the previous night's. */
public final class PlanChanges {
  /** A request that is proposed or waits tonight. */
  record Tonight(@Nullable String patientId, boolean waits) implements Serializable {
    static final Tonight GONE = new Tonight(null, false);
  }

  record Change(
      String requestId,
      @Nullable Proposal before,
      @Nullable Proposal now,
      Tonight tonight,
      @Nullable ChangeCause cause) {
    boolean stillWaiting() {
      return tonight.waits();
    }

    boolean differs() {
      if (before == null || now == null) {
        return before != null || now != null;
      }
      return before.startsAt() != now.startsAt()
          || !before.practitionerId().equals(now.practitionerId());
    }

    /** No stage gives a cause when the proposals were not planned around at all. */
    @Nullable String why() {
      return before == null || (now == null && !stillWaiting())
          ? null
          : cause == null ? "planned_afresh" : Words.underscored(cause);
    }

    String kind() {
      return before == null
          ? "new"
          : now != null ? "moved" : stillWaiting() ? "withdrawn" : "left_the_list";
    }
  }

  static final Table<Change> TABLE =
      new Table<Change>("plan_changes", "request whose proposal differs from the previous night's")
          .text("request_id", "The request", Change::requestId)
          .text(
              "change",
              "new, moved, withdrawn, or left_the_list, as when the proposal was taken up",
              Change::kind)
          .text(
              "practitioner_id",
              "Tonight's practitioner",
              change -> change.now() == null ? null : change.now().practitionerId())
          .moment(
              "starts",
              "Tonight's time",
              change -> change.now() == null ? null : start(change.now()))
          .text(
              "previous_practitioner_id",
              "The previous night's practitioner",
              change -> change.before() == null ? null : change.before().practitionerId())
          .moment(
              "previous_starts",
              "The previous night's time",
              change -> change.before() == null ? null : start(change.before()))
          .text(
              "cause",
              "Why it was moved or withdrawn: session_gone, time_taken, no_longer_suits,"
                  + " stronger_claim, sooner, better_plan, or planned_afresh when the settings or"
                  + " the team changed",
              Change::why)
          .patientId(change -> change.tonight().patientId());

  private PlanChanges() {}

  private static ZonedDateTime start(Proposal proposal) {
    return Instant.ofEpochSecond(proposal.startsAt()).atZone(ZoneOffset.UTC);
  }

  static JavaRDD<Change> between(
      JavaRDD<Proposal> previous,
      JavaRDD<JudgedSession> sessions,
      JavaRDD<Unbooked> left,
      Planning planning) {
    JavaPairRDD<String, Tuple2<Proposal, String>> tonight =
        sessions.flatMapToPair(
            session ->
                session.planned().plan().appointments().stream()
                    .filter(a -> !session.planned().sooner(a))
                    .map(
                        a ->
                            new Tuple2<>(
                                a.request().id(),
                                new Tuple2<>(
                                    new Proposal(
                                        a.request().id(),
                                        session.planned().practitionerId(),
                                        a.slot().start().toEpochSecond(),
                                        a.slot().minutes()),
                                    a.request().patientId())))
                    .iterator());
    return previous
        .keyBy(Proposal::requestId)
        .cogroup(
            tonight,
            left.filter(Unbooked::waits)
                .mapToPair(
                    one ->
                        new Tuple2<>(
                            one.requestId(),
                            new Tonight(
                                one.candidate() == null
                                    ? null
                                    : one.candidate().request().patientId(),
                                true))),
            planning
                .teams()
                .flatMapToPair(
                    team ->
                        team.causes().entrySet().stream()
                            .map(one -> new Tuple2<>(one.getKey(), one.getValue()))
                            .iterator()))
        .map(
            request ->
                new Change(
                    request._1(),
                    soonest(request._2()._1()),
                    soonest(IterableUtils.transformedIterable(request._2()._2(), Tuple2::_1)),
                    tonight(first(request._2()._2()), first(request._2()._3())),
                    first(request._2()._4())))
        .filter(Change::differs);
  }

  private static Tonight tonight(
      @Nullable Tuple2<Proposal, String> proposed, @Nullable Tonight waiting) {
    return proposed != null
        ? new Tonight(proposed._2(), false)
        : requireNonNullElse(waiting, Tonight.GONE);
  }

  /** A course is compared by its next visit. */
  private static @Nullable Proposal soonest(Iterable<Proposal> found) {
    return StreamSupport.stream(found.spliterator(), false)
        .min(Comparator.comparingLong(Proposal::startsAt))
        .orElse(null);
  }

  private static <T> @Nullable T first(Iterable<T> found) {
    return found.iterator().hasNext() ? found.iterator().next() : null;
  }
}
