package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.LearnArrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.DemandSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.pathway.ListHistory;

/**
 * What a team's forecast needs beyond its plan.
 *
 * @param bookings all that are to come, in order of time
 */
record ListFacts(Arrivals arrivals, List<TakenTime> bookings) implements Serializable {
  /**
   * Learns them from the parts of a team's history, which come in any order.
   *
   * @param skill what a request to a pool needs, where pools are planned together
   */
  static ListFacts of(
      List<ListHistory> parts,
      List<Practice> members,
      boolean pooled,
      Function<String, Optional<String>> skill,
      Settings settings) {
    return new ListFacts(
        arrivals(log(parts, skill, settings), members, pooled, settings),
        parts.stream()
            .flatMap(part -> part.bookings().stream())
            .sorted(
                Comparator.comparing((TakenTime one) -> one.slot().start().toInstant())
                    .thenComparing(TakenTime::practitionerId)
                    .thenComparing(ListFacts::name))
            .toList());
  }

  static RequestLog log(
      List<ListHistory> parts, Function<String, Optional<String>> skill, Settings settings) {
    return RequestLog.sum(
        parts.stream()
            .map(
                part ->
                    Optional.ofNullable(part.pool())
                        .flatMap(skill)
                        .map(needed -> part.log().changing(kind -> kind.alsoNeeding(needed)))
                        .orElse(part.log()))
            .toList(),
        settings.model().priorShowRate());
  }

  /** As the log shows them, or as the settings state. */
  static Arrivals arrivals(
      RequestLog log, List<Practice> members, boolean pooled, Settings settings) {
    DemandSettings given = settings.planner().demand();
    return LearnArrivals.from(log, pooled)
        .stating(
            given.requestsAWeek() == null ? null : members.size() * given.requestsAWeek(),
            given.urgentAWeek() == null ? null : members.size() * given.urgentAWeek(),
            urgent -> usual(urgent, pooled ? null : members.get(0).id(), settings));
  }

  /** Tells apart the bookings of one time, alike in every JVM. */
  private static String name(TakenTime one) {
    Waiter request = one.request();
    return Arrays.asList(
            one.slot().minutes(), one.visitType(), one.appointmentType(), one.resources())
        + (request == null
            ? ""
            : Arrays.asList(
                    request.requestedOn(),
                    request.deadline(),
                    request.ready(),
                    request.kind().name())
                .toString());
  }

  /** A request for one slot, of a list whose history shows none. */
  static Newcomer usual(boolean urgent, @Nullable String practitioner, Settings settings) {
    LocalDate today = settings.date();
    Request request =
        new Request(
            "", "", today, null, urgent, false, null, null, Availability.ANY_TIME, List.of());
    Needs needs = RequestNeeds.prioritised(null, urgent, today, null, settings.targets());
    return Newcomer.like(RequestKind.of(request, needs, practitioner, false), request, needs);
  }
}
