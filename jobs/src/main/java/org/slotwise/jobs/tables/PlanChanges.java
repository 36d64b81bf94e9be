package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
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
  /** A request that is proposed tonight, or waits without a proposal. */
  record Tonight(@Nullable String patientId, @Nullable Proposal proposal) implements Serializable {}

  record Change(
      String requestId,
      @Nullable Proposal before,
      @Nullable Tonight tonight,
      @Nullable ChangeCause cause) {
    @Nullable Proposal now() {
      return tonight == null ? null : tonight.proposal();
    }

    boolean stillWaiting() {
      return tonight != null && tonight.proposal() == null;
    }

    boolean differs() {
      Proposal now = now();
      if (before == null || now == null) {
        return before != null || now != null;
      }
      return before.startsAt() != now.startsAt()
          || !before.practitionerId().equals(now.practitionerId());
    }

    /** No stage gives a cause when the proposals were not planned around at all. */
    @Nullable String why() {
      return before == null || tonight == null
          ? null
          : cause == null ? "planned_afresh" : Words.underscored(cause);
    }

    String kind() {
      return before == null
          ? "new"
          : now() != null ? "moved" : stillWaiting() ? "withdrawn" : "left_the_list";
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
          .patientId(change -> change.tonight() == null ? null : change.tonight().patientId());

  private PlanChanges() {}

  private static ZonedDateTime start(Proposal proposal) {
    return Instant.ofEpochSecond(proposal.startsAt()).atZone(ZoneOffset.UTC);
  }

  static JavaRDD<Change> between(
      JavaRDD<Proposal> previous,
      JavaRDD<JudgedSession> sessions,
      JavaRDD<Unbooked> left,
      Planning planning) {
    JavaPairRDD<String, Tonight> tonight =
        sessions
            .flatMapToPair(session -> proposed(session).iterator())
            .union(left.filter(Unbooked::waits).mapToPair(PlanChanges::waiting));
    return previous
        .keyBy(Proposal::requestId)
        .cogroup(
            tonight,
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
                    soonest(request._2()._1(), before -> before),
                    soonest(request._2()._2(), Tonight::proposal),
                    first(request._2()._3())))
        .filter(Change::differs);
  }

  private static Stream<Tuple2<String, Tonight>> proposed(JudgedSession session) {
    return session.planned().plan().appointments().stream()
        .filter(a -> !session.planned().sooner(a))
        .map(
            a ->
                new Tuple2<>(
                    a.request().id(),
                    new Tonight(
                        a.request().patientId(),
                        new Proposal(
                            a.request().id(),
                            session.planned().practitionerId(),
                            a.slot().start().toEpochSecond(),
                            a.slot().minutes()))));
  }

  private static Tuple2<String, Tonight> waiting(Unbooked left) {
    return new Tuple2<>(
        left.requestId(),
        new Tonight(
            left.candidate() == null ? null : left.candidate().request().patientId(), null));
  }

  /** A course is compared by its next visit. */
  private static <T> @Nullable T soonest(
      Iterable<T> found, Function<T, @Nullable Proposal> proposal) {
    return StreamSupport.stream(found.spliterator(), false)
        .min(
            Comparator.comparing(
                proposal, Comparator.nullsLast(Comparator.comparingLong(Proposal::startsAt))))
        .orElse(null);
  }

  private static <T> @Nullable T first(Iterable<T> found) {
    return found.iterator().hasNext() ? found.iterator().next() : null;
  }
}
